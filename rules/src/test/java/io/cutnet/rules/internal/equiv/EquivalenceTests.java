package io.cutnet.rules.internal.equiv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Cases;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.strategy.Commutation;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquivalenceTests {
  private static Verdict between(String first, String second) {
    return Equivalence.between(
        Parser.parse(first), Parser.parse(second), Equivalence.DEFAULT_SAMPLES, new Run());
  }

  private static Program open(long seed) {
    return Cases.terms(seed).open(15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sigma; \\x : R . let !c = sin !1 in c *. x; let !c = sin !1 in \\y : R . c *. y
          sigma; !x : !R |- <let !c = sin !x in c, x>; !x : !R |- let !c = sin !x in <c, x>
          sigma; !x : !R |- let !a = sin !x in let !b = cos !x in !a * !b * !x; !x : !R |- let !b = cos !x in let !a = sin !x in !a * !b * !x
          sigma; !x : !R, !y : !R |- !x / !y; !y : !R, !x : !R |- !x / !y
          sigma; !x : !R |- let !a = sin !x in let !b = cos !x in !x; !x : !R |- let !b = cos !x in let !a = sin !x in !x
          sigma; let !a = sin !1 in let !b = sin !1 in let !c = cos !a in let !d = cos !b in let !e = exp !a in 1; let !a = sin !1 in let !b = sin !1 in let !c = cos !a in let !d = cos !b in let !e = exp !b in 1
          cut; \\x : R . (\\y : R . 2 *. y) x; \\x : R . 2 *. x
          cut; \\x : R . let <a, b> = <2 *. x, 3 *. x> in a; \\x : R . 2 *. x
          cut; !x : !R |- (\\!z : !R . !z * !z) (sin !x); !x : !R |- let !z = sin !x in !z * !z
          cut; !x : !R |- let (a, b) = (!x, !2) in a * b; !x : !R |- !x * !2
          cut; let () = () in 1; 1
          extensional; !(let !c = sin !1 in \\x : R . c *. x); let !c = sin !1 in !(\\x : R . c *. x)
          extensional; let !f = !(\\x : R . x) in f 1; 1
          extensional; !x : !R |- let !a = sin !x in !x; !x : !R |- !x
          extensional; !x : !R |- let !a = sin !x in !a * !a; !x : !R |- sin !x * sin !x
          extensional; \\x : R . x +. x; \\x : R . 2 *. x
          extensional; \\f : R -o R . f 2; \\f : R -o R . 2 *. f 1
          different; !x : !R, !y : !R |- !x / !y; !y : !R, !x : !R |- !y / !x
          different; !x : !R |- abs !x; !x : !R |- !x
          different; !x : !R |- min (!x, !10); !x : !R |- !x
          different; \\<a, b> : R & R . a; \\<a, b> : R & R . b
          different; \\!f : !(!R -o !R) . f (f !1); \\!f : !(!R -o !R) . f !1
          different; \\g : (R -o R) -o R . g (\\x : R . x); \\g : (R -o R) -o R . g (\\x : R . 2 *. x)
          different; (1, !$(\\x : R . x)); (1, !$(\\x : R . 0))
          different; 1; !1
          """)
  void namesTheFinestRelation(String relation, String first, String second) {
    assertEquals(relation, between(first, second).relation());
    assertEquals(relation, between(second, first).relation());
  }

  @Test
  void aCounterexampleShowsTheDifferenceOnTheReference() {
    String first = "\\!f : !(!R -o !R) . \\!x : !R . f (sin !x)";
    String second = "\\!f : !(!R -o !R) . \\!x : !R . sin (f !x)";
    Verdict.Counterexample shown =
        assertInstanceOf(Verdict.Counterexample.class, between(first, second));
    Term applied = Parser.parse(first).term();
    for (Term argument : shown.arguments()) {
      applied = Term.apply(applied, argument);
    }
    assertEquals(
        shown.first(), Reducer.reduce(applied, Reducer.Strategy.SAFE).value().orElseThrow());
    assertNotEquals(shown.first(), shown.second());
  }

  @Test
  void aFunctionThatCannotBeCalledIsReportedUntested() {
    Verdict verdict =
        between("\\f : R -o 1 . let () = f 1 in 1", "\\f : R -o 1 . let () = f 1 in 2");
    assertFalse(assertInstanceOf(Verdict.Tested.class, verdict).complete());
  }

  @Property(tries = 300, seed = "1")
  void sigmaMovesKeepTheCanonicalForm(@ForAll long seed) {
    ProofNet proof = ProofNet.of(Program.closed(open(seed).abstracted()));
    for (Commutation sigma : Commutation.values()) {
      ProofNet moved = proof.copy();
      sigma.apply(moved, new Run());
      assertTrue(CanonicalForm.same(proof, moved));
    }
  }

  @Property(tries = 200, seed = "2")
  void aProgramIsNeverDifferentFromItsNormalForm(@ForAll long seed) {
    Program program = open(seed);
    Program normal = program.withTerm(Reducer.reduce(program.term(), Reducer.Strategy.FULL).term());
    assertNotEquals(
        "different", Equivalence.between(program, normal, 3, new Run().seeded(seed)).relation());
  }

  @Property(tries = 300, seed = "3")
  void experimentsAreWellTypedAndGround(@ForAll long seed) {
    Term closed = open(seed).abstracted();
    Type type = TypeChecker.check(Program.closed(closed)).type();
    Experiment experiment = new Experiment(type, new Samples(new SplittableRandom(seed)));
    assertTrue(TypeChecker.check(Program.closed(experiment.on(closed))).type().isGround());
  }

  @Test
  void longProgramsAreComparedWithoutStack() {
    String lets = "let !x = !x * !y in let !dead = sin !x in ".repeat(10_000);
    assertEquals(
        Verdict.Proved.SIGMA,
        between(
            "!x : !R, !y : !R |- " + lets + "\\z : R . x *. z",
            "!x : !R, !y : !R |- \\z : R . " + lets + "x *. z"));
  }
}
