package io.cutnet.calculus.internal.term;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.calculus.internal.syntax.Parser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermTests {
  private static Term term(String text) {
    return Parser.parse(text).term();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      \\x : R . x              ~ \\y : R . y              ~ true
      let x = x in x           ~ let y = x in y           ~ true
      let x = x in x           ~ let y = y in y           ~ false
      \\x : R . y              ~ \\y : R . y              ~ false
      \\x : R . x              ~ \\x : 1 . x              ~ false
      let (a, b) = p in a      ~ let (b, a) = p in a      ~ false
      let (a, b) = p in a      ~ let <a, b> = p in a      ~ false
      (let a = 1 in a, a)      ~ (let b = 1 in b, b)      ~ false
      sin !1                   ~ cos !1                   ~ false
      sin !1                   ~ sin !2                   ~ false
      """)
  void alphaEquivalence(String left, String right, boolean equivalent) {
    assertEquals(equivalent, Alpha.equivalent(term(left), term(right)));
  }

  @Test
  void freeVariablesComeInOrder() {
    assertEquals(
        List.of("y", "x", "z"),
        List.copyOf(FreeVariables.of(term("(let (x, z) = y x in x z, z)"))));
  }

  @Test
  void freshNamesAvoidBoundAndFreeOnes() {
    Names names = Names.avoiding(term("\\x : R . x1"));
    assertEquals(
        List.of("x2", "x3", "y", "y1"),
        List.of(names.fresh("x"), names.fresh("x1"), names.fresh("y"), names.fresh("y")));
  }
}
