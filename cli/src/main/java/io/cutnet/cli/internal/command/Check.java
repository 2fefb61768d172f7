package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.trs.Coverage;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationReader;
import io.cutnet.calculus.internal.trs.SpecificationWarning;
import io.cutnet.calculus.internal.typing.Hazard;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Parse and type-check files, and print type, workload and safety.",
    footer = "  cutnet check examples/running.lll")
final class Check extends Job {
  /** In JSON. Finding the line of each takes a pass over its file. */
  private static final int MOST_WARNINGS = 1_000;

  @Mixin Sources sources = new Sources();
  @Mixin EvalTerms terms = new EvalTerms();

  @Override
  void run(Console console) {
    sources.forEach(this, console, input -> check(console, terms.admit(input)));
  }

  private void check(Console console, Input input) {
    switch (input.language()) {
      case LLL, LINA -> typed(console, input);
      case LAM -> {
        for (Untyped term : input.terms()) {
          List<String> free = List.copyOf(term.freeVariables());
          String text = free.isEmpty() ? "closed" : "open in " + String.join(", ", free);
          report(console, input, new Json().with("freeVariables", free), text);
        }
      }
      case IN -> {
        int count = input.rules().statements().size();
        Json fields = new Json().with("statements", count);
        report(console, input, fields, Table.counted(count, "statement"));
      }
      case REC -> system(console, input);
    }
  }

  private void system(Console console, Input input) {
    SpecificationReader.Checked checked = input.checkedSpecification();
    Specification system = terms.in(checked.specification());
    List<SpecificationWarning> warnings = new ArrayList<>(checked.warnings());
    warnings.addAll(Coverage.warnings(checked));
    input.warn(warnings);
    Json fields =
        new Json()
            .with("sorts", system.sorts().size())
            .with("symbols", system.symbols().size())
            .with("rules", system.rules().size())
            .with("terms", system.terms().size())
            .with(
                "warnings",
                warnings.stream().limit(json ? MOST_WARNINGS : 0).map(Check::json).toList());
    String text =
        String.join(
            ", ",
            Table.counted(system.sorts().size(), "sort"),
            Table.counted(system.symbols().size(), "symbol"),
            Table.counted(system.rules().size(), "rule"),
            Table.counted(system.terms().size(), "term"));
    report(console, input, fields, text);
  }

  private static Json json(SpecificationWarning warning) {
    Source.Location place = warning.place().location();
    return new Json()
        .with("message", warning.message())
        .with("file", place.file())
        .with("line", place.line())
        .with("column", place.column());
  }

  private void typed(Console console, Input input) {
    Stage stage = input.stage();
    boolean safe =
        stage instanceof Stage.Lambda lambda
            ? lambda.typing().safe()
            : TypeChecker.check(Input.translate(stage)).safe();
    String type = stage.type(Notation.ASCII);
    Hazard hazard = safe ? null : TypeChecker.hazard(Input.translate(stage)).orElseThrow();
    Json fields = new Json().with("type", type).with("workload", stage.workload());
    report(
        console,
        input,
        fields.with("safe", safe).withAny("unsafe", hazard == null ? null : json(hazard)),
        type + ", workload " + Table.grouped(stage.workload()) + (safe ? ", safe" : ", not safe"));
    if (hazard != null && !json) {
      explain(console, hazard);
    }
  }

  private static Json json(Hazard hazard) {
    Json fields = new Json().with("message", hazard.reason());
    Source.Location place = hazard.place();
    return place == null
        ? fields
        : fields.with("line", place.line()).with("column", place.column());
  }

  private static void explain(Console console, Hazard hazard) {
    Source.Location place = hazard.place();
    if (place == null) {
      console.paragraph(0, hazard.reason());
    } else {
      console.paragraph(
          0, place.file() + ":" + place.line() + ":" + place.column() + ": " + hazard.reason());
      console.print(place.excerpt().indent(2));
    }
  }

  private void report(Console console, Input input, Json fields, String text) {
    console.line(json ? fields.with("file", input.name()).toString() : input.name() + ": " + text);
  }
}
