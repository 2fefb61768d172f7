package io.cutnet.rules.internal.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.linear.RandomFormulas;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Cases;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTests {
  private static final String RUNNING = "sin(x)*y + cos(x)";

  private static Gradient gradient(
      String formula, Pipeline pipeline, boolean literal, double... point) {
    return Gradient.of(Cases.formula(formula), pipeline, literal, point, new Run());
  }

  static List<String> cases() {
    List<String> cases = new ArrayList<>(Cases.lines("gradients.jsonl", ""));
    cases.addAll(Cases.lines("edges.jsonl", ""));
    return cases;
  }

  private static Map<String, Double> numbers(String line, String key) {
    String entries = Cases.field(line, "\"" + key + "\": \\{([^}]*)");
    return Inputs.parse(entries.replace("\"", "").replace(':', '='));
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void agreesWithKnownAnswers(String line) {
    Program program = Cases.formula(Cases.source(line));
    double[] point = Inputs.point(program, numbers(line, "at"));
    double value = Double.parseDouble(Cases.field(line, "\"value\": ([^,]*)"));
    double slack = line.contains("random") ? 1e-11 : 0;
    for (Pipeline pipeline : Pipeline.values()) {
      Gradient gradient = Gradient.of(program, pipeline, false, point, new Run());
      assertEquals(value, gradient.value().numbers()[0], 1e-9 * Math.abs(value) + slack);
      numbers(line, "gradient")
          .forEach(
              (name, slope) ->
                  assertEquals(
                      slope, gradient.byName(0).get(name), 1e-9 * Math.abs(slope) + slack));
    }
  }

  @Test
  void theLookForStrongZerosGivesUpAtItsLimit() {
    Program program = Cases.formula("sqrt(x) * x");
    double[] zero = {0};
    assertTrue(NonFinite.isMendedByStrongZeros(program, Pipeline.TF, false, zero, 1, Limits.NONE));
    Limits tight = Limits.NONE.withRewrites(3);
    assertFalse(NonFinite.isMendedByStrongZeros(program, Pipeline.TF, false, zero, 1, tight));
  }

  @Test
  void theRunningExampleTakesThePapersFlops() {
    for (Pipeline pipeline : List.of(Pipeline.TF, Pipeline.TUF)) {
      assertEquals(17, gradient(RUNNING, pipeline, true, 1, 2).flops());
      Gradient simplified = gradient(RUNNING, pipeline, false, 1, 2);
      assertEquals(10, simplified.flops());
      assertEquals(new Value.Real(2.2232442754839328), simplified.value());
      assertArrayEquals(
          new double[] {0.23913362692838303, 0.8414709848078965}, simplified.row(0), 1e-15);
    }
    Run run = new Run();
    Derivative.of(Cases.formula(RUNNING), Pipeline.FORWARD, true, run)
        .apply(new double[] {1, 2}, new double[] {3, 4}, run);
    assertEquals(18, Family.FLOP.count(run));
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void openedMapsAgreeWithBoxedOnesAtKnownPoints(String line) {
    Program program = Cases.formula(Cases.source(line));
    for (Pipeline pipeline : Pipeline.values()) {
      assertOpenedAgrees(program, pipeline, Inputs.point(program, numbers(line, "at")));
    }
  }

  @Property(tries = 150, seed = "1")
  void openedMapsAgreeWithBoxedOnes(@ForAll long seed, @ForAll Pipeline pipeline) {
    RandomFormulas formulas = new RandomFormulas(new Random(seed));
    Program program = Formulas.translate(Core.of(formulas.program(12)));
    assertOpenedAgrees(program, pipeline, formulas.point(program.context().size()));
  }

  private static void assertOpenedAgrees(Program program, Pipeline pipeline, double[] point) {
    Gradient boxed = Gradient.of(program, pipeline, false, point, new Run());
    ProofNet proof = pipeline.rewriteUnseen(ProofNet.of(program), new Run());
    Gradient opened = new Derivative(proof, pipeline.isReverse(), false).at(point, new Run());
    assertEquals(boxed.value(), opened.value());
    assertEquals(boxed.flops(), opened.flops());
    for (int result = 0; result < boxed.results(); result++) {
      assertArrayEquals(boxed.row(result), opened.row(result));
    }
  }

  @Property(tries = 150, seed = "1")
  void matchesFiniteDifferences(
      @ForAll long seed, @ForAll Pipeline pipeline, @ForAll boolean literal) {
    RandomFormulas formulas = new RandomFormulas(new Random(seed));
    Program program = Formulas.translate(Core.of(formulas.program(8)));
    double[] point = formulas.point(program.context().size());
    Gradient gradient = Derivative.of(program, pipeline, literal, new Run()).at(point, new Run());
    Cases.assertClose(Cases.reference(Inputs.bind(program, point)), gradient.value());
    assertArrayEquals(differences(program, point), gradient.row(0), 1e-4);
  }

  private static double[] differences(Program program, double[] point) {
    double[] slopes = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] moved = point.clone();
        moved[i] += sign * 1e-6;
        slopes[i] += sign * Cases.reference(Inputs.bind(program, moved)).numbers()[0] / 2e-6;
      }
    }
    return slopes;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if x > y then x * x else if x > 0 then sin(y) * x else if y > 1 then y else 3",
        "let m = if x < y then (x * y, 2) else (y, exp(x)) in let (a, b) = m in a * b + x",
        "(if x > 0 then x else y) * (if (if y > 0 then y else -x) > 1 then x * y else 1)",
        "let d = if x > 0 then y * y else x in let e = if d > 1 then d else d * d in e + d",
        "(2 + x)^2 + (2 + y)^3 + 2^x + x / (3 + y) + tan(x / 3) + sqrt(4 + y) + exp(x * y)"
      })
  void branchesAndPartialsMatchFiniteDifferences(String formula) {
    Program program = Cases.formula(formula);
    for (double[] point : new double[][] {{0.5, 1.5}, {1.5, 0.5}, {-1.5, -0.5}, {-0.5, 1.25}}) {
      for (Pipeline pipeline : Pipeline.values()) {
        for (boolean literal : new boolean[] {false, true}) {
          assertArrayEquals(
              differences(program, point),
              gradient(formula, pipeline, literal, point).row(0),
              1e-6);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Pipeline.class)
  void anUntakenBranchAddsNothing(Pipeline pipeline) {
    for (boolean literal : new boolean[] {false, true}) {
      Gradient gradient =
          gradient("let s = sqrt(x) in if x > 1 then s else 0", pipeline, literal, 0);
      assertEquals(0, gradient.value().numbers()[0]);
      assertEquals(0, gradient.row(0)[0], 0);
    }
  }

  @ParameterizedTest
  @EnumSource(Pipeline.class)
  void onlyANumericZeroTimesInfinityIsNaN(Pipeline pipeline) {
    assertEquals(1, gradient("sqrt(x) + y", pipeline, false, 0, 1).row(0)[1]);
    assertEquals(0, gradient("sqrt(x)^0", pipeline, false, 0).row(0)[0]);
    assertEquals(Double.NaN, gradient("sqrt(x) * y", pipeline, false, 0, 0).row(0)[0]);
  }

  @ParameterizedTest
  @EnumSource(Pipeline.class)
  void tuplesGiveAJacobian(Pipeline pipeline) {
    Program program =
        Cases.term("!p : !(!R * !R), !z : !R |- let (!x, !y) = p in !(!x * !y, !(), !p, !5)");
    Gradient gradient = Gradient.of(program, pipeline, false, new double[] {2, 3, 7}, new Run());
    assertEquals(List.of("p.1", "p.2", "z"), gradient.inputs());
    assertArrayEquals(new double[] {6, 2, 3, 5}, gradient.value().numbers());
    double[][] expected = {{3, 2, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 0}};
    assertEquals(expected.length, gradient.results());
    for (int i = 0; i < expected.length; i++) {
      assertArrayEquals(expected[i], gradient.row(i));
    }
    assertEquals(new Value.Real(3), gradient("1 + 2", pipeline, false).value());
  }

  @Test
  void aHigherOrderProgramIsNormalisedFirst() {
    Program program =
        Cases.term(
            "!x : !R |- let !twice = !(\\!f : !(!R -o !R) . \\v : !R . f (f v)) in"
                + " twice !(\\!y : !R . !y * !y) !x");
    Gradient gradient = Gradient.of(program, Pipeline.TF, false, new double[] {2}, new Run());
    assertEquals(Map.of("x", 32.0), gradient.byName(0));
  }

  @Test
  void repeatedAndDeadWorkIsDropped() {
    assertEquals(
        gradient("let s = sin(x * y) in s + s", Pipeline.TF, false, 1, 2).flops(),
        gradient("let d = exp(y) in let s = sin(y * x) in s + s", Pipeline.TF, false, 1, 2)
            .flops());
    assertEquals(5, gradient("sin(x) + sin(x)", Pipeline.TF, false, 1).flops());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "let d = log(-1 - x) in 2 * sqrt(x - 1) + x; sqrt(-1) = NaN",
        "3 * sqrt(x); sqrt'1(0) = Infinity",
        "let s = 1 / x in exp(-s) + log(x); log(0) = -Infinity"
      })
  void namesTheOperationThatLeftTheReals(String formula, String expected) {
    for (Pipeline pipeline : Pipeline.values()) {
      assertFalse(gradient(formula, pipeline, false, 0).isFinite());
      Optional<NonFinite.Origin> origin =
          NonFinite.inGradient(
              Cases.formula(formula), pipeline, false, false, new double[1], Limits.NONE);
      assertEquals(expected, origin.orElseThrow().toString());
    }
  }
}
