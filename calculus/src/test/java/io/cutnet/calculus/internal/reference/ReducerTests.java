package io.cutnet.calculus.internal.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomTerms;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Alpha;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.typing.Typing;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReducerTests {
  private static RandomTerms anyTerms(long seed) {
    return new RandomTerms(new Random(seed), RandomTerms.Feature.values());
  }

  @Property(tries = 400, seed = "1")
  void allStrategiesReachOneValue(@ForAll long seed) {
    Term term = anyTerms(seed).closedGround(20);
    assertTrue(TypeChecker.check(Program.closed(term)).type().isGround());
    Reducer.Outcome safe = Reducer.reduce(term, Reducer.Strategy.SAFE);
    for (Reducer.Strategy strategy : Reducer.Strategy.values()) {
      assertEquals(
          safe.value().orElseThrow(), Reducer.reduce(term, strategy).value().orElseThrow());
    }
    long need = Reducer.reduce(term, Reducer.Strategy.NEED).flops();
    assertTrue(need <= safe.flops() && need <= Reducer.reduce(term, Reducer.Strategy.NAME).flops());
  }

  @Property(tries = 400, seed = "2")
  void safeTermsStayWithinTheirWorkload(@ForAll long seed) {
    Term term =
        new RandomTerms(new Random(seed), RandomTerms.Feature.CONDITIONALS).closedGround(25);
    Typing typing = TypeChecker.check(Program.closed(term));
    assertTrue(typing.safe());
    assertTrue(Reducer.reduce(term, Reducer.Strategy.SAFE).flops() <= typing.workload());
  }

  @Property(tries = 400, seed = "3")
  void normalFormsKeepTypeAndMeaning(@ForAll long seed) {
    RandomTerms terms = anyTerms(seed);
    Program program = terms.open(15);
    Type type = TypeChecker.check(program).type();
    Program normal = program.withTerm(Reducer.reduce(program.term(), Reducer.Strategy.FULL).term());
    assertEquals(type, TypeChecker.check(normal).type());
    assertTrue(
        Alpha.equivalent(
            normal.term(), Reducer.reduce(normal.term(), Reducer.Strategy.FULL).term()));
    Term before = program.abstracted();
    Term after = normal.abstracted();
    for (Program.Assumption assumption : program.context()) {
      Term input = terms.value(assumption.type());
      before = Term.apply(before, input);
      after = Term.apply(after, input);
    }
    for (Reducer.Strategy strategy : Reducer.Strategy.values()) {
      Reducer.Outcome outcome = Reducer.reduce(before, strategy);
      assertEquals(type, TypeChecker.check(Program.closed(outcome.term())).type());
      assertEquals(outcome.value(), Reducer.reduce(after, strategy).value());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      if lt (!1, !2) then 2 *. 3 else 4 *. 5 *. 6     | 6        | 2 | 2 | 2
      if !0 then log !0 else !7                       | 7        | 0 | 0 | 0
      let !f = !((*.) (1 +. 2)) in (f 2, f 3)         | [6, 9]   | 3 | 4 | 3
      let !x = sin !0 in !1                           | 1        | 1 | 1 | 1
      let !x = !(1 +. 2) in ()                        | []       | 1 | 0 | 0
      let <a, !b> = <1 +. 1, cos !0> in a             | 2        | 2 | 2 | 2
      let p = <1 +. 1, 3> in <let <a, b> = p in a, let <a, b> = p in a> | [2, 2] | 1 | 2 | 1
      """)
  void countsWhatIsDemanded(String text, String value, long safe, long name, long need) {
    Term term = Parser.parse(text).term();
    Map.of(Reducer.Strategy.SAFE, safe, Reducer.Strategy.NAME, name, Reducer.Strategy.NEED, need)
        .forEach(
            (strategy, flops) -> {
              Reducer.Outcome outcome = Reducer.reduce(term, strategy);
              assertEquals(value, outcome.value().orElseThrow().toString());
              assertEquals(flops, outcome.flops(), strategy.name());
            });
  }

  @Test
  void substitutionAvoidsCapture() {
    Term term = Parser.parse("(\\x : R . \\y : R . x *. y) y").term();
    assertEquals(
        "\\y1 : R . y *. y1", Printer.print(Reducer.reduce(term, Reducer.Strategy.FULL).term()));
    assertEquals(
        SourceException.Kind.INPUT,
        assertThrows(SourceException.class, () -> Reducer.reduce(term, Reducer.Strategy.SAFE))
            .kind());
  }

  @Test
  void exponentialWorkMeetsTheLimit() {
    Term term = Parser.parse("let a = 1 +. 1 in " + "let a = a +. a in ".repeat(60) + "a").term();
    assertEquals(61, Reducer.reduce(term, Reducer.Strategy.NEED, 100_000).flops());
    assertEquals(
        SourceException.Kind.LIMIT,
        assertThrows(
                SourceException.class, () -> Reducer.reduce(term, Reducer.Strategy.NAME, 100_000))
            .kind());
  }

  @Test
  void deepTermsNeedNoStack() {
    Term sum = Parser.parse("1" + " +. 1".repeat(30_000)).term();
    for (Reducer.Strategy strategy : Reducer.Strategy.values()) {
      assertEquals(new Value.Real(30_001), Reducer.reduce(sum, strategy).value().orElseThrow());
    }
    Value wide = Value.of(Term.with(Collections.nCopies(30_000, Term.numeral(1)))).orElseThrow();
    assertEquals(
        wide,
        Value.of(Parser.parse(wide.toString().replace('[', '(').replace(']', ')')).term())
            .orElseThrow());
  }

  @Test
  void closenessNeedsTheSameShapeAndTheSameInfinities() {
    Value one = new Value.Real(1);
    assertTrue(one.isCloseTo(new Value.Real(1 + 1e-12), 1e-9));
    assertFalse(one.isCloseTo(new Value.Real(Double.POSITIVE_INFINITY), 1e-9));
    assertFalse(one.isCloseTo(new Value.Real(Double.NaN), 1e-9));
    assertNotEquals(new Value.Pair(one, new Value.Empty()), new Value.Pair(new Value.Empty(), one));
  }
}
