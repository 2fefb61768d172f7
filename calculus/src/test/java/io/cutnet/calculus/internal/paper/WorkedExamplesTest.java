package io.cutnet.calculus.internal.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Alpha;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of the paper, with g(x, y) = sin(x) * y + cos(x) at (1, 2). */
class WorkedExamplesTest {
  private static final Stage G = Runs.linear("sin(x)*y + cos(x)");
  private static final double[] POINT = {1, 2};
  private static final double[] ANSWER = {
    2.2232442754839328, 0.23913362692838303, 0.8414709848078965
  };

  private static final String TAPE =
      """
      !x : !R, !y : !R |-
      let !w1 = cos !x in let !v1 = sin !x in
      let !w2 = !y in let !w3 = !v1 in let !v2 = !v1 * !y in
      let !w4 = cos'1 !x in let !v3 = cos !x in
      let !w5 = !1 in let !w6 = !1 in let !v4 = !v2 + !v3 in
      """;

  private static final String UNZIPPED =
      TAPE
          + """
          (!v4, $(let $f1 = $(\\u : R . w1 *. u) in
            let $f2 = $(\\<u1, u2> : R & R . w2 *. u1 +. w3 *. u2) in
            let $f3 = $(\\u : R . w4 *. u) in
            let $f4 = $(\\<u1, u2> : R & R . w5 *. u1 +. w6 *. u2) in
            \\u : R & R . let <x', y'> = u in f4 <f2 <f1 x', y'>, f3 x'>))
          """;

  private static void assertGradient(Stage transposed) {
    assertArrayEquals(ANSWER, Runs.along(transposed, POINT, 1), 1e-15);
  }

  @Test
  void theFormulaTranslatesToP() {
    String p =
        """
        !x : !R, !y : !R |-
        let !v1 = sin !x in let !v2 = !v1 * !y in let !v3 = cos !x in let !v4 = !v2 + !v3 in !v4
        """;
    assertTrue(Alpha.equivalent(Parser.parse(p), Runs.program(Runs.after(G, "delta-b"))));
  }

  @ParameterizedTest
  @CsvSource({
    "delta-b, 4, !R",
    "forward, 18, !R * $(R & R -o R)",
    "forward unzip, 18, !R * $(R & R -o R)",
    "forward transpose, 17, !R * $(R -o R & R)",
    "forward unzip transpose, 17, !R * $(R -o R & R)",
    "forward-jax, 18, (R; R)",
    "forward-jax unzip-jax, 18, (R; R)",
    "forward-jax unzip-jax transpose-jax, 17, (R; R * R)",
    "forward-jax unzip-jax transpose-jax delta, 17, !R * $(R -o R & R)",
    "forward-jax unzip-jax transpose-jax delta-b, 17, !R * $(R -o R & R)",
    "forward-jax unzip transpose, 17, !R * $(R -o R & R)"
  })
  void workloadsAndTypes(String steps, long workload, String type) {
    Stage stage = Runs.after(G, steps);
    assertEquals(workload, stage.workload());
    assertEquals(type, stage.type(Notation.ASCII));
    String text = stage.print(Notation.ASCII);
    Stage reread = stage instanceof Stage.Linear ? Runs.linear(text) : Runs.lambda(text);
    assertEquals(workload, reread.workload());
  }

  @ParameterizedTest
  @CsvSource({"TF, 17", "TUF, 17", "JAX, 17", "FORWARD, 26", "DUAL, 34", "BACKPROP, 20"})
  void everyPipelineGivesTheGradient(TreePipeline pipeline, long flops) {
    Reducer.Outcome outcome = Runs.reduce(pipeline.close(pipeline.transform(G), POINT));
    assertArrayEquals(ANSWER, Closing.reals(outcome.term()), 1e-15);
    assertEquals(flops, outcome.flops());
  }

