package io.cutnet.cli.internal.command;

import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.OutputFiles;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.pipeline.Differentiation;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Route;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.trace.Trace;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "trace",
    description = "Draw a reduction step by step: as pictures, an animation or a page.",
    footer = "  cutnet trace examples/running.lina --at x=1,y=2 --via tf -o gradient.html")
final class Follow extends Job {
  /** The names that {@link Illustrator#steps} gives. */
  private static final Pattern FRAME_NAME = Pattern.compile("\\d{4}-step-\\d+\\.svg");

  @Mixin Sources sources = new Sources();
  @Mixin EvalTerms terms = new EvalTerms();
  @Mixin Point point = new Point();
  @Mixin Evaluation evaluation = new Evaluation();
  @Mixin Steps steps = new Steps();
  @Mixin Frames frames = new Frames();
  @Mixin Pictures pictures = new Pictures();
  @Mixin Bounds bounds = new Bounds();

  @Option(
      names = {"-o", "--output"},
      order = 0,
      required = true,
      paramLabel = "OUT",
      description = "A .html page, an animated .svg, or a FOLDER/ for one SVG a step.")
  String output = "";

  @Option(
      names = "--via",
      order = 7,
      paramLabel = "PIPELINE",
      description = "Trace the gradient through a pipeline of grad.")
  @Nullable Via via;

  @Override
  void run(Console console) {
    boolean folder = output.endsWith("/") || Files.isDirectory(console.path(output));
    boolean page = Pictures.hasExtension(output, "html");
    require(
        folder || page || Pictures.hasExtension(output, "svg"),
        "-o takes a .html or .svg file, or a FOLDER/");
    require(
        (via != null ? 1 : 0) + (steps.isGiven() ? 1 : 0) + (evaluation.isGiven() ? 1 : 0) <= 1,
        "give only one of --via, --apply and --strategy with --sigma");
    require(!steps.isGiven() || !point.isGiven(), "--apply takes no --at");
    Input input = terms.admit(sources.only(console));
    if (!folder) {
      OutputFiles.check(console, output);
    }
    Run run = bounds.start(console, Bounds.STEPPED);
    View view = pictures.view(View.FRAME);
    WatchedTerm term = null;
    Trace trace;
    if (input.language() == Language.REC && via == null && !steps.isGiven()) {
      run.in(evaluation.ofSystem(input, point));
      term = new WatchedTerm(input, terms.of(input), pictures.term);
      trace = term.record(frames, this, console, term.title(), run, view);
    } else {
      trace = frames.record(this, console, Pictures.title(input), run, view, work(input));
    }
    Illustrator illustrator = Pictures.illustrator(console);
    if (folder) {
      OutputFiles.writeFolder(console, output, illustrator.steps(trace), FRAME_NAME);
    } else {
      OutputFiles.write(
          console, output, page ? illustrator.page(trace) : illustrator.animation(trace));
    }
    int count = trace.frames().size();
    console.line(
        json
            ? new Json()
                .with("output", output)
                .with("frames", count)
                .withAny("steps", term == null ? null : term.steps(run))
                .with("rewrites", run.counts())
                .toString()
            : output
                + ": "
                + Table.counted(count, "frame")
                + ", "
                + (term == null ? "" : Table.counted(term.steps(run), "step") + ", ")
                + Table.counted(run.rewrites(), "rewrite"));
  }

  /** The gradient at a point or, without one, the rewrites that make its net. */
  static Consumer<Run> gradient(Input input, Via via, boolean literal, Point point) {
    return run -> {
      Formula formula = input.formula(run);
      double[] at = point.isGiven() ? point.of(formula.program()) : null;
      Differentiation rewritten = Differentiation.of(formula, via, literal, run);
      if (at != null) {
        rewritten.at(at, run);
      }
    };
  }

  private Consumer<Run> work(Input input) {
    if (via != null) {
      return gradient(input, via, steps.literal, point);
    } else if (steps.isGiven()) {
      return run -> Route.net(input.stage(), steps.names(), steps.literal, run);
    }
    return evaluation.of(input, point, pictures.term);
  }
}
