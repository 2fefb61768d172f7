package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.sigma.SigmaIn;
import io.cutnet.rules.internal.sigma.SigmaOut;
import java.util.List;

/** A transformation of a whole net, made of local rewrites. */
public enum NetStage {
  FORWARD("forward"),
  UNZIP("unzip"),
  TRANSPOSE("transpose"),
  SIMPLIFY("simplify"),
  SIGMA_OUT("sigma-out"),
  SIGMA_IN("sigma-in");

  private final String text;

  NetStage(String text) {
    this.text = text;
  }

  /** Its name in commands and traces. */
  public String text() {
    return text;
  }

  /**
   * Announces the stage and rewrites a flat net in place. Go on with the result, whose context may
   * differ.
   *
   * @param literal whether zeros are numerals and every partial is a flop, as in the paper
   * @throws SourceException an input error if the stage does not take such a term
   */
  public ProofNet apply(ProofNet proof, boolean literal, Run run) {
    run.stage(proof.net(), text);
    switch (this) {
      case FORWARD ->
          Forward.apply(proof, literal ? Forward.Form.LITERAL : Forward.Form.BOXED, run);
      case UNZIP -> Unzip.apply(proof, run);
      case TRANSPOSE -> {
        return Transpose.apply(proof, literal, run);
      }
      case SIMPLIFY -> Simplify.apply(proof, run);
      case SIGMA_OUT -> SigmaOut.apply(proof, run);
      case SIGMA_IN -> SigmaIn.apply(proof, run);
    }
    return proof;
  }

  /** Applies stages in turn. */
  public static ProofNet applyAll(List<NetStage> stages, ProofNet proof, boolean literal, Run run) {
    ProofNet current = proof;
    for (NetStage stage : stages) {
      current = stage.apply(current, literal, run);
    }
    return current;
  }
}
