package io.cutnet.rules.internal.strategy;

import static io.cutnet.rules.internal.proof.Cases.terms;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomTerms;
import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Cases;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StrategyTests {
  private static final List<Strategy> EXACT = List.of(Strategy.SAFE, Strategy.NAME, Strategy.NEED);

  static List<String> cases() {
    return Cases.lines("terms.jsonl", "\"value\"");
  }

  private static Outcome run(Program program, Strategy strategy) {
    return Reduction.of(program, strategy, Commutation.NONE).run(new Run());
  }

  private static Reducer.Outcome reference(Term term, Strategy strategy) {
    return Reducer.reduce(term, Reducer.Strategy.valueOf(strategy.name()));
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void flopsAreTheKnownAnswers(String line) {
    Program program = Cases.term(Cases.source(line));
    for (Strategy strategy : EXACT) {
      Outcome outcome = run(program, strategy);
      assertEquals(Cases.reference(program), outcome.value().orElseThrow());
      assertEquals(
          Cases.field(line, "\"" + strategy.text() + "\": (\\d+)"), Long.toString(outcome.flops()));
    }
  }

  @Test
  void parametersKeepTheirNames() {
    Program program = Cases.term("\\!f : !(R -o R) . \\speed : R . (\\k : R . f k) speed");
    assertEquals(
        "\\!f : !(R -o R) . \\speed : R . f speed", run(program, Strategy.FULL).normalForm());
  }

  @Property(tries = 150, seed = "1")
  void everyStrategySeedAndSigmaReachesOneValue(@ForAll long seed) {
    Program program = Program.closed(terms(seed).closedGround(25));
    Value expected = reference(program.term(), Strategy.SAFE).value().orElseThrow();
    for (Strategy strategy : Strategy.OF_TERMS) {
      for (Commutation sigma : Commutation.values()) {
        Outcome outcome = Reduction.of(program, strategy, sigma).run(new Run().seeded(seed));
        assertEquals(expected, outcome.value().orElseThrow(), strategy + " " + sigma);
      }
    }
  }

  @Property(tries = 300, seed = "2")
  void flopsAreThoseOfTheTreeReferences(@ForAll long seed) {
    Term term = terms(seed).closedGround(30);
    for (Strategy strategy : EXACT) {
      assertEquals(
          reference(term, strategy).flops(),
          run(Program.closed(term), strategy).flops(),
          strategy.text());
    }
  }

  @Property(tries = 100, seed = "3")
  void openNormalFormsParseAndKeepTypeAndMeaning(@ForAll long seed) {
    Program program = terms(seed).open(15);
    for (Strategy strategy : List.of(Strategy.SAFE, Strategy.FULL, Strategy.RANDOM)) {
      for (Commutation sigma : Commutation.values()) {
        assertSame(
            program, Reduction.of(program, strategy, sigma).run(new Run().seeded(seed)), seed);
      }
    }
  }

  @Property(tries = 200, seed = "4")
  void closuresAndThunksReadBackAsTheSameFunction(@ForAll long seed) {
    RandomTerms terms = terms(seed);
    Program open = terms.open(20);
    Term applied = open.abstracted();
    for (Program.Assumption assumption : open.context()) {
      applied = Term.apply(applied, terms.closed(assumption.type(), 6));
    }
    for (Strategy strategy : List.of(Strategy.NAME, Strategy.NEED)) {
      Outcome outcome = run(Program.closed(applied), strategy);
      assertSame(Program.closed(applied), outcome, seed);
      assertEquals(reference(applied, strategy).flops(), outcome.flops());
    }
  }

  /** The printed result has the program's type, and the reference agrees on some arguments. */
  private static void assertSame(Program program, Outcome outcome, long seed) {
    Program reread = Parser.parse(outcome.normalForm());
    assertEquals(TypeChecker.check(program).type(), TypeChecker.check(reread).type());
    Term before = program.abstracted();
    Term after = reread.abstracted();
    Type type = TypeChecker.check(Program.closed(before)).type();
    RandomTerms arguments = terms(seed + 1);
    while (type instanceof Type.Arrow arrow && RandomTerms.canInhabit(arrow.domain())) {
      Term argument = arguments.value(arrow.domain());
      before = Term.apply(before, argument);
      after = Term.apply(after, argument);
      type = arrow.codomain();
    }
    assertEquals(reference(before, Strategy.NEED).value(), reference(after, Strategy.NEED).value());
  }

  @Property(tries = 25, seed = "5")
  void exactStrategiesCountAlikeOnEveryPathAndInEveryOrder(@ForAll long seed) {
    Program program = Program.closed(terms(seed).closedGround(30));
    for (Strategy strategy : EXACT) {
      Reduction reduction = Reduction.of(program, strategy, Commutation.NONE);
      Run stepped = new Run().on(Run.Path.STEPPER);
      Outcome expected = reduction.run(stepped);
      for (Run run : otherRuns(seed)) {
        assertEquals(expected.value(), reduction.run(run).value());
        assertEquals(stepped.counts(), run.counts(), strategy.text());
      }
    }
  }

  private static List<Run> otherRuns(long seed) {
    return List.of(
        new Run().on(Run.Path.COMPILED),
        new Run().on(Run.Path.COMPILED).withThreads(2),
        new Run().in(Order.ROUNDS),
        new Run().in(Order.RANDOM).seeded(seed));
  }

  @Test
  void nameCopiesTheThunkAndNeedSharesIt() {
    Program program = Parser.parse("let a = 2 *. 3 in a +. a");
    Run name = new Run();
    Run need = new Run();
    Reduction.of(program, Strategy.NAME, Commutation.NONE).run(name);
    Reduction.of(program, Strategy.NEED, Commutation.NONE).run(need);
    assertEquals(
        List.of(1L, 2L), List.of(name.counts().get("copy-thunk"), name.counts().get("beta-force")));
    assertEquals(
        List.of(1L, 1L), List.of(need.counts().get("copy-share"), need.counts().get("beta-force")));
  }

  @Test
  void aClosureShowsWhatHasBeenEvaluated() {
    Program program = Parser.parse("let !a = !(2 *. 3) in (a, \\x : R . a *. x)");
    assertEquals("(6, \\x : R . 2 *. 3 *. x)", run(program, Strategy.NAME).normalForm());
    assertEquals("(6, \\x : R . 6 *. x)", run(program, Strategy.NEED).normalForm());
  }

  @Test
  void constantsAreFunctionsLikeAnyOther() {
    Program program =
        Parser.parse(
            "let f = mul in let g = (*.) in let h = (+.) in let p = (!2, !3) in let k = g (1 +. 1)"
                + " in let w = <4, 5> in (f p, k (h w))");
    for (Strategy strategy : EXACT) {
      Outcome outcome = run(program, strategy);
      assertEquals("[6, 18]", outcome.value().orElseThrow().toString());
      assertEquals(4, outcome.flops());
    }
  }

  @Test
  void lazyStrategiesAskForTheInputs() {
    Program open = Parser.parse("!x : !R |- sin !x");
    SourceException error = assertThrows(SourceException.class, () -> run(open, Strategy.NEED));
    assertEquals(SourceException.Kind.INPUT, error.kind());
    assertTrue(error.describe().contains("1:1"), error.describe());
  }

  @Test
  void longProgramsNeedNoStack() {
    int length = 10_000;
    Program chain =
        Parser.parse(
            "let a = 1 in " + "let a = a +. a in let a = 0.5 *. a in ".repeat(length) + "a");
    assertEquals(2L * length, run(chain, Strategy.NEED).flops());
    Program nested =
        Parser.parse(
            "let !f = !(\\x : R . 1 *. x) in " + "f (".repeat(10_000) + "7" + ")".repeat(10_000));
    assertEquals(new Value.Real(7), run(nested, Strategy.NAME).value().orElseThrow());
    Program suspended =
        Parser.parse("let a = 1 in " + "let a = 2 *. a in ".repeat(length) + "\\x : R . a *. x");
    assertEquals(
        "R -o R",
        TypeChecker.check(((Outcome.OfProgram) run(suspended, Strategy.NEED)).program())
            .type()
            .toString());
  }
}