  @Test
  void theSimplifiedFiguresCost14And13() {
    Stage unzipped = Runs.lambda(UNZIPPED);
    Stage printed =
        Runs.lambda(
            TAPE
                + """
                (!v4, $(let $f1 = $(\\l : R . w1 *. l) in
                  let $f2 = $(\\l : R . <w2 *. l, w3 *. l>) in
                  let $f3 = $(\\l : R . w4 *. l) in
                  let $f4 = $(\\l : R . <w5 *. l, w6 *. l>) in
                  \\z : R . let <a, b> = f4 z in
                  let <<x1, y1>, x2> = <(\\<c, d> : R & R . <f1 c, d>) (f2 a), f3 b> in
                  <x1 +. x2, y1>))
                """);
    assertEquals(14, unzipped.workload());
    assertEquals(14, Runs.reduce(Closing.along(Runs.program(unzipped), POINT, POINT)).flops());
    for (Stage transposed : List.of(printed, Runs.after(unzipped, "transpose"))) {
      assertEquals(13, transposed.workload());
      assertEquals(13, Runs.reduce(Closing.reverse(Runs.program(transposed), POINT)).flops());
      assertGradient(transposed);
    }
  }

  @Test
  void unzippingTheForwardFigureGivesTheNextFigure() {
    Stage forward =
        Runs.lambda(
            """
            !x : !R, !y : !R |-
            let (!v1, $f1) = let !w1 = cos !x in (sin !x, $(\\u : R . w1 *. u)) in
            let (!v2, $f2) = let !w2 = !y in let !w3 = !v1 in
              (!v1 * !y, $(\\<u1, u2> : R & R . w2 *. u1 +. w3 *. u2)) in
            let (!v3, $f3) = let !w4 = cos'1 !x in (cos !x, $(\\u : R . w4 *. u)) in
            let (!v4, $f4) = let !w5 = !1 in let !w6 = !1 in
              (!v2 + !v3, $(\\<u1, u2> : R & R . w5 *. u1 +. w6 *. u2)) in
            (!v4, $(\\u : R & R . let <x', y'> = u in f4 <f2 <f1 x', y'>, f3 x'>))
            """);
    assertTrue(
        Alpha.equivalent(Parser.parse(UNZIPPED), Runs.program(Runs.after(forward, "unzip"))));
    assertArrayEquals(
        Runs.along(forward, POINT, 3, 5), Runs.along(Runs.after(G, "forward"), POINT, 3, 5));
  }

  @Test
  void theLinearAFiguresAgreeWithTheRules() {
    Stage forward =
        Runs.linear(
            """
            x : R, y : R; ~x : R, ~y : R |-
            let ~a = dup(~x) in let ~(~x1, ~x2) = ~a in
            let (v1; ~v1) = (sin(x); cos(x) *. ~x1) in
            let (v2; ~v2) = (v1 * y; y *. ~v1 +. v1 *. ~y) in
            let (v3; ~v3) = (cos(x); -sin(x) *. ~x2) in
            let (v4; ~v4) = (v2 + v3; 1 *. ~v2 +. 1 *. ~v3) in
            (v4; ~v4)
            """);
    Stage transposed =
        Runs.linear(
            """
            let v1 = sin(x) in let w1 = cos(x) in let v2 = v1 * y in
            let v3 = cos(x) in let w4 = cos'1(x) in let v4 = v2 + v3 in
            (v4;
              let ~(~a, ~b) = dup(~v4) in let ~(~v2, ~v3) = ~(1 *. ~a, 1 *. ~b) in
              let ~x2 = w4 *. ~v3 in
              let ~(~a, ~b) = dup(~v2) in let ~(~v1, ~y) = ~(y *. ~a, v1 *. ~b) in
              let ~x1 = w1 *. ~v1 in
              ~(~x1 +. ~x2, ~y))
            """);
    assertArrayEquals(
        Runs.along(forward, POINT, 3, 5), Runs.along(Runs.after(G, "forward-jax"), POINT, 3, 5));
    assertGradient(Runs.after(forward, "unzip-jax transpose-jax"));
    assertGradient(transposed);
    assertEquals(13, transposed.workload());
  }

