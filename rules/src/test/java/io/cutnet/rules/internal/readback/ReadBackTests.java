package io.cutnet.rules.internal.readback;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Alpha;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.engine.internal.step.Stepper;
import io.cutnet.rules.internal.proof.Cases;
import io.cutnet.rules.internal.proof.Prepared;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.Sealing;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadBackTests {
  private static void assertReadsAs(String expected, ProofNet proof) {
    Program read = ReadBack.program(proof);
    assertTrue(Alpha.equivalent(Cases.term(expected), read), Printer.print(read));
  }

  private static ProofNet normalised(String text) {
    ProofNet proof = ProofNet.labelled(Cases.term(text));
    Reducer.normalise(proof.net(), ProofRules.all(), new Run());
    return proof;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "!x : !R, !y : !R |- let !s = sin !x in let !p = !s * !y in !p",
        "let a = 2 *. 3 in let b = a +. a in b +. b",
        "\\<a, b> : R & R . let <c, d> = <2 *. a, b> in <d, c, c>",
        "!c : !R |- let $f = $(\\x : R . c *. x) in if !c then f 1 else 2",
        "\\x : R . let !k = sin !1 in k *. x"
      })
  void aFreshNetReadsAsItsSource(String text) {
    Program program = Cases.term(text);
    assertEquals(
        Printer.print(program), Printer.print(ReadBack.program(ProofNet.labelled(program))));
  }

  @Test
  void sharedTangentsAreCarriedAlong() {
    assertReadsAs(
        "\\<a, b> : R & R . let <c, b> = <2 *. a, b> in <c, c, b>",
        normalised("\\<a, b> : R & R . let <c, d> = <2 *. a, b> in <c, c, d>"));
  }

  @Test
  void aSharedValueThatCannotBeTypedIsUnshared() {
    assertReadsAs(
        "\\(x, y) : R * R . <let c = 2 *. x in (c, y), let c = 2 *. x in (y, c), (x, y)>",
        normalised("\\(x, y) : R * R . let <c, d> = <2 *. x, x> in <(c, y), (y, c), (d, y)>"));
  }

  @Test
  void aChoiceStaysInItsSlice() {
    String text = "$(!v, x) : $(!R * R) |- let <a, b> = <let !c = sin !v in c *. x, 1> in <b, a>";
    Cases.readBackLike(Cases.term(text), normalised(text));
  }

  @Test
  void stuckWorkStaysShared() {
    assertReadsAs(
        "!g : !(R -o R) |- let !y = !(g 1) in (y, y)",
        normalised("!g : !(R -o R) |- (\\!y : !R . (y, y)) !(g 1)"));
  }

  @Test
  void aStuckTensorIsMatchedOnceForEachCopy() {
    Program program =
        Cases.term("!g : !(1 -o R * R) |- let !f = !(let (a, b) = g () in (b, a)) in (f, f)");
    Cases.readBackLike(program, normalised(Printer.print(program)));
  }

  @Property(tries = 250, seed = "1")
  void keepsTheTypeAtEveryStep(@ForAll long seed, @ForAll boolean strong) {
    Program program = Cases.terms(seed).open(12);
    ProofNet proof = seed % 2 == 0 ? ProofNet.labelled(program) : ProofNet.of(program);
    Run run = new Run().in(Order.RANDOM).seeded(seed);
    try (Stepper stepper = new Stepper(proof.net(), ProofRules.all(), run, strong)) {
      do {
        Cases.readBackLike(program, proof);
      } while (stepper.step());
    }
  }

  @Property(tries = 150, seed = "2")
  void keepsTheValueAtEveryStepEvenWhenSealed(@ForAll long seed, @ForAll boolean sealed) {
    Program program = Program.closed(Cases.terms(seed).closedGround(12));
    Value expected = Cases.reference(program);
    RuleSet rules = ProofRules.all();
    ProofNet proof = sealed ? Sealing.seal(ProofNet.of(program), rules) : ProofNet.of(program);
    Run run = new Run().in(Order.RANDOM).seeded(seed);
    try (Stepper stepper = new Stepper(proof.net(), rules, run, false)) {
      do {
        assertEquals(expected, Cases.reference(Cases.readBackLike(program, proof)));
      } while (stepper.step());
    }
  }

  @Test
  void aClosureInACompiledResultIsUnsealed() {
    Program program =
        Cases.term("let !c = sin !0 in let !f = !(\\x : R . c *. x) in \\y : R . f (f y)");
    ProofNet result = Prepared.of(program).reduce(new Run().on(Run.Path.COMPILED));
    assertTrue(result.has(Role.CLOSURE));
    Term applied = Term.apply(Cases.readBackLike(program, result).term(), Term.numeral(2));
    assertEquals(new Value.Real(0), Cases.reference(Program.closed(applied)));
  }
}
