package io.cutnet.calculus.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTests {
  private static List<String> tokens(String text) {
    Vocabulary vocabulary =
        new Vocabulary(
            "#",
            List.of("-", "*", "*.", "^", "<", "<=", "\\"),
            Vocabulary.Digits.POINT_JOINS_NUMBER);
    Lexer lexer = new Lexer(new Source("test", text), vocabulary);
    List<String> tokens = new ArrayList<>();
    for (; lexer.token() != Lexer.Token.END; lexer.advance()) {
      tokens.add(lexer.text());
    }
    return tokens;
  }

  @Test
  void readsPastedText() {
    assertEquals(
        List.of("θ₁", "-", "1e-3", "*", "x'", "^", ".5"),
        tokens("\uFEFFθ₁\u00A0−\t1e−3\u2009×\u200Bx′**.5"));
    assertEquals(
        List.of("\\", "x", "<=", "y", "*", ".5", "*.", "2", "e"), tokens("λx ≤ y*.5 # é\r*. 2e"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\u2028"})
  void locatesErrorsWithAnyLineEnd(String end) {
    SourceException error =
        assertThrows(SourceException.class, () -> tokens("a" + end + end + "\tb ? c" + end + "d"));
    assertEquals(
        "test:3:4: syntax error: unexpected character '?' (U+003F)\n   b ? c\n     ^",
        error.describe());
  }

  @Test
  void cutsLongLinesAroundTheCaret() {
    List<String> lines =
        new Source("test", "a".repeat(5000) + "?" + "b".repeat(5000))
            .locate(5000)
            .excerpt()
            .lines()
            .toList();
    assertTrue(lines.get(0).length() < 140);
    assertEquals(lines.get(0).indexOf('?'), lines.get(1).indexOf('^'));
  }

  @Test
  void suggestsOnlyNearWords() {
    List<String> known = List.of("sigmoid", "sin", "sqrt", "y");
    assertEquals("sqrt", Spelling.closest("sqtr", known));
    assertEquals("sin", Spelling.closest("SIN", known));
    assertNull(Spelling.closest("x", known));
    assertNull(Spelling.closest("softmax", known));
  }
}
