package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.readback.ReadBack;
import java.util.List;

/** The net of a program after some stages. */
public record Transformed(ProofNet proof) {
  /**
   * Applies stages to the labelled net of a well-typed program.
   *
   * @throws SourceException an input error if a stage does not take its term
   */
  public static Transformed of(Program program, List<NetStage> stages, boolean literal, Run run) {
    return new Transformed(NetStage.applyAll(stages, ProofNet.labelled(program), literal, run));
  }

  /** The net as a well-typed program. That can take the lets times the live variables. */
  public Program program() {
    return ReadBack.program(proof);
  }
}
