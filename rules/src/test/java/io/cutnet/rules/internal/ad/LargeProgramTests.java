package io.cutnet.rules.internal.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Cases;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.readback.ReadBack;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Programs that would overflow the stack or never end if any pass recursed or were quadratic. */
class LargeProgramTests {
  private static final int SIZE = 20_000;

  @Test
  void aLongChain() {
    Program program = Cases.formula("let y = x in " + "let y = y + x in ".repeat(SIZE) + "y");
    Gradient gradient = Gradient.of(program, Pipeline.TUF, false, new double[] {2}, new Run());
    assertEquals(new Value.Real(2 * (SIZE + 1)), gradient.value());
    assertArrayEquals(new double[] {SIZE + 1}, gradient.row(0));
    List<NetStage> stages = List.of(NetStage.FORWARD, NetStage.UNZIP);
    Program unzipped = Transformed.of(program, stages, false, new Run()).program();
    assertEquals(4 * SIZE, TypeChecker.check(unzipped).workload());
  }

  @Test
  void aTransposedChainReadsBack() {
    Program program = Cases.formula("let t = x in " + "let t = t * y + x in ".repeat(2000) + "t");
    List<NetStage> stages = List.of(NetStage.FORWARD, NetStage.TRANSPOSE);
    Program transposed = Transformed.of(program, stages, true, new Run()).program();
    assertEquals("!R * $(R -o R & R)", TypeChecker.check(transposed).type().toString());
  }

  @Test
  void aWideSum() {
    StringBuilder lets = new StringBuilder();
    StringBuilder sum = new StringBuilder("0");
    for (int i = 0; i < SIZE / 2; i++) {
      lets.append("let s").append(i).append(" = x").append(i).append("^2 in ");
      sum.append(" + s").append(i);
    }
    double[] point = new double[SIZE / 2];
    Arrays.setAll(point, i -> i);
    Program program = Cases.formula(lets.append(sum).toString());
    Gradient gradient = Gradient.of(program, Pipeline.TF, false, point, new Run());
    assertArrayEquals(Arrays.stream(point).map(x -> 2 * x).toArray(), gradient.row(0));
  }

  @Test
  void deeplyNestedSlices() {
    Program program =
        Cases.term(
            "let !c = sin !1 in let !f = !(\\x : R . x"
                + " +. (c *. c) *. x".repeat(SIZE / 2)
                + ") in f (f 0)");
    for (NetStage stage : List.of(NetStage.SIGMA_OUT, NetStage.SIGMA_IN)) {
      ProofNet proof = stage.apply(ProofNet.of(program), false, new Run());
      assertEquals(Type.REAL, TypeChecker.check(ReadBack.program(proof)).type());
      assertEquals(new Value.Real(0), Cases.reduce(proof, new Run()));
    }
  }

  @Test
  void deeplyNestedBranches() {
    Program program =
        Cases.formula("if x < 0 then 0 else x + (".repeat(3000) + "x" + ")".repeat(3000));
    Gradient gradient = Gradient.of(program, Pipeline.TUF, false, new double[] {1}, new Run());
    assertArrayEquals(new double[] {3001}, gradient.row(0));
  }
}
