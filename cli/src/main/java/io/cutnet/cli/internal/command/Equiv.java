package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.rules.internal.equiv.Equivalence;
import io.cutnet.rules.internal.equiv.Verdict;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "equiv",
    description = "Name the finest relation of two programs: sigma, cut, extensional or different.",
    footer = "  cutnet equiv -e 'x * (y + y)' -e '2 * x * y'")
final class Equiv extends Job {
  @Mixin Sources sources = new Sources();
  @Mixin Bounds bounds = new Bounds();

  @Override
  void run(Console console) {
    require(sources.count() == 2, "give two programs, each a FILE or -e TEXT");
    Verdict verdict =
        Equivalence.between(
            sources.get(console, 0).program(),
            sources.get(console, 1).program(),
            Equivalence.DEFAULT_SAMPLES,
            bounds.start(console, Bounds.STEPPED));
    Json fields = new Json().with("relation", verdict.relation());
    String evidence = explain(verdict, fields);
    if (json) {
      console.line(fields.toString());
    } else {
      console.paragraph(0, verdict.relation() + ": " + evidence);
    }
  }

  /** The evidence as a sentence, which is also added to the fields. */
  private static String explain(Verdict verdict, Json fields) {
    if (verdict instanceof Verdict.Tested tested) {
      fields.with("samples", tested.samples());
      return ("equal on " + Table.counted(tested.samples(), "sample") + "; tested, not proved")
          + (tested.complete() ? "" : ", and no argument was found for some function");
    } else if (verdict instanceof Verdict.Counterexample found) {
      List<String> input =
          found.arguments().stream()
              .map(term -> Printer.line(Program.closed(term), Notation.ASCII))
              .toList();
      fields.with("input", input).with("values", List.of(found.first(), found.second()));
      return (input.isEmpty() ? "" : "on " + String.join(", ", input) + " ")
          + ("the first gives " + found.first() + " and the second " + found.second());
    } else if (verdict instanceof Verdict.DifferentTypes types) {
      String first = Notation.ASCII.print(types.first());
      String second = Notation.ASCII.print(types.second());
      fields.with("types", List.of(first, second));
      return "the first has type " + first + " and the second " + second;
    }
    return verdict == Verdict.Proved.SIGMA
        ? "the same net, up to σ moves and the shape of copy trees"
        : "the same net, once the non-exponential cuts are eliminated";
  }
}
