package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.syntax.Numerals;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.OutputFiles;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.cli.internal.points.DecimalMark;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.ad.NonFinite;
import io.cutnet.rules.internal.ad.Pipeline;
import io.cutnet.rules.internal.pipeline.Differentiation;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.scene.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "grad",
    description = "Differentiate a formula or a λLL term by rewriting its net.",
    footer = "  cutnet grad -e 'sin(x)*y + cos(x)' --at x=1,y=2 --svg net.svg")
final class Grad extends Job {
  /** What the search for the origin of an infinity or a NaN may spend. */
  static final Limits SECOND_LOOK = Limits.NONE.withRewrites(50_000_000);

  @Mixin Sources sources = new Sources();
  @Mixin Point point = new Point();
  @Mixin Wrt wrt = new Wrt();
  @Mixin Counts counts = new Counts();
  @Mixin Bounds bounds = new Bounds();

  @Option(
      names = "--via",
      order = 3,
      paramLabel = "PIPELINE",
      description = "tf, tuf, forward, jax, dual, backprop or backprop-factored. Default: tf.")
  Via via = Via.TF;

  @Option(
      names = "--literal",
      order = 4,
      description = "Keep to the paper's rules; do not simplify.")
  boolean literal;

  @Option(
      names = "--strong-zeros",
      order = 4,
      description = "In a derivative, take 0 times Infinity or NaN as 0.")
  boolean strongZeros;

  @Option(names = "--svg", order = 5, paramLabel = "FILE", description = "Draw the rewritten net.")
  @Nullable String svg;

  @Option(
      names = "--points",
      order = 6,
      paramLabel = "FILE.csv",
      description = "Differentiate at each row. Headings name the inputs; --at fixes the rest.")
  @Nullable String points;

  @Option(names = "--sum", order = 7, description = "Add up the rows.")
  boolean sum;

  @Option(
      names = "--decimal",
      order = 8,
      paramLabel = "MARK",
      description = "The decimal mark of the rows, where they leave it open: point or comma.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--threads",
      order = 9,
      paramLabel = "N",
      converter = Words.Threads.class,
      description = "Threads for --sum. Default: all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Override
  void run(Console console) {
    require(points != null || (!sum && decimal == null), "--sum and --decimal need --points");
    require(points == null || (via == Via.TF && !literal), "--points takes no --via or --literal");
    require(points == null || !sources.files.contains(points), "give each file once");
    Input input = sources.only(console);
    if (points != null) {
      console.reads(console.path(points));
    }
    Pictures.checkSvg(console, svg);
    Run run = bounds.start(console, Bounds.TERMS);
    try {
      Formula formula = input.formula(run);
      if (points == null) {
        formula = atPoint(console, formula, run);
      } else {
        formula = new Formula(GradRows.read(this, console, formula.program(), points, run), null);
      }
      if (svg != null && !isInterrupted()) {
        draw(console, input, formula, svg);
      }
    } catch (LimitReached e) {
      if (points != null && isInterrupted()) {
        // What counts here is the rows, not the rewrites that made the gradient.
        throw e;
      }
      counts.stopped(this, console, Language.LINA, new Json(), run, e);
    }
  }

  /** Reports the gradient, and gives the formula in just the inputs that it was taken in. */
  private Formula atPoint(Console console, Formula whole, Run run) {
    double[] all = point.of(whole.program());
    List<String> inputs = Inputs.names(whole.program());
    List<String> variables = wrt.among(inputs, point.values().keySet());
    Formula formula =
        variables.equals(inputs)
            ? whole
            : new Formula(Inputs.bindAllBut(variables, whole.program(), all), null);
    Map<String, Double> values = new HashMap<>(point.values());
    values.keySet().retainAll(new HashSet<>(variables));
    double[] at = Inputs.point(formula.program(), values);
    Gradient gradient =
        strongZeros
            ? rewritten(formula, run).at(at, run)
            : Differentiation.once(formula, via, literal, at, run);
    String origin = gradient.isFinite() ? null : origin(formula.program(), at);
    List<Map<String, Double>> rows = new ArrayList<>();
    for (int result = 0; result < gradient.results(); result++) {
      rows.add(gradient.byName(result));
    }
    report(console, gradient.value(), rows, gradient.flops(), origin, run);
    long undefined = json || strongZeros ? 0 : gradient.undefined();
    if (undefined > 0
        && NonFinite.isMendedByStrongZeros(
            formula.program(), onNet(), literal, at, undefined, SECOND_LOOK)) {
      offerStrongZeros(console);
    }
    return formula;
  }

  private Differentiation rewritten(Formula formula, Run run) {
    Differentiation rewritten = Differentiation.of(formula, via, literal, run);
    if (strongZeros) {
      rewritten.strengthenZeros(run);
    }
    return rewritten;
  }

  /** Prints a value and, for each of its reals, the derivatives by input. */
  void report(
      Console console,
      Value value,
      List<Map<String, Double>> rows,
      long flops,
      @Nullable String origin,
      Run run) {
    if (json) {
      Json fields = new Json().with("value", value);
      fields.with(
          rows.size() == 1 ? "gradient" : "jacobian", rows.size() == 1 ? rows.get(0) : rows);
      console.line(
          Counts.addTo(fields.with("flops", flops).withAny("notFinite", origin), Language.LINA, run)
              .toString());
      return;
    }
    console.line("value     " + value);
    for (int result = 0; result < rows.size(); result++) {
      printRow(console, rows.size() == 1 ? "gradient" : "result " + (result + 1), rows.get(result));
    }
    console.line("flops     " + Table.grouped(flops));
    counts.printByRule(console, Language.LINA, run);
    warnNotFinite(console, origin);
  }

  private static void printRow(Console console, String heading, Map<String, Double> row) {
    int width = 0;
    for (String name : row.keySet()) {
      width = Math.max(width, name.length());
    }
    String margin = heading;
    for (Map.Entry<String, Double> entry : row.entrySet()) {
      console.print(margin + " ".repeat(Math.max(1, 10 - margin.length())) + entry.getKey());
      console.line(
          " ".repeat(width + 2 - entry.getKey().length()) + Numerals.format(entry.getValue()));
      margin = "";
    }
  }

  @Nullable String origin(Program program, double[] at) {
    return NonFinite.inGradient(program, onNet(), literal, strongZeros, at, SECOND_LOOK)
        .map(Object::toString)
        .orElse(null);
  }

  /** The pipeline of a second look. */
  private Pipeline onNet() {
    return via == Via.FORWARD ? Pipeline.FORWARD : Pipeline.TF;
  }

  static void offerStrongZeros(Console console) {
    console.warn("cutnet: a derivative has 0 times Infinity or NaN; --strong-zeros makes that 0");
  }

  static void warnNotFinite(Console console, @Nullable String origin) {
    if (origin != null) {
      console.warn("cutnet: the result is not finite, first because " + origin);
    }
  }

  /** An observed run keeps the names on the wires, so the picture has a run of its own. */
  private void draw(Console console, Input input, Formula formula, String file) {
    console.flush();
    Run observed = bounds.start(console, Bounds.TERMS).observedBy((net, rule, node, other) -> {});
    Differentiation rewritten = rewritten(formula, observed);
    String title = Pictures.title(input) + " via " + Words.of(via);
    View view = View.atMost(View.PICTURE.comfortable());
    OutputFiles.write(console, file, new Illustrator().svg(rewritten.proof().net(), title, view));
  }
}
