package io.cutnet.rules.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.random.RandomTerms;
import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.ad.Pipeline;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrimalTests {
  private static Program primal(String text) {
    return Primal.of(Parser.parse(text), new Run());
  }

  private static double[] gradient(String text, double... point) {
    return Gradient.of(primal(text), Pipeline.TF, false, point, new Run()).row(0);
  }

  @Test
  void higherOrderTermsHaveGradients() {
    String twice = "let !twice = !(\\!f : !(!R -o !R) . \\x : !R . f (f x)) in ";
    assertArrayEquals(
        new double[] {Math.cos(Math.sin(1)) * Math.cos(1)},
        gradient(twice + "twice !sin", 1),
        1e-15);
    assertArrayEquals(new double[] {32}, gradient(twice + "twice !(\\!y : !R . !y * !y)", 2));
    assertArrayEquals(new double[] {4, 2}, gradient("\\(!x, !y) : !R * !R . !(x *. y +. x)", 2, 3));
    assertArrayEquals(new double[] {1}, gradient("if lt (!1, !2) then sin else cos", 0));
  }

  @Test
  void inputsKeepTheirNamesWherePossible() {
    assertEquals(List.of("p1", "p2"), Inputs.names(primal("\\p : !R * !R . mul p")));
    assertEquals(
        List.of("x", "y", "x1"),
        Inputs.names(primal("(x, !y) : !R * !R |- let !a = x in \\!x : !R . !a * !x * !y")));
    assertEquals(
        List.of("p2", "p3", "p1"), Inputs.names(primal("p : !R * !R, !p1 : !R |- mul p * !p1")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "\\x : R . 2 *. x; this input has type R",
        "!x : !R |- (!x, !x); the result has type !R * !R",
        "\\f : !R -o !R . f !1; this input has type !R -o !R",
        "\\!x : !R . (if !x then sin else cos) !x; an input decides between functions"
      })
  void otherTermsAreToldWhatIsOutside(String text, String message) {
    SourceException error = assertThrows(SourceException.class, () -> primal(text));
    assertEquals(SourceException.Kind.INPUT, error.kind());
    assertTrue(error.describe().contains(message), error.describe());
  }

  @Property(tries = 200, seed = "1")
  void thePrimalProgramIsFirstOrderAndHasTheSameValue(@ForAll long seed) {
    Type type = new Type.Arrow(new Type.Tensor(Type.BANG_REAL, Type.BANG_REAL), Type.BANG_REAL);
    Term function = new RandomTerms(new Random(seed), RandomTerms.Feature.UNSAFE).closed(type, 30);
    Program primal = Primal.of(Program.closed(function), new Run());
    String text = Printer.print(primal);
    assertFalse(
        text.contains("\\") || text.contains("<") || text.contains("*.") || text.contains("+."),
        text);
    Term applied = Term.apply(function, Parser.parse("(!0.5, !1.25)").term());
    assertEquals(
        Reducer.reduce(applied, Reducer.Strategy.SAFE).value(),
        Reducer.reduce(Inputs.bind(primal, new double[] {0.5, 1.25}).term(), Reducer.Strategy.SAFE)
            .value());
  }
}
