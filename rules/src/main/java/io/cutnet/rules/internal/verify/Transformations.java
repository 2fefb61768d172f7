package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.Step;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.pipeline.Differentiation;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.function.BiFunction;

/**
 * What is being verified: the steps on trees, the literal rewrites of nets, and the pipelines as
 * {@code grad} runs them by default.
 */
record Transformations(
    BiFunction<Step, Stage, Stage> onTree,
    BiFunction<NetStage, ProofNet, ProofNet> onNet,
    BiFunction<Via, Formula, Differentiation> pipeline) {
  static final Transformations ACTUAL =
      new Transformations(
          Step::apply,
          (stage, proof) -> stage.apply(proof, true, Subject.run()),
          (via, formula) -> Differentiation.of(formula, via, false, Subject.run()));
}
