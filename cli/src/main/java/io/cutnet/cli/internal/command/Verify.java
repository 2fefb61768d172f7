package io.cutnet.cli.internal.command;

import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.rules.internal.verify.Finding;
import io.cutnet.rules.internal.verify.Square;
import io.cutnet.rules.internal.verify.Verification;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description = "Test the paper's statements on a file or on seeded random programs.",
    footer = "  cutnet verify --random 100")
final class Verify extends Job {
  private static final int DEFAULT_PROGRAMS = 100;

  @Mixin Sources sources = new Sources();

  @Option(
      names = "--random",
      order = 2,
      paramLabel = "N",
      converter = Words.Positive.class,
      description = "How many random programs to test. Default: 100, without a FILE.")
  @Nullable Long programs;

  @Option(names = "--seed", order = 3, paramLabel = "N", description = "Their seed. Default: 0.")
  long seed;

  @Override
  void run(Console console) {
    require(programs == null || sources.isEmpty(), "give a FILE or --random, not both");
    require(programs == null || programs <= Integer.MAX_VALUE, "--random is too large");
    int count = programs == null ? DEFAULT_PROGRAMS : programs.intValue();
    Consumer<String> progress = console.occasionalProgress();
    Verification result =
        sources.isEmpty()
            ? Verification.ofRandom(
                count,
                seed,
                done -> {
                  console.tally(() -> Table.counted(done, "program"));
                  progress.accept(done + " of " + count);
                })
            : Verification.ofFile(sources.only(console).stage(), seed);
    boolean passed = result.passed() && !isInterrupted();
    if (json) {
      console.line(json(result, passed).toString());
    } else {
      printUnchecked(console, result.findings());
      printStatements(console, result);
      printSquares(console, result.squares());
    }
    if (!passed) {
      fail(Failure.REJECTED);
    }
  }

  private static Json json(Verification result, boolean passed) {
    return new Json()
        .with("passed", passed)
        .with("statements", result.findings().stream().map(Verify::json).toList())
        .with("squares", result.squares().stream().map(Verify::json).toList());
  }

  private static Json json(Finding finding) {
    return new Json()
        .with("name", finding.statement())
        .with("checked", finding.checked())
        .with("failed", finding.failed())
        .with("unchecked", finding.unchecked())
        .with("left", finding.left())
        .with("relation", finding.relation())
        .with("right", finding.right())
        .withAny("counterexample", finding.counterexample());
  }

  private static Json json(Square square) {
    return new Json()
        .with("name", square.name())
        .with("tried", square.tried())
        .with("closed", square.closed())
        .withAny("smallestOpen", square.smallestOpen());
  }

  private static void printUnchecked(Console console, List<Finding> findings) {
    Map<String, Integer> byReason = new LinkedHashMap<>();
    findings.stream()
        .filter(Finding::isUnchecked)
        .forEach(row -> byReason.merge(row.left(), 1, Integer::sum));
    byReason.forEach(
        (reason, count) ->
            console.paragraph(0, count + " of " + findings.size() + " statements " + reason + "."));
    long partly = findings.stream().filter(row -> row.checked() > 0 && row.unchecked() > 0).count();
    if (partly > 0) {
      console.paragraph(
          0, Table.counted(partly, "statement") + " could not be checked on every program.");
    }
    console.print(byReason.isEmpty() && partly == 0 ? "" : "\n");
  }

  /** The sides of a row's case. Only a failure needs them in full. */
  private static String sides(Finding row) {
    if (row.isUnchecked()) {
      return "not checked";
    } else if (row.checked() == 0) {
      return row.left();
    } else if (row.failed() == 0 && row.relation().equals("≈")) {
      return brief(row.left()) + " ≈ " + brief(row.right());
    } else if (row.failed() == 0 && row.statement().endsWith("typing")) {
      return "one type";
    }
    return String.join(" ", row.left(), row.relation(), row.right()).strip();
  }

  private static String brief(String number) {
    return Table.rounded(Double.parseDouble(number));
  }

  private static void printStatements(Console console, Verification result) {
    Table table = new Table(List.of("statement", "checked", "failed", "tightest case"));
    for (Finding row : result.findings()) {
      table.add(List.of(row.statement(), row.checked(), row.failed(), sides(row)));
    }
    table.printWithRemarks(console);
    for (Finding row : result.findings()) {
      if (row.counterexample() != null) {
        console.print("\n" + row.statement() + " fails on:\n" + row.counterexample().indent(2));
      }
    }
    if (result.failed()) {
      console.line("Some statements FAILED.");
    } else if (result.passed() && !isInterrupted()) {
      console.line("No statement failed.");
    } else {
      console.line("NOT VERIFIED: no statement failed, but not all was checked.");
    }
  }

  private static void printSquares(Console console, List<Square> squares) {
    if (squares.isEmpty()) {
      return;
    }
    console.line("\nAn experiment, apart from pass and fail: does each square close under cut?");
    Table table = new Table(List.of("square", "tried", "closed"));
    squares.forEach(square -> table.add(List.of(square.name(), square.tried(), square.closed())));
    table.print(console);
    for (Square square : squares) {
      if (square.smallestOpen() != null) {
        console.print("\n" + square.name() + " stays open on:\n" + square.smallestOpen().indent(2));
      }
    }
  }
}
