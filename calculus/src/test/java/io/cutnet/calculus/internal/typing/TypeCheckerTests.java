package io.cutnet.calculus.internal.typing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeCheckerTests {
  private static Typing check(String text) {
    return TypeChecker.check(Parser.parse(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      \\x : R . x *. x                         ~ 15 ~ 'x' is used twice, first at 1:10
      \\x : R . 1                              ~ 2  ~ 'x' is never used
      \\x : R . !x                             ~ 11 ~ 'x' is used under '!'
      \\x : R . x +. 1                         ~ 15 ~ 'x' is not used in this slice
      \\x : R . if !1 then x else 2            ~ 28 ~ 'x' is not used in this branch
      \\<a, b> : R & R . (a, b)                ~ 23 ~ 'a' and 'b' are alternatives
      \\<!a, !b> : !R & !R . !<a, b>           ~ 28 ~ cannot go under '!'
      \\(a, a) : R * R . a                     ~ 6  ~ 'a' is bound twice
      !a : !R, !a : !R |- a                   ~ 10 ~ 'a' is bound twice
      let (a, b) = 1 in a                     ~ 5  ~ (a, b) does not match the type R
      sin 1                                   ~ 5  ~ sin takes !R, but its argument has type R
      \\x : R . x 1                            ~ 10 ~ not a function type
      sni !1                                  ~ 1  ~ did you mean 'sin'?
      def twice = 2; twcie                    ~ 16 ~ did you mean 'twice'?
      def f = x; \\x : R . f                   ~ 9  ~ a def must be closed
      def f = \\x : R . 1; 2                   ~ 10 ~ 'x' is never used
      if 1 then 2 else 3                      ~ 4  ~ must have type !R
      if !1 then 2 else ()                    ~ 19 ~ one type, not R and 1
      """)
  void errorsNameTheCause(String text, int column, String message) {
    SourceException error = assertThrows(SourceException.class, () -> check(text));
    assertEquals(SourceException.Kind.TYPE, error.kind());
    assertTrue(error.getMessage().contains(message), error.getMessage());
    assertEquals(column, error.location().column());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      x : R, !c : !R |- if !c then 2 *. x else x +. x   ~ R           ~ 2 ~ true
      f : R -o R |- if !1 then f 1 else f 2             ~ R           ~ 0 ~ true
      f : R -o R |- <f 1, f 2>                          ~ R & R       ~ 0 ~ false
      $(a, !b) : $(R * !R) |- (<b, 3>, 0)               ~ (R & R) * R ~ 0 ~ true
      x : R |- let x = 2 *. x in x                      ~ R           ~ 1 ~ true
      """)
  void findsTypeWorkloadAndSafety(String text, String type, long workload, boolean safe) {
    assertEquals(new Typing(Parser.parseType(type), workload, safe), check(text));
  }

  @Test
  void annotatesBindersAndSubterms() {
    Program program = Parser.parse("let (!a, f) = (sin !1, (*.) 2) in f a");
    Annotations types = TypeChecker.annotate(program);
    Term.Let let = (Term.Let) program.term();
    assertEquals("!R * (R -o R)", types.typeOf(let.bound()).toString());
    assertEquals("R -o R", types.typeOf(let.pattern().binders().get(1)).toString());
    assertEquals(Type.REAL, types.typeOf(let.body().children().get(1)));
  }

  @Test
  void doublingTypesAreRefused() {
    String text = "let !x = !1 in\n" + "let !x = !(x, x) in\n".repeat(100) + "x";
    assertEquals(
        SourceException.Kind.LIMIT, assertThrows(SourceException.class, () -> check(text)).kind());
  }

  @Test
  void longProgramsWithManyLiveVariables() {
    int lets = 50_000;
    int live = 5_000;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lets; i++) {
      text.append("let x")
          .append(i)
          .append(" = ")
          .append(i < live ? "1" : "2 *. x" + (i - live))
          .append(" in\n");
    }
    text.append('1');
    for (int i = lets - live; i < lets; i++) {
      text.append(" *. x").append(i);
    }
    assertEquals(new Typing(Type.REAL, lets, true), check(text.toString()));
  }

  @Test
  void widePatterns() {
    List<Pattern> patterns = new ArrayList<>();
    List<Term> variables = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      patterns.add(Pattern.variable("x" + i));
      variables.add(Term.variable("x" + i));
    }
    Collections.reverse(variables);
    List<Type> reals = Collections.nCopies(patterns.size(), Type.REAL);
    Term additive = Term.lambda(Pattern.with(patterns), Type.with(reals), Term.with(variables));
    Term tensor = Term.lambda(Pattern.tensor(patterns), Type.tensor(reals), Term.tensor(variables));
    assertEquals(
        new Type.Arrow(Type.with(reals), Type.with(reals)), check(Printer.print(additive)).type());
    assertEquals(
        new Type.Arrow(Type.tensor(reals), Type.tensor(reals)),
        check(Printer.print(tensor)).type());
  }
}