  @Test
  void backpropagatorsAgreeWithTheirFigure() {
    Program figure =
        Parser.parse(
            """
            def plus = \\<<a, b>, <c, d>> : (R & R) & (R & R) . <a +. c, b +. d>;
            !x : !R, !x' : !(R -o R & R), !y : !R, !y' : !(R -o R & R) |-
            let (!v1, !v1') = let !w1 = sin'1 !x in (sin !x, !(\\u : R . x' (w1 *. u))) in
            let (!v2, !v2') = let !w2 = mul'1 (!v1, !y) in let !w3 = mul'2 (!v1, !y) in
              (!v1 * !y, !(\\u : R . plus <v1' (w2 *. u), y' (w3 *. u)>)) in
            let (!v3, !v3') = let !w4 = cos'1 !x in (cos !x, !(\\u : R . x' (w4 *. u))) in
            let (!v4, !v4') = let !w5 = add'1 (!v2, !v3) in let !w6 = add'2 (!v2, !v3) in
              (!v2 + !v3, !(\\u : R . plus <v2' (w5 *. u), v3' (w6 *. u)>)) in
            (!v4, !v4')
            """);
    assertTrue(Alpha.equivalent(figure, Runs.program(Runs.after(G, "backprop"))));
  }

  /** In Q₁ * Q₂, skipping unzip leaves the whole gradient of each factor as a subterm. */
  @Test
  void skippingUnzipKeepsSubprogramsApart() {
    List<String> factors = List.of("let a = sin(x) in exp(a)", "let b = cos(x) in tanh(b)");
    Stage product =
        Runs.linear(
            "let y1 = " + factors.get(0) + " in let y2 = " + factors.get(1) + " in y1 * y2");
    Term.Let first = (Term.Let) Runs.program(Runs.after(product, "forward transpose")).term();
    Term.Let second = (Term.Let) ((Term.Let) first.body()).bound();
    List<String> alone = List.of("let !a = sin !x in exp !a", "let !b = cos !x in tanh !b");
    for (int i = 0; i < 2; i++) {
      Stage factor = Runs.after(Runs.lambda("!x : !R |- " + alone.get(i)), "forward transpose");
      assertTrue(Alpha.equivalent(Runs.program(factor).term(), (i == 0 ? first : second).bound()));
    }
    double q1 = Math.exp(Math.sin(1));
    double q2 = Math.tanh(Math.cos(1));
    double[] answer = {q1 * q2, q1 * Math.cos(1) * q2 - q1 * (1 - q2 * q2) * Math.sin(1)};
    for (String steps :
        List.of(
            "forward transpose",
            "forward unzip transpose",
            "forward-jax unzip-jax transpose-jax")) {
      assertArrayEquals(answer, Runs.along(Runs.after(product, steps), new double[] {1}, 1), 1e-14);
    }
  }

  @Test
  void partialRenamingAndParsimoniousSum() {
    Pattern p = Parser.parse("<<x, y>, u> : (R & R) & R |- 0").context().get(0).pattern();
    Renaming first = new Renaming(Map.of("x", "x1", "y", "y1"));
    Renaming second = new Renaming(Map.of("x", "x2"));
    assertEquals("<x1, y1>", Notation.ASCII.print(first.apply(p, new Names())));
    assertEquals("<<x1 +. x2, y1>, 0>", Printer.print(first.sum(second, p, name -> Type.REAL)));
  }

  @Test
  void backpropagatorsAreExponentialOnRepeatedSquaring() {
    int squarings = 10;
    Stage power = Runs.linear("let x = x * x in ".repeat(squarings) + "x");
    double[] one = {1};
    Reducer.Outcome slow =
        Runs.reduce(Closing.backpropagated(TreePipeline.BACKPROP.transform(power), one));
    Reducer.Outcome fast = Runs.reduce(Closing.reverse(TreePipeline.TF.transform(power), one));
    assertArrayEquals(new double[] {1, 1024}, Closing.reals(slow.term()));
    assertEquals(3L * squarings + 3 * 1023, slow.flops());
    assertEquals(6L * squarings, fast.flops());
  }
}
