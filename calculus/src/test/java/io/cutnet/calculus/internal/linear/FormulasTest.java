package io.cutnet.calculus.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.paper.Closing;
import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
  static Core read(String text) {
    return Core.read(new Source("test", text));
  }

  private static Program translate(String text) {
    return Formulas.translate(read(text));
  }

  /** The value of the λLL translation, which must be that of the formula itself. */
  private static double value(String text, String at) {
    Program program = translate(text);
    double[] point = Inputs.point(program, Inputs.parse(at));
    Program closed = Inputs.bind(program, point);
    assertTrue(TypeChecker.check(closed).safe());
    double value = Closing.reals(Reducer.reduce(closed.term(), Reducer.Strategy.SAFE).term())[0];
    assertEquals(value, Semantics.evaluate(read(text), point, new double[0]).primal().get(0));
    return value;
  }

  private static SourceException refusal(String text) {
    return assertThrows(SourceException.class, () -> translate(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          if x > 0 or x > 5 and x < 0 then 1 else 0              @ x=1              @ 1
          if (x > 0 or x > 5) and x < 0 then 1 else 0            @ x=1              @ 0
          if not x > 0 and x > 5 then 1 else 0                   @ x=1              @ 0
          if not (x > 0 and x > 5) then 1 else 0                 @ x=1              @ 1
          if not not ((x > 0)) then 1 else 0                     @ x=1              @ 1
          if not x < 0 then 1 else 0                             @ x=NaN            @ 1
          if ((x + 1) * 2 > 3 and (x) < 2) then 1 else 0         @ x=1              @ 1
          if x < sign and sign < 3 then 1 else 0                 @ x=1,sign=2       @ 1
          if and < or and or < not or not < 0 then 1 else 0      @ and=1,or=2,not=3 @ 1
          if not - 1 < 1 then 1 else 0                           @ not=3            @ 0
          def not(a) = -a; if not(x) < 0 then 1 else 0           @ x=1              @ 1
          def erf(a) = a + 1; let floor = erf(x) in floor        @ x=1              @ 2
          max(x) + min(4, x, 3, 2) + max(1, 2, 5)                @ x=1              @ 7
          λ * λ1 + aλ                                            @ λ=2,λ1=3,aλ=1    @ 7
          """)
  void laterWordsAreSpecialOnlyWhereANameCannotStand(String text, String at, double expected) {
    assertEquals(expected, value(text, at));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          if x and x < 1 then 1 else 0      @ expected a comparison
          if x < 1 or x then 1 else 0       @ expected a comparison
          if not x then 1 else 0            @ expected a comparison
          if (x < 1 then 1 else 0           @ expected ')'
          if (x, 1) < 1 then 1 else 0       @ expected type R
          x and x                           @ expected an operator
          max()                             @ 1 or more arguments
          max(1, 2, (3, 4))                 @ expected type R
          """)
  void aBadConditionOrChoiceIsRefused(String text, String message) {
    assertTrue(refusal(text).getMessage().contains(message), refusal(text).getMessage());
  }

  @Test
  void conditionsNestDeeply() {
    int depth = 50_000;
    String nested = "not (".repeat(depth) + "x > 0" + " and x > 0)".repeat(depth);
    assertEquals(3L * depth + 1, read("if " + nested + " then 1 else 0").workload());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          1 - 2 - 3 + 8 / 2 / 2 @ '' @ -2
          -x^2 @ x=3 @ -9
          -3^2 @ '' @ -9
          2^3^2 @ '' @ 512
          2^-x * 3 @ x=1 @ 1.5
          x**2 × .5 − 1e-1 @ x=3 @ 4.4
          x*.5 - -x + +x @ x=2 @ 5
          let x = x + 1 in let x = x * x in x @ x=2 @ 9
          (let x = 1 in x) + x @ x=5 @ 6
          let v2 = sin(0) + v1 in v2 * v1 @ v1=3 @ 9
          let (a, (b, c), d) = (1, (2, x), 4) in a + b * c - d @ x=5 @ 7
          let (_, a, _) = (1, 2, 3) in a @ '' @ 2
          let p = (x, 2) in let (a, b) = p in let (b, c) = p in a * b * c @ x=3 @ 18
          let () = drop(x) in 2 @ x=1 @ 2
          let exp = exp(0) in exp(exp - 1) + max @ max=2 @ 3
          def f(a, b) = a - b; let a = 1 in let b = 5 in f(b, a) @ '' @ 4
          def f(a) = a * k; let k = 100 in f(k) @ k=2 @ 200
          def two = 2; def f((a, b)) = a * b in f((two, x)) @ x=4 @ 8
          def f(a) = a + 1; def f(a) = f(f(a)); f(x) @ x=0 @ 2
          if x < 1 then 1 else 0 @ x=1 @ 0
          if x <= 1 then 1 else 0 @ x=1 @ 1
          if x > 1 then 1 else 0 @ x=2 @ 1
          if x >= 3 then 1 else 0 @ x=2 @ 0
          if x == 2 then 1 else 0 @ x=2 @ 1
          if x != 2 then 1 else 0 @ x=2 @ 0
          1 + if x > 2 then log(x) else 2 * x @ x=-1 @ -1
          let (a, b) = if x < 0 then (1, 2) else (3, 4) in a - b * b @ x=1 @ -13
          y : R, unused : R |- y @ y=1,unused=2 @ 1
          """)
  void evaluates(String text, String at, double expected) {
    assertEquals(expected, value(text, at), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          x + @ SYNTAX @ 4 @ expected an expression
          sinn(x) @ SYNTAX @ 1 @ did you mean 'sin'
          gammaln(x) @ SYNTAX @ 1 @ did you mean 'lgamma'
          arctan(x) @ SYNTAX @ 1 @ did you mean 'atan'
          def square(a) = a * a; sqare(x) @ SYNTAX @ 24 @ did you mean 'square'
          sin x @ SYNTAX @ 5 @ '(' after the function
          2 x @ SYNTAX @ 3 @ an operator
          def f(a) = f(a); 1 @ SYNTAX @ 12 @ recursive
          def f(a, a) = a; 1 @ SYNTAX @ 10 @ bound twice
          if x then 1 else 2 @ SYNTAX @ 6 @ a comparison
          atan2(x) @ TYPE @ 1 @ takes 2 arguments, not 1
          1 + (x, y) @ TYPE @ 5 @ expected type R, found R * R
          let (a, b) = x in a @ TYPE @ 5 @ needs a pair
          if x < 0 then 1 else (1, 2) @ TYPE @ 22 @ expected type R
          rate : R |- rat @ TYPE @ 13 @ did you mean 'rate'
          sin(~x) @ TYPE @ 5 @ expected a primal value
          x *. y @ TYPE @ 6 @ expected a tangent value
          ~x +. ~0[R * R] @ TYPE @ 7 @ expected type R
          if x < 0 then ~a else ~b @ TYPE @ 1 @ purely primal
          ~x +. ~x @ TYPE @ 7 @ '~x' is used twice; copy it first, as in: let ~(~a, ~b) = dup(~x)
          let ~y = ~x in 1 @ TYPE @ 5 @ '~y' is never used; discard it, as in: let ~() = drop(~y)
          x : R; ~x : R |- x @ TYPE @ 8 @ '~x' is never used
          let ~y = ~a in let ~y = ~b in ~y @ TYPE @ 5 @ '~y' is never used
          def f(~a) = ~0; f(~x) @ TYPE @ 7 @ '~a' is never used
          """)
  void refuses(String text, SourceException.Kind kind, int column, String message) {
    SourceException error = refusal(text);
    assertEquals(kind, error.kind());
    assertEquals(column, error.location().column(), error.describe());
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  @Test
  void inputsComeInOrderOfFirstAppearance() {
    assertEquals(
        List.of("k", "b", "a", "c"),
        Inputs.names(translate("def f(u) = u * k; if b > a then f(c) else a")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          x=1 @ no value for 'rate'
          x=1,rat=2 @ did you mean 'rate'
          x=1,rate=2,other=3 @ the inputs are 'x', 'rate'
          x=1,x=2 @ two values
          x @ expected name=number
          x=1f @ must be a number
          x= @ must be a number
          x=1e999 @ too large
          """)
  void refusesPoints(String at, String message) {
    SourceException error = assertThrows(SourceException.class, () -> value("x * rate", at));
    assertEquals(SourceException.Kind.INPUT, error.kind());
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  @Test
  void refusesWhatDoubles() {
    StringBuilder definitions = new StringBuilder("def f0(a) = a + a;\n");
    for (int i = 1; i < 100; i++) {
      definitions.append("def f%d(a) = f%d(f%d(a));\n".formatted(i, i - 1, i - 1));
    }
    assertEquals(SourceException.Kind.LIMIT, refusal(definitions + "f99(x)").kind());
    assertEquals(
        SourceException.Kind.LIMIT, refusal("let x = (x, x) in ".repeat(100) + "1").kind());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "'let x = sin(x) in ' @ ''",
        "'x + ' @ ''",
        "'' @ ' * x'",
        "'sin((' @ '))'",
        "'- ' @ ''",
        "'x ^ ' @ ''",
        "'let a = ' @ ' in a * a'",
        "'if x < x then x else ' @ ''"
      })
  void nothingRecursesOnTheProgram(String before, String after) {
    int depth = 10_000;
    Core core = read(before.repeat(depth) + "x" + after.repeat(depth));
    assertEquals(depth, TypeChecker.check(Formulas.translate(core)).workload());
    assertEquals(1, Semantics.evaluate(core, new double[] {1}, new double[0]).primal().size());
    assertEquals(depth, read(LinearPrinter.print(core.program(), Notation.ASCII)).workload());
  }

  @Test
  void examplesHaveTheirKnownValues() throws IOException {
    assertEquals(2.2232442754839328, example("running", "x=1,y=2"), 1e-15);
    assertEquals(24.2, example("rosenbrock", "x=-1.2,y=1"), 1e-12);
    assertEquals(
        10.4506, example("black-scholes", "spot=100,strike=100,rate=.05,vol=.2,time=1"), 0.02);
    assertEquals(1, example("network", "a0=0,a1=1,a2=2,b0=3,b1=4,b2=5,c0=0,c1=0,c2=0"), 1e-12);
    Core tangent = read(Files.readString(Path.of("../examples/tangent.lina")));
    assertEquals(
        new Semantics.Result(List.of(6.0), List.of(29.0, 5.0)),
        Semantics.evaluate(tangent, new double[] {2, 3}, new double[] {5, 7}));
  }

  private static double example(String name, String at) throws IOException {
    return value(Files.readString(Path.of("../examples", name + ".lina")), at);
  }
}
