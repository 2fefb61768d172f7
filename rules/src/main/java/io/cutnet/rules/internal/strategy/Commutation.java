package io.cutnet.rules.internal.strategy;

import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.sigma.SigmaIn;
import io.cutnet.rules.internal.sigma.SigmaOut;
import java.util.Locale;

/** Which way σ moves the cuts before a reduction. */
public enum Commutation {
  NONE,
  /** Into λs and slices. */
  IN,
  /** Out of them. */
  OUT;

  /** Its name on the command line and in tables. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Makes every such move in a flat net. */
  public void apply(ProofNet proof, Run run) {
    if (this == NONE) {
      return;
    }
    run.stage(proof.net(), "sigma-" + text());
    if (this == IN) {
      SigmaIn.apply(proof, run);
    } else {
      SigmaOut.apply(proof, run);
    }
  }
}
