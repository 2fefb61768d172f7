package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.Step;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.function.BiFunction;

/** What is being verified: the steps on trees, and the literal rewrites of nets. */
record Transformations(
    BiFunction<Step, Stage, Stage> onTree, BiFunction<NetStage, ProofNet, ProofNet> onNet) {
  static final Transformations ACTUAL =
      new Transformations(Step::apply, (stage, proof) -> stage.apply(proof, true, Subject.run()));
}
