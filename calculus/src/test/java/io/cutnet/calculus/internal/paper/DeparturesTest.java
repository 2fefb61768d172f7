package io.cutnet.calculus.internal.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The programs on which the printed rules fail, and what the steps refuse. */
class DeparturesTest {
  private static final double[] NONE = {};

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x * x @ 3 @ 9 6
          let d = y in x @ 5 3 @ 3 0 1
          y : R, x : R |- let a = x - y in a * y @ 5 3 @ -10 -7 5
          let p = (x, y) in let (a, b) = p in let (c, d) = p in a * d @ 2 3 @ 6 3 2
          let u = () in let () = u in let () = u in x @ 2 @ 2 1
          let a = (let x = x * x in x) in a * x @ 2 @ 8 12
          let (a, b) = (x * x, x) in a * b @ 2 @ 8 12
          x : R |- 7 @ 1 @ 7 0
          x^2 @ -3 @ 9 -6
          let n = 1 + 2 in x^n + sqrt(0) @ -2 @ -8 12
          """)
  void repeatedUnusedAndShadowedVariables(String formula, String point, String answer) {
    for (TreePipeline pipeline : TreePipeline.values()) {
      Program closed = pipeline.close(pipeline.transform(Runs.linear(formula)), numbers(point));
      assertArrayEquals(numbers(answer), Runs.reals(closed), 1e-12, pipeline.name());
    }
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void literalForwardMultipliesAnUndefinedPartialByZero() {
    Program forward = TreePipeline.FORWARD.transformLiterally(Runs.linear("x^2"));
    assertArrayEquals(
        new double[] {9, Double.NaN}, Runs.reals(Closing.forward(forward, new double[] {-3})));
  }

  @Test
  void aFormulaMayHaveNoInputs() {
    for (TreePipeline pipeline : TreePipeline.values()) {
      Program closed = pipeline.close(pipeline.transform(Runs.linear("2 * 3")), NONE);
      assertArrayEquals(new double[] {6}, Runs.reals(closed));
    }
  }

  @Test
  void deadCodeCostsNothingButItsTangentDoes() {
    Stage dead = Runs.lambda("!y : !R, !z : !R |- let !d = !y in !z");
    assertEquals(0, dead.workload());
    assertEquals(1, Runs.after(dead, "forward").workload());
  }

  @Test
  void forwardMakesAComputingPairSafe() {
    Stage.Lambda pair = Runs.lambda("!x : !R |- !(sin !x * !2, !x)");
    assertFalse(pair.typing().safe());
    assertArrayEquals(
        new double[] {0, 0, 2, 1}, Runs.along(Runs.after(pair, "forward"), new double[] {0}, 1));
    assertArrayEquals(
        new double[] {0, 0, 13},
        Runs.along(Runs.after(pair, "forward transpose"), new double[] {0}, 5, 3));
  }

  @Test
  void aPairThatUsesPartOfItsPatternReturnsOnlyThatPart() {
    Stage map = Runs.after(Runs.lambda("\\<<x, y>, u> : (R & R) & R . <y, x>"), "transpose");
    Term applied = Term.apply(Runs.program(map).term(), Parser.parse("<1, 2>").term());
    assertArrayEquals(new double[] {2, 1, 0}, Runs.reals(Program.closed(applied)));
    assertEquals(0, map.workload());
  }

  @Test
  void aMapThatOnlyADeadMapCallsIsDead() {
    Stage map =
        Runs.lambda(
            """
            let $f = $(\\u : R & R & R . 0) in
            let $g = $(\\t : Top . let z = f <0, 0, 0> in <>) in
            \\u : R . u
            """);
    assertEquals(4, map.workload());
    assertEquals(0, Runs.after(map, "transpose").workload());
  }

  @Test
  void mapsInTheContextTurnRound() {
    Stage open = Runs.lambda("$f : $(R & R -o R) |- (!1, $(\\u : R . f <u, u>))");
    Program transposed = Runs.program(Runs.after(open, "transpose"));
    assertEquals(Parser.parseType("$(R -o R & R)"), transposed.context().get(0).type());
  }

  @Test
  void vectorsAtACompoundType() {
    Type type = Parser.parseType("(R & Top) & R & R");
    Term a = Vectors.literal(type, new double[] {1, 2, 3});
    Term doubled = Term.apply(Term.apply(Vectors.scale(type), Term.numeral(2)), a);
    Term sum = Vectors.sum(type, doubled, Vectors.sum(type, a, Vectors.zero(type)));
    assertArrayEquals(new double[] {3, 6, 9}, Runs.reals(Program.closed(sum)));
    Term back = Term.apply(Vectors.fromForm(type), Term.apply(Vectors.toForm(type), a));
    assertArrayEquals(new double[] {1, 2, 3}, Runs.reals(Program.closed(back)));
    Partition partition = new Partition(List.of(Type.REAL, Type.REAL, Type.REAL), Set.of(1));
    Term split = Term.apply(partition.split(), Parser.parse("<1, 2, 3>").term());
    assertArrayEquals(new double[] {2, 1, 3}, Runs.reals(Program.closed(split)));
    assertArrayEquals(
        new double[] {1, 2, 3}, Runs.reals(Program.closed(Term.apply(partition.fusion(), split))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          lina @ if x < 0 then x else 0 @ forward @ no rule for 'if'
          lina @ if x < 0 then x else 0 @ forward-jax @ no rule for 'if'
          lina @ if x < 0 then x else 0 @ unzip-jax @ no rule for 'if'
          lina @ if x < 0 then x else 0 @ delta @ no rule for 'if'
          lina @ x * x @ forward-jax transpose-jax @ apply unzip-jax first
          lina @ x * x @ forward-jax forward-jax @ purely primal
          lina @ x * x @ transpose @ apply forward first
          lina @ x * x @ forward forward @ takes a primal program
          lina @ x * x @ dual @ as forward gives
          lina @ x * x @ forward delta @ no way back
          lina @ x * x @ transpos @ did you mean 'transpose'
          lll @ x : R |- x @ forward @ an input must be
          lll @ !f : !(R -o R) |- !1 @ forward @ a primal variable must be
          lll @ \\t : Top . let z = 1 in <> @ transpose @ expected a tangent term
          lll @ !w : !R |- \\u : R . u *. w @ transpose @ expected a primal variable
          lll @ \\(a, b) : R * R . a *. b @ transpose @ a tangent pattern must
          """)
  void refuses(String language, String text, String steps, String message) {
    Stage start = language.equals("lina") ? Runs.linear(text) : Runs.lambda(text);
    SourceException error = assertThrows(SourceException.class, () -> Runs.after(start, steps));
    assertEquals(SourceException.Kind.INPUT, error.kind());
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  @Test
  void longProgramsNeedNoStack() {
    int length = 1500;
    Stage chain = Runs.linear("let x = sin(x) in ".repeat(length) + "x");
    for (TreePipeline pipeline : List.of(TreePipeline.TUF, TreePipeline.JAX)) {
      assertEquals(3L * length, TypeChecker.check(pipeline.transform(chain)).workload());
    }
  }

  @Test
  void wideProgramsAreRefusedAsALimit() {
    String sum = String.join(" + ", IntStream.range(0, 5000).mapToObj(i -> "x" + i).toList());
    for (String step : List.of("forward", "forward-jax")) {
      SourceException error =
          assertThrows(SourceException.class, () -> Runs.after(Runs.linear(sum), step));
      assertEquals(SourceException.Kind.LIMIT, error.kind());
    }
  }
}
