package io.cutnet.rules.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.calculus.internal.untyped.UntypedParser;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The comparison, mostly on the examples, whose comments make claims. */
class ComparisonTests {
  private static final Limits SMALL = Limits.NONE.withRewrites(20_000);

  private static String example(String name) throws IOException {
    return Files.readString(Path.of("..", "examples", name));
  }

  private static Comparison compare(String name) throws IOException {
    return Comparison.of(Parser.parse(example(name + ".lll")), SMALL, 1);
  }

  private static Untyped untyped(String text) {
    return UntypedParser.parse(new Source("<text>", text)).get(0);
  }

  private static Row row(Comparison comparison, String name) {
    return comparison.rows().stream()
        .filter(row -> row.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "copied-work, 4, 15, 4", "erased-work, 3, 1, 1", "need-wins, 7, 8, 4", "hoistable, 4, 4, 4",
    "twice-twice, 4, 4, 4", "safe-wins, 4, 5, 4", "name-wins, 1, 0, 0", "full-wins, 9, 9, 9"
  })
  void examplesTakeTheirFlops(String name, long safe, long byName, long need) throws IOException {
    Comparison comparison = compare(name);
    assertEquals(Comparison.Agreement.AGREE, comparison.agreement());
    assertEquals(15, comparison.rows().size());
    assertEquals(
        List.of(safe, byName, need),
        List.of(
            row(comparison, "safe").flops(),
            row(comparison, "name").flops(),
            row(comparison, "need").flops()));
  }

  @Test
  void eachStrategyWinsItsExample() throws IOException {
    Comparison safe = compare("safe-wins");
    assertTrue(row(safe, "safe").rewrites() < row(safe, "need").rewrites());
    assertTrue(row(safe, "safe").depth().orElseThrow() < row(safe, "need").depth().orElseThrow());
    Comparison name = compare("name-wins");
    assertTrue(row(name, "name").rewrites() < row(name, "need").rewrites());
    assertEquals(5, row(compare("full-wins"), "full").flops());
    Row hoisted = row(compare("hoistable"), "safe+sigma-out");
    assertEquals(3, hoisted.flops());
    assertTrue(hoisted.rewrites(Family.SIGMA) > 0);
  }

  @Test
  void theRunningExampleIsComparedOpenAndAtAPoint() throws IOException {
    Program program = Parser.parse(example("running.lll"));
    Comparison open = Comparison.of(program, SMALL, 1);
    assertEquals(9, open.rows().size());
    assertEquals(Comparison.Agreement.AGREE, open.agreement());
    Comparison closed = Comparison.of(Inputs.bind(program, Map.of("x", 1.0, "y", 2.0)), SMALL, 1);
    assertEquals(4, closed.typing().orElseThrow().workload());
    for (Row row : closed.rows()) {
      assertEquals(4, row.flops(), row.name());
      assertEquals(
          Math.sin(1) * 2 + Math.cos(1), row.outcome().value().orElseThrow().numbers()[0], 1e-15);
    }
  }

  @Test
  void aLimitIsARow() {
    Program doubling = Parser.parse("let a = 1 *. 1 in " + "let a = a +. a in ".repeat(16) + "a");
    Comparison comparison = Comparison.of(doubling, SMALL, 1);
    assertNull(row(comparison, "name").outcome());
    assertNotNull(row(comparison, "name").limit());
    assertEquals(17, row(comparison, "need").flops());
    assertEquals(Comparison.Agreement.AGREE, comparison.agreement());
    Comparison omega = Comparison.of(untyped("(\\x.x x) (\\x.x x)"), SMALL, 1);
    assertEquals(Comparison.Agreement.UNKNOWN, omega.agreement());
  }

  @Test
  void churchNumeralsAgree() throws IOException {
    Comparison comparison = Comparison.of(untyped(example("church.lam")), SMALL, 1);
    assertEquals(Comparison.Agreement.AGREE, comparison.agreement());
    assertEquals(
        "\\f.\\x." + "f (".repeat(9) + "f x" + ")".repeat(9),
        row(comparison, "full").outcome().normalForm());
  }

  @Test
  void differentResultsDisagree() {
    assertFalse(Comparison.agree(outcome("1"), outcome("2"), new Run()));
    assertFalse(Comparison.agree(outcome("\\x : R . x"), outcome("\\x : R . 2 *. x"), new Run()));
    assertFalse(
        Comparison.agree(
            new Outcome.OfUntyped(untyped("\\x.\\y.x")),
            new Outcome.OfUntyped(untyped("\\x.\\y.y")),
            new Run()));
  }

  private static Outcome outcome(String text) {
    return Reduction.of(Parser.parse(text), Strategy.SAFE, Commutation.NONE).run(new Run());
  }
}
