package io.cutnet.cli.internal.command;

import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.OutputFiles;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.rules.internal.pipeline.Route;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.scene.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "draw",
    description = "Draw the net of an input, as it is or after some transformations.",
    footer = "  cutnet draw examples/running.lina --apply forward,unzip -o net.svg")
final class Draw extends Job {
  @Mixin Sources sources = new Sources();
  @Mixin EvalTerms terms = new EvalTerms();
  @Mixin Point point = new Point();
  @Mixin Evaluation evaluation = new Evaluation();
  @Mixin Steps steps = new Steps();
  @Mixin Pictures pictures = new Pictures();
  @Mixin Bounds bounds = new Bounds();

  @Option(
      names = {"-o", "--output"},
      order = 0,
      required = true,
      paramLabel = "OUT",
      description = "A .svg, .png or .dot file.")
  String output = "";

  @Override
  void run(Console console) {
    boolean dot = Pictures.hasExtension(output, "dot");
    boolean png = Pictures.hasExtension(output, "png");
    require(
        dot || png || Pictures.hasExtension(output, "svg"), "-o takes a .svg, .png or .dot file");
    require(
        !steps.isGiven() || !(evaluation.isGiven() || point.isGiven()),
        "--apply takes no --strategy, --sigma or --at");
    View view = pictures.view(dot ? View.TEXT : View.PICTURE);
    Input input = terms.admit(sources.only(console));
    OutputFiles.check(console, output);
    Net net;
    String title;
    if (input.language() == Language.REC && !steps.isGiven()) {
      // The first net is the same in every order, but a strategy that does not fit is refused.
      evaluation.ofSystem(input, point);
      WatchedTerm term = new WatchedTerm(input, terms.of(input), pictures.term);
      net = term.net();
      title = term.title();
    } else {
      net = net(console, input);
      title =
          Pictures.title(input) + (steps.isGiven() ? ": " : "") + String.join(", ", steps.names());
    }
    if (dot) {
      OutputFiles.write(console, output, Illustrator.dot(net, title, view));
    } else if (png) {
      OutputFiles.write(console, output, Pictures.illustrator(console).png(net, title, view));
    } else {
      OutputFiles.write(console, output, Pictures.illustrator(console).svg(net, title, view));
    }
    if (json) {
      console.line(new Json().with("output", output).with("nodes", net.size()).toString());
    }
  }

  private Net net(Console console, Input input) {
    if (steps.isGiven()) {
      return Route.net(
              input.stage(), steps.names(), steps.literal, bounds.start(console, Bounds.TERMS))
          .net();
    }
    return switch (input.language()) {
      case LAM -> evaluation.of(input, input.term(pictures.term)).net();
      case IN -> Session.draft(input.rules(), bounds.seed, 1);
      default -> evaluation.of(point.bindAny(input.program())).net();
    };
  }
}
