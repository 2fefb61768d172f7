package io.cutnet.rules.internal.ad;

import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.List;

/** A way to a gradient by rewriting the net. */
public enum Pipeline {
  /** T(F(P)), run once for each result. */
  TF(NetStage.FORWARD, NetStage.TRANSPOSE),
  /** T(U(F(P))), run once for each result. */
  TUF(NetStage.FORWARD, NetStage.UNZIP, NetStage.TRANSPOSE),
  /** F(P), run once for each input. */
  FORWARD(NetStage.FORWARD);

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<NetStage> stages;

  Pipeline(NetStage... stages) {
    this.stages = List.of(stages);
  }

  /** Its stages, which end with simplifying unless they are literal. */
  public List<NetStage> stages(boolean literal) {
    List<NetStage> all = new ArrayList<>(stages);
    if (!literal) {
      all.add(NetStage.SIMPLIFY);
    }
    return all;
  }

  /** Rewrites a primal net for a caller that neither sees nor counts the rewrites. */
  public ProofNet rewriteUnseen(ProofNet primal, Run run) {
    Forward.apply(primal, Forward.Form.OPENED, run);
    List<NetStage> all = stages(false);
    return NetStage.applyAll(all.subList(1, all.size()), primal, false, run);
  }

  /** Whether its linear map takes a cotangent of the result. */
  public boolean isReverse() {
    return this != FORWARD;
  }
}
