package io.cutnet.rules.internal.sigma;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.ad.Transformed;
import io.cutnet.rules.internal.proof.Cases;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.Prepared;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.readback.Values;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SigmaTests {
  private static String moved(String text, NetStage stage) {
    return Printer.line(
        Transformed.of(Cases.term(text), List.of(stage), false, new Run()).program(),
        Notation.ASCII);
  }

  private static String line(String text) {
    return Printer.line(Cases.term(text), Notation.ASCII);
  }

  @Test
  void hoistingSavesAFlopAndSinkingSpendsItAgain() {
    String inside = "let !f = !(\\x : R . let !c = sin !1 in c *. x) in f (f 2)";
    String outside = "let !f = !(let !c = sin !1 in \\x : R . c *. x) in f (f 2)";
    assertEquals(line(outside), moved(inside, NetStage.SIGMA_OUT));
    assertEquals(line(inside), moved(outside, NetStage.SIGMA_IN));
    ProofNet proof = ProofNet.of(Cases.term(inside));
    Run run = new Run();
    SigmaOut.apply(proof, run);
    new Prepared(proof).reduce(run);
    assertEquals(3, Family.FLOP.count(run));
    assertEquals(1, Family.SIGMA.count(run));
  }

  @Test
  void aCutCrossesASlice() {
    String inside = "!x : !R |- <let !c = sin !x in (c, c), 1>";
    String outside = "!x : !R |- let !c = sin !x in <(c, c), 1>";
    assertEquals(line(outside), moved(inside, NetStage.SIGMA_OUT));
    assertEquals(line(inside), moved(outside, NetStage.SIGMA_IN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "SIGMA_OUT; !(let !c = sin !1 in (c, c))",
        "SIGMA_IN; let !c = sin !1 in !(c, c)",
        "SIGMA_OUT; \\!x : !R . let !c = sin !x in (c, c)",
        "SIGMA_OUT; x : R |- <let c = 2 *. x in <c, c>, x>",
        "SIGMA_OUT; !f : !(R -o R) |- \\x : R . let c = f 0 in <c, c>",
        "SIGMA_OUT; !x : !R |- if !x then let !c = sin !1 in c else 1",
        "SIGMA_OUT; <!v, x> : !R & R |- <let !c = sin !v in (c, c), x>",
        "SIGMA_IN; z : !R |- let !y = z in <y, 1>"
      })
  void scopingTypingAndWallsHoldACutBack(NetStage stage, String text) {
    assertEquals(line(text), moved(text, stage));
  }

  @Property(tries = 400, seed = "1")
  void keepsTheValue(@ForAll long seed, @ForAll boolean out) {
    Program program = Program.closed(Cases.terms(seed).closedGround(20));
    NetStage stage = out ? NetStage.SIGMA_OUT : NetStage.SIGMA_IN;
    ProofNet proof = stage.apply(ProofNet.of(program), false, new Run());
    Program read = Cases.readBackLike(program, proof);
    assertEquals(Cases.reference(program), Cases.reference(read));
    assertEquals(
        Cases.reference(program),
        Values.value(new Prepared(proof).reduce(new Run())).orElseThrow());
  }

  @Property(tries = 400, seed = "2")
  void keepsTheTypeAndLeavesNothingToMove(@ForAll long seed, @ForAll boolean out) {
    Program program = Cases.terms(seed).open(20);
    NetStage stage = out ? NetStage.SIGMA_OUT : NetStage.SIGMA_IN;
    ProofNet proof = stage.apply(ProofNet.labelled(program), false, new Run());
    Cases.readBackLike(program, proof);
    Run again = new Run();
    stage.apply(proof, false, again);
    assertEquals(0, again.rewrites());
  }
}
