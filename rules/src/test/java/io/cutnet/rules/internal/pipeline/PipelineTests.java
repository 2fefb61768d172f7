package io.cutnet.rules.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.linear.RandomFormulas;
import io.cutnet.calculus.internal.paper.Closing;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.proof.Cases;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.readback.ReadBack;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTests {
  private static final String RUNNING = "sin(x)*y + cos(x)";

  private static Formula formula(String text) {
    return Formula.read(new Source("test", text));
  }

  private static double[] numbers(String line, String object, Formula formula) {
    String fields = Cases.field(line, "\"" + object + "\": \\{([^}]*)");
    return Inputs.point(
        formula.program(), Inputs.parse(fields.replace("\"", "").replace(':', '=')));
  }

  private static PipelineRow row(PipelineComparison comparison, Via via) {
    return comparison.rows().stream().filter(row -> row.via() == via).findFirst().orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(Via.class)
  void everyPipelineGivesTheKnownGradients(Via via) {
    List<String> lines = Cases.lines("gradients.jsonl", "gradient");
    assertEquals(20, lines.size());
    for (String line : lines) {
      Formula formula = formula(Cases.source(line));
      double value = Double.parseDouble(Cases.field(line, "\"value\": ([^,]*)"));
      // Run forwards, the literal rules multiply the undefined partial in the 2 of (-1)^2 by 0.
      boolean defined = !line.contains("^") || (via != Via.FORWARD && via != Via.DUAL);
      for (boolean literal : defined ? List.of(false, true) : List.of(false)) {
        Gradient gradient =
            Differentiation.of(formula, via, literal, new Run())
                .at(numbers(line, "at", formula), new Run());
        assertEquals(value, gradient.value().numbers()[0], 1e-11, line);
        assertArrayEquals(numbers(line, "gradient", formula), gradient.row(0), 1e-11, line);
      }
    }
  }

  @Property(tries = 10, seed = "5")
  void pipelinesAgreeOnRandomTerms(@ForAll long seed, @ForAll boolean literal) {
    RandomFormulas random = new RandomFormulas(new Random(seed));
    Program program = Formulas.translate(Core.of(random.program(4)));
    double[] point = random.point(program.context().size());
    PipelineComparison comparison =
        PipelineComparison.of(new Formula(program, null), literal, point, Limits.NONE);
    comparison.rows().forEach(row -> assertNull(row.limit()));
    assertTrue(comparison.agree());
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "x", "()", "let d = x * y in let p = (x * x, y) in (p, (p, ()))"})
  void pipelinesAgreeOnConstantsAndTuples(String text) {
    Formula formula = formula(text);
    double[] point = Arrays.copyOf(new double[] {3, 2}, formula.program().context().size());
    PipelineComparison comparison = PipelineComparison.of(formula, false, point, Limits.NONE);
    comparison.rows().forEach(row -> assertNull(row.limit()));
    assertTrue(comparison.agree());
  }

  @Test
  void theRunningExampleCostsWhatThePaperSays() {
    PipelineComparison comparison =
        PipelineComparison.of(formula(RUNNING), true, new double[] {1, 2}, Limits.NONE);
    assertEquals(4, comparison.primalFlops());
    for (Via via : List.of(Via.TF, Via.TUF, Via.JAX)) {
      assertEquals(17, row(comparison, via).flops());
      assertEquals(OptionalLong.of(6), row(comparison, via).tape());
      assertTrue(row(comparison, via).depth().orElseThrow() < row(comparison, via).rewrites());
    }
    assertEquals(2 * 18, row(comparison, Via.FORWARD).flops());
  }

  @Test
  void aNumeralZeroTimesAnInfinitePartialIsADisagreement() {
    Formula formula = formula("let d = sqrt(x) in y");
    assertFalse(PipelineComparison.of(formula, true, new double[] {0, 1}, Limits.NONE).agree());
  }

  @Test
  void factoringMergesTheTwoCallsOfEachSquaringAndLeavesATerm() {
    Formula squares = formula("let x = x * x in ".repeat(10) + "x");
    Run run = new Run();
    Differentiation factored = Differentiation.of(squares, Via.BACKPROP_FACTORED, true, run);
    assertEquals(10, run.counts().get("factoring"));
    assertEquals(0, Family.FLOP.count(run));
    Cases.assertWhole(factored.proof().net());
    assertArrayEquals(new double[] {1024}, factored.at(new double[] {1}, run).row(0));
    assertNull(run.counts().get("copy-box"));
    Program closed = Closing.reverse(ReadBack.program(factored.proof()), new double[] {1});
    assertArrayEquals(new double[] {1, 1024}, Cases.reference(closed).numbers());
  }

  @Test
  void aPipelineThatCannotFinishIsARowThatSaysWhy() {
    Formula squares = formula("let x = x * x in ".repeat(60) + "x");
    PipelineComparison blown = PipelineComparison.of(squares, true, new double[] {1}, Limits.NONE);
    assertTrue(row(blown, Via.BACKPROP).limit().contains("backprop-factored"));
    assertEquals(0x1p60, row(blown, Via.BACKPROP_FACTORED).gradient().row(0)[0]);
    Formula branching = formula("if x < 1 then x else x * x");
    PipelineComparison some = PipelineComparison.of(branching, true, new double[] {3}, Limits.NONE);
    assertEquals(Core.NO_CONDITIONAL, row(some, Via.JAX).limit());
    assertEquals(6, row(some, Via.TF).gradient().row(0)[0]);
    Limits tight = Limits.NONE.withRewrites(3);
    PipelineComparison none = PipelineComparison.of(squares, true, new double[] {1}, tight);
    none.rows().forEach(row -> assertNull(row.gradient()));
  }
}
