package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.OutputFiles;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.PipelineComparison;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.rules.internal.strategy.Commutation;
import io.cutnet.rules.internal.strategy.Comparison;
import io.cutnet.rules.internal.strategy.OrderComparison;
import io.cutnet.rules.internal.strategy.Strategy;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description =
        "Run a term, a rule file or a rewriting system under every strategy, or a formula through every pipeline.",
    footer = {
      "  cutnet compare examples/copied-work.lll",
      "  cutnet compare -e 'sin(x)*y + cos(x)' --at x=1,y=2 --svg flops.svg"
    })
final class Compare extends Job {
  private static final String SIGMA = "+sigma-";

  @Mixin Sources sources = new Sources();
  @Mixin EvalTerms terms = new EvalTerms();
  @Mixin Point point = new Point();
  @Mixin Frames frames = new Frames();
  @Mixin Pictures pictures = new Pictures();
  @Mixin Bounds bounds = new Bounds();

  @Option(names = "--literal", order = 4, description = "Do not simplify the pipelines.")
  boolean literal;

  @Option(names = "--csv", order = 5, description = "Print the rows as CSV.")
  boolean csv;

  @Option(names = "--svg", order = 6, paramLabel = "FILE", description = "Chart the rows.")
  @Nullable String svg;

  @Option(
      names = {"-o", "--output"},
      order = 7,
      paramLabel = "OUT.html",
      description = "Write a page that steps two rows side by side.")
  @Nullable String page;

  @Option(
      names = "--rows",
      order = 8,
      paramLabel = "NAME",
      split = ",",
      description =
          "The two rows for the page. Default: need,name; tf,backprop for a formula; safe,rounds for a rule file or a rewriting system.")
  List<String> rows = new ArrayList<>();

  @Override
  void run(Console console) {
    require(!(csv && json), "give --csv or --json, not both");
    require(page == null || Pictures.hasExtension(page, "html"), "-o takes a .html file");
    require(rows.isEmpty() || (page != null && rows.size() == 2), "--rows takes two names, and -o");
    Input input = terms.admit(sources.only(console));
    Pictures.checkSvg(console, svg);
    if (page != null) {
      OutputFiles.check(console, page);
    }
    List<ComparisonReport> reports = reports(input);
    List<Trace> traces = page == null || isInterrupted() ? List.of() : traces(console, input);
    for (int i = 0; i < reports.size(); i++) {
      print(console, reports.get(i), i == 0);
    }
    if (isInterrupted()) {
      return;
    }
    if (svg != null) {
      int shown = input.language() == Language.LAM ? (int) pictures.term - 1 : 0;
      OutputFiles.write(console, svg, reports.get(shown).chart(Pictures.title(input)));
    }
    if (page != null) {
      String html =
          Pictures.illustrator(console)
              .comparison(Pictures.title(input), traces.get(0), traces.get(1));
      OutputFiles.write(console, page, html);
    }
  }

  private List<ComparisonReport> reports(Input input) {
    Limits limits = bounds.limits(Comparison.DEFAULT_LIMITS);
    return switch (input.language()) {
      case LINA -> {
        Formula formula = input.formula(new Run());
        double[] at = point.of(formula.program());
        yield List.of(ComparisonReport.of(PipelineComparison.of(formula, literal, at, limits)));
      }
      case LLL ->
          List.of(
              ComparisonReport.of(
                  Comparison.of(point.bindAny(input.program()), limits, bounds.seed)));
      case LAM -> {
        input.term(pictures.term);
        List<ComparisonReport> reports = new ArrayList<>();
        for (Untyped term : input.terms()) {
          if (Comparison.goesOn(reports)) {
            reports.add(ComparisonReport.of(Comparison.of(term, limits, bounds.seed)));
          }
        }
        yield reports;
      }
      case IN ->
          List.of(ComparisonReport.of(OrderComparison.of(input.rules(), limits, bounds.seed)));
      case REC -> {
        Specification system = terms.of(input);
        EvalTerms.term(input, system, pictures.term);
        yield List.of(ComparisonReport.of(OrderComparison.of(system, limits, bounds.seed)));
      }
    };
  }

  private void print(Console console, ComparisonReport report, boolean first) {
    if (json) {
      console.line(report.json().toString());
    } else if (csv) {
      report.csv().printCsv(console, first);
    } else {
      console.print(first ? "" : "\n");
      report.print(console);
    }
    if (report.agreement() == Comparison.Agreement.DISAGREE) {
      fail(Failure.REJECTED);
    }
  }

  private List<Trace> traces(Console console, Input input) {
    boolean pipelines = input.language() == Language.LINA;
    List<String> defaults =
        switch (input.language()) {
          case LINA -> List.of("tf", "backprop");
          case LLL, LAM -> List.of("need", "name");
          case IN, REC -> List.of("safe", "rounds");
        };
    List<Trace> traces = new ArrayList<>();
    for (String row : rows.isEmpty() ? defaults : rows) {
      Run run = bounds.start(console, Bounds.STEPPED);
      View view = pictures.view(View.FRAME);
      if (input.language() == Language.REC) {
        Specification system = terms.in(input.checkedSpecification().specification());
        Order order = evaluation(row).ofSystem(input, point);
        traces.add(
            new WatchedTerm(input, system, pictures.term)
                .record(frames, this, console, row, run.in(order), view));
        continue;
      }
      Consumer<Run> work =
          pipelines
              ? Follow.gradient(input, choice(Via.class, row), literal, point)
              : evaluation(row).of(input, point, pictures.term);
      traces.add(frames.record(this, console, row, run, view, work));
    }
    return traces;
  }

  private static Evaluation evaluation(String row) {
    int plus = row.indexOf(SIGMA);
    Evaluation evaluation = new Evaluation();
    evaluation.strategy = choice(Strategy.class, plus < 0 ? row : row.substring(0, plus));
    if (plus >= 0) {
      evaluation.sigma = choice(Commutation.class, row.substring(plus + SIGMA.length()));
    }
    return evaluation;
  }

  private static <E extends Enum<E>> E choice(Class<E> type, String word) {
    require(Words.all(type).contains(word), "--rows: " + Words.unknown(word, Words.all(type)));
    return new Words.Choice<>(type).convert(word);
  }
}
