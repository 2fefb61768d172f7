package io.cutnet.rules.internal.untyped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomUntyped;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.untyped.NormalOrder;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.calculus.internal.untyped.UntypedParser;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.lazy.Passing;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class UntypedProgramTests {
  private static final String OMEGA = "((\\x.x x) (\\x.x x))";
  private static final String TWO = "(\\f.\\x.f (f x))";
  private static final Limits SMALL = Limits.NONE.withRewrites(20_000).withNodes(100_000);

  /** Whether 4! = 3! * 4 in Scott numerals, with recursion through a fixed point. */
  private static final String SCOTT =
      """
      let zero = \\z.\\s.z; succ = \\n.\\z.\\s.s n; yes = \\a.\\b.a; no = \\a.\\b.b;
          fix = \\g.(\\x.g (x x)) (\\x.g (x x));
          plus = fix (\\plus.\\m.\\n.m n (\\p.succ (plus p n)));
          times = fix (\\times.\\m.\\n.m zero (\\p.plus n (times p n)));
          factorial = fix (\\f.\\n.n (succ zero) (\\p.times n (f p)));
          equal = fix (\\equal.\\m.\\n.m (n yes (\\q.no)) (\\p.n no (\\q.equal p q)));
          three = succ (succ (succ zero))
      in equal (factorial (succ three)) (times (factorial three) (succ three))
      """;

  private static Untyped parse(String text) {
    return UntypedParser.parse(new Source("<text>", text)).get(0);
  }

  private static void assertAlpha(Untyped expected, Untyped actual) {
    assertTrue(expected.isAlphaEquivalent(actual), () -> expected + " is not " + actual);
  }

  private static Untyped normalForm(Untyped term) {
    return UntypedProgram.normalising(term).run(new Run());
  }

  private static Untyped church(int number) {
    return parse("\\f.\\x." + "f (".repeat(number) + "x" + ")".repeat(number));
  }

  /** The programs whose counts are exact. */
  private static List<UntypedProgram> lazyPrograms(Untyped term) {
    List<UntypedProgram> programs = new ArrayList<>(List.of(UntypedProgram.normalising(term)));
    for (Passing passing : Passing.values()) {
      programs.add(UntypedProgram.weak(term, passing));
    }
    return programs;
  }

  @Property(tries = 500, seed = "1")
  void everyStrategyKeepsTheNormalFormOfTheReference(@ForAll long seed) {
    Untyped term = new RandomUntyped(new Random(seed)).over(List.of("a", "x"), 30);
    NormalOrder.Outcome expected;
    try {
      expected = NormalOrder.normalise(term, 20_000);
    } catch (SourceException diverges) {
      Assume.that(false);
      return;
    }
    Run run = new Run();
    assertAlpha(expected.term(), parse(UntypedProgram.normalising(term).run(run).toString()));
    assertTrue(run.counts().getOrDefault("beta-lambda", 0L) <= expected.betas());
    assertAlpha(
        expected.term(), normalForm(UntypedProgram.weak(term, Passing.BY_NAME).run(new Run())));
    assertAlpha(
        expected.term(), normalForm(UntypedProgram.weak(term, Passing.BY_NEED).run(new Run())));
    try {
      assertAlpha(
          expected.term(),
          UntypedProgram.anyRedex(term).run(new Run(SMALL).in(Order.RANDOM).seeded(seed)));
      assertAlpha(
          expected.term(),
          normalForm(UntypedProgram.weak(term, Passing.BY_VALUE).run(new Run(SMALL))));
    } catch (LimitReached lostInAnErasedArgument) {
      Assume.that(false);
    }
  }

  @Test
  void aNumeralAppliedToItselfIsAPower() {
    Untyped term = parse(TWO + TWO + TWO);
    assertAlpha(church(16), normalForm(term));
    for (long seed = 0; seed < 10; seed++) {
      assertAlpha(
          church(16), UntypedProgram.anyRedex(term).run(new Run().in(Order.RANDOM).seeded(seed)));
    }
    assertAlpha(church(65_536), normalForm(parse(TWO.repeat(4))));
  }

  @Test
  void onlyCallByValueEvaluatesAnErasedArgument() {
    Untyped term = parse("(\\x.\\y.y) " + OMEGA);
    Untyped identity = parse("\\y.y");
    assertAlpha(identity, normalForm(term));
    assertAlpha(identity, UntypedProgram.weak(term, Passing.BY_NAME).run(new Run()));
    assertAlpha(identity, UntypedProgram.anyRedex(term).run(new Run(SMALL).in(Order.RANDOM)));
    assertThrows(
        LimitReached.class, () -> UntypedProgram.weak(term, Passing.BY_VALUE).run(new Run(SMALL)));
  }

  @Test
  void omegaRunsToTheLimitInConstantSpace() {
    List<UntypedProgram> programs = lazyPrograms(parse(OMEGA));
    programs.add(UntypedProgram.anyRedex(parse(OMEGA)));
    for (UntypedProgram program : programs) {
      Run run = new Run(SMALL.withNodes(2_000)).on(Run.Path.STEPPER).in(Order.RANDOM);
      assertEquals(
          LimitReached.Limit.REWRITES,
          assertThrows(LimitReached.class, () -> program.run(run)).limit());
    }
  }

  @Test
  void weakStrategiesStopAtAHeadAndAvoidCapture() {
    Untyped term = parse("(\\x.\\y.x y) ((\\z.z) y)");
    assertEquals(
        "\\y1.(\\z.z) y y1", UntypedProgram.weak(term, Passing.BY_NEED).run(new Run()).toString());
    assertEquals(
        "\\y1.y y1", UntypedProgram.weak(term, Passing.BY_VALUE).run(new Run()).toString());
    assertEquals(
        "f ((\\z.z) a)",
        UntypedProgram.weak(parse("(\\g.g ((\\z.z) a)) f"), Passing.BY_NAME)
            .run(new Run())
            .toString());
  }

  @Test
  void aResultTooLargeToWriteIsALimit() {
    Untyped term = parse("let a = x x; " + "a = a a; ".repeat(60) + "b = a in \\y.b");
    UntypedProgram program = UntypedProgram.weak(term, Passing.BY_NEED);
    assertEquals(
        SourceException.Kind.LIMIT,
        assertThrows(SourceException.class, () -> program.run(new Run())).kind());
  }

  @Test
  void countsDependOnNeitherPathNorOrder() {
    List<UntypedProgram> programs = lazyPrograms(parse(TWO + TWO + TWO + "(\\n.s n) z"));
    programs.add(UntypedProgram.normalising(parse(SCOTT)));
    programs.add(UntypedProgram.weak(parse(SCOTT), Passing.BY_NAME));
    for (UntypedProgram program : programs) {
      Run stepped = new Run().on(Run.Path.STEPPER);
      Untyped expected = program.run(stepped);
      for (Run run :
          List.of(
              new Run().on(Run.Path.COMPILED),
              new Run().on(Run.Path.COMPILED).withThreads(2),
              new Run().in(Order.ROUNDS),
              new Run().in(Order.RANDOM))) {
        assertAlpha(expected, program.run(run));
        assertEquals(stepped.counts(), run.counts());
      }
    }
    assertAlpha(parse("\\a.\\b.a"), normalForm(parse(SCOTT)));
  }

  @Test
  void deepTermsNeedNoStack() {
    Untyped deep = parse("\\x.".repeat(10_000) + "x");
    assertAlpha(deep, normalForm(deep));
    assertAlpha(deep, UntypedProgram.weak(deep, Passing.BY_NEED).run(new Run()));
    assertAlpha(church(10_000), UntypedProgram.anyRedex(church(10_000)).run(new Run()));
  }
}
