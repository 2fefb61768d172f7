package io.cutnet.calculus.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomTerms;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Alpha;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTests {
  @Property(tries = 300, seed = "4")
  void printedProgramsParseBack(@ForAll long seed) {
    Program program = new RandomTerms(new Random(seed), RandomTerms.Feature.values()).open(20);
    for (Notation notation : List.of(Notation.ASCII, Notation.UNICODE)) {
      assertTrue(Alpha.equivalent(program, Parser.parse(Printer.print(program, notation))));
      assertTrue(Alpha.equivalent(program, Parser.parse(Printer.line(program, notation))));
    }
  }

  @Property(tries = 500, seed = "5")
  void damagedSourcesGiveLocatedErrors(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(
            Printer.print(new RandomTerms(random, RandomTerms.Feature.values()).open(6)));
    String noise = "()<>,!$\\:.;-+*'1eox λ⊸\0\n";
    int at = random.nextInt(text.length());
    text.replace(
        at, at + random.nextInt(3), String.valueOf(noise.charAt(random.nextInt(noise.length()))));
    try {
      Program program = Parser.parse(text.toString());
      assertEquals(
          TypeChecker.check(program), TypeChecker.check(Parser.parse(Printer.print(program))));
    } catch (SourceException e) {
      assertTrue(e.location().line() >= 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      add (a, mul (b, c))                  ~ a + b * c
      (a - b) - (c - d)                    ~ a - b - (c - d)
      (f x) (!y)                           ~ f x !y
      (+.) <a, (*.) b c>                   ~ a +. b *. c
      <(), (a, (b, c))>                    ~ $(a, b, c)
      λ⟨a, §b⟩ : ℝ & §⊤ ⊗ 1 ⊸ ℝ . ⟨⟩        ~ \\<a, $b> : R & $Top * 1 -o R . <>
      \\():1.5                             ~ \\() : 1 . 5
      \\x:R.2*.5                           ~ \\x : R . 2 *. 5
      a-out − α × .5                       ~ a - out - α * 0.5
      (!-1e−3, -Infinity, NaN, -0, 1E21)   ~ (!(-0.001), -Infinity, NaN, -0, 1e21)
      def id = \\x : R . x; ⊢ id 1 # note  ~ (\\x : R . x) 1
      \\sin : R . pow'1'2 sin              ~ \\sin : R . pow'1'2 sin
      """)
  void readsEachSpelling(String text, String printed) {
    assertEquals(printed, Printer.line(Parser.parse(text), Notation.ASCII));
  }

  @Test
  void putsOneLetOnALine() {
    String text =
        """
        !x : !R |-
        let !a = sin !x in
        let f = \\u : R .
          let v = a *. u in
          v in
        f 1""";
    assertEquals(text, Printer.print(Parser.parse(text.replace('\n', ' '))));
  }

  @Test
  void writesLatex() {
    assertEquals(
        "\\lambda \\mathit{x\\_1} : \\mathbb{R} .\\;\\langle \\mathit{x\\_1}, 1{\\cdot}10^{-9}\\rangle ",
        Printer.print(Parser.parse("\\x_1 : R . <x_1, 1e-9>"), Notation.LATEX));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sin", "in", "NaN", "x#1", "1st", "λ"})
  void renamesVariablesThatWouldNotReadBack(String name) {
    Term body = Term.tensor(Parser.parse("sin !NaN").term(), Term.variable(name));
    Term term = Term.lambda(Pattern.variable(name), Type.REAL, body);
    assertTrue(Alpha.equivalent(term, Parser.parse(Printer.print(term)).term()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      ""                     ~ 1  ~ expected a term, found the end of the input
      (1, 2                  ~ 6  ~ expected ',' or ')'
      <1>                    ~ 3  ~ a second component
      let in = 1 in 2        ~ 5  ~ expected a pattern, found 'in'
      \\x . x                ~ 4  ~ the type of the pattern
      \\x : Real . x         ~ 6  ~ expected a type
      1 @ 2                  ~ 3  ~ unexpected character '@'
      1e999                  ~ 1  ~ too large
      - x                    ~ 3  ~ apply neg
      def a = 1; def a = 2;  ~ 16 ~ 'a' is defined twice
      """)
  void errorsSayWhatWasExpected(String text, int column, String message) {
    SourceException error = assertThrows(SourceException.class, () -> Parser.parse(text));
    assertEquals(SourceException.Kind.SYNTAX, error.kind());
    assertTrue(error.getMessage().contains(message), error.getMessage());
    assertEquals(column, error.location().column());
  }

  @Test
  void blowUpsAreRefused() {
    StringBuilder doubling = new StringBuilder("def d0 = 1;\n");
    for (int i = 1; i < 100; i++) {
      doubling.append("def d" + i + " = d" + (i - 1) + " +. d" + (i - 1) + ";\n");
    }
    for (String text : List.of(doubling + "d99", "sin" + "'1".repeat(1000))) {
      assertEquals(
          SourceException.Kind.LIMIT,
          assertThrows(SourceException.class, () -> Parser.parse(text)).kind());
    }
  }

  @Test
  void aLongChainOfDefinitionsIsNoBlowUp() {
    StringBuilder chain = new StringBuilder("def d0 = 1;\n");
    for (int i = 1; i <= 5000; i++) {
      chain.append("def d" + i + " = 1 +. d" + (i - 1) + ";\n");
    }
    assertEquals(5000, TypeChecker.check(Parser.parse(chain + "d5000")).workload());
  }

  @Test
  void deepNestingNeedsNoStack() {
    int depth = 20_000;
    for (String text :
        List.of(
            "(".repeat(depth) + "1" + ", 2)".repeat(depth),
            "!".repeat(depth) + "1",
            "let x = ".repeat(depth) + "1" + " in x".repeat(depth),
            "if !1 then 1 else ".repeat(depth) + "2",
            "\\"
                + "$".repeat(depth)
                + "x : "
                + "$(".repeat(depth)
                + "R"
                + ")".repeat(depth)
                + " . x")) {
      Program program = Parser.parse(text);
      Program again = Parser.parse(Printer.print(program));
      assertTrue(Alpha.equivalent(program, again));
      assertEquals(TypeChecker.check(program), TypeChecker.check(again));
    }
  }
}
