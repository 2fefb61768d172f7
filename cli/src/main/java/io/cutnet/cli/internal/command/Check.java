package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.typing.Hazard;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Parse and type-check files, and print type, workload and safety.",
    footer = "  cutnet check examples/running.lll")
final class Check extends Job {
  @Mixin Sources sources = new Sources();

  @Override
  void run(Console console) {
    sources.forEach(this, console, input -> check(console, input));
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
    }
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
