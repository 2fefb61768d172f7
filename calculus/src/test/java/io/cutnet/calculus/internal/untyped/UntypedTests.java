package io.cutnet.calculus.internal.untyped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomUntyped;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UntypedTests {
  private static List<Untyped> parse(String text) {
    return UntypedParser.parse(new Source("test", text));
  }

  private static Untyped normal(String text) {
    return NormalOrder.normalise(parse(text).get(0), 1_000_000).term();
  }

  @Test
  void readsOneTermALineOrALongLet() {
    assertEquals(
        "[\\x.\\y.x, f (g x) y, (\\a.a) b, c]",
        parse("-- note\nλx y.x\r\n\nf (g\n x) y -- more\nlet a = b in a\nc").toString());
    assertEquals(
        "[(\\a.(\\b.a b) (g a)) f, (\\c.c) d]",
        parse("let a = f;\n    b = g\n a;\nin a\n  b\nlet c = d in c").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      (\\x.\\y.x) y                            ~ \\z.y
      \\y.(\\x.\\y.\\y1.x y y1) y              ~ \\a.\\b.\\c.a b c
      (\\x.\\y.y) ((\\x.x x) (\\x.x x))        ~ \\y.y
      let 2 = \\f.\\x.f (f x) in 2 2           ~ \\f.\\x.f (f (f (f x)))
      let s = \\x y z.x z (y z); k = \\x y.x in s k k ~ \\x.x
      """)
  void reachesKnownNormalForms(String text, String expected) {
    assertTrue(normal(text).isAlphaEquivalent(parse(expected).get(0)), normal(text).toString());
  }

  @Test
  void alphaEquivalenceSeesBindersAndFreeNames() {
    assertFalse(normal("\\x.\\y.x").isAlphaEquivalent(normal("\\x.\\x.x")));
    assertFalse(normal("\\x.y").isAlphaEquivalent(normal("\\x.z")));
  }

  @Test
  void divergenceMeetsTheLimit() {
    assertEquals(
        SourceException.Kind.LIMIT,
        assertThrows(SourceException.class, () -> normal("(\\x.x x) (\\x.x x)")).kind());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "(x\ny", "x)", "\\.x", "let a = b", "x + y"})
  void malformedTermsAreSyntaxErrors(String text) {
    SourceException error = assertThrows(SourceException.class, () -> parse(text));
    assertEquals(SourceException.Kind.SYNTAX, error.kind());
    assertEquals(1, error.location().line());
  }

  @Property(tries = 200, seed = "6")
  void printedTermsParseBack(@ForAll long seed) {
    Untyped term = new RandomUntyped(new Random(seed)).closed(40);
    assertEquals(Set.of(), term.freeVariables());
    assertTrue(term.isAlphaEquivalent(parse(term.toString()).get(0)));
  }

  @Test
  void deepTermsNeedNoStack() {
    String numeral = "\\x." + "f (".repeat(50_000) + "f x" + ")".repeat(50_000);
    assertEquals(numeral, normal("(\\g." + numeral.replace('f', 'g') + ") f").toString());
  }
}
