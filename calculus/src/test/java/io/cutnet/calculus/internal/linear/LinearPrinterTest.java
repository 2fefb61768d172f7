package io.cutnet.calculus.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Notation;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearPrinterTest {
  private static LinearProgram parse(String text) {
    return LinearParser.parse(new Source("test", text));
  }

  @Property(tries = 60, seed = "1")
  void asciiParsesBackToTheSameProgram(@ForAll long seed) {
    Random random = new Random(seed);
    for (LinearProgram program :
        List.of(new RandomFormulas(random).program(6), new RandomLinear(random).program(10))) {
      String text = LinearPrinter.print(program, Notation.ASCII);
      assertEquals(shape(program.body()), shape(parse(text).body()), text);
      assertEquals(text, LinearPrinter.print(parse(text), Notation.ASCII));
    }
  }

  private static String shape(Expr expr) {
    return expr.fold(
        (node, parts) ->
            (node.form() instanceof Form.Let let ? let.names() : node.form()) + "" + parts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x - (x - x) - x",
        "(-x) ^ x ^ (-2)",
        "(x ^ x) ^ 2",
        "-(x * x) * -x",
        "neg(3) + x",
        "(if x <= 0 then x\n  else 1) + x",
        "((x, x), x, ())",
        "(x * x) *. x *. ~0[R * 1]"
      })
  void keepsTheParenthesesThatMatter(String body) {
    assertEquals("x : R |-\n" + body, LinearPrinter.print(parse(body), Notation.ASCII));
  }

  @Test
  void writesTheDots() {
    LinearProgram program = parse("let ~(~a, ~b) = dup(~x) in (w; w *. ~a +. ~b)");
    assertEquals(
        "w : ℝ; x\u0307 : ℝ ⊢\nlet ⊗\u0307(a\u0307, b\u0307) = dup(x\u0307) in\n(w; w *. a\u0307 +. b\u0307)",
        LinearPrinter.print(program, Notation.UNICODE));
    assertEquals(
        """
        \\begin{array}{l}
        w : \\mathbb{R}; \\dot{x} : \\mathbb{R} \\vdash \\\\
        \\mathsf{let}\\;\\dot{\\otimes}(\\dot{a}, \\dot{b}) =\\;\\mathrm{dup}(\\dot{x})\\;\\mathsf{in} \\\\
        (w;\\;w \\mathbin{\\dot{*}} \\dot{a} \\mathbin{\\dot{+}} \\dot{b})
        \\end{array}\
        """,
        LinearPrinter.print(program, Notation.LATEX));
  }

  @Test
  void inlinesDefinitions() {
    assertEquals(
        "x : R |-\nlet v1 = x * x in\nv1",
        LinearPrinter.print(parse("def square(a) = a * a; square(x)"), Notation.ASCII));
  }
}
