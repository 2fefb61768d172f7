package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.paper.InverseDelta;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import org.jspecify.annotations.Nullable;

/**
 * What a gradient is taken of.
 *
 * @param program a well-typed primal program
 * @param core the Linear A program that it is the translation of, if there is one
 */
public record Formula(Program program, @Nullable Core core) {
  /**
   * The formula in a {@code .lina} text.
   *
   * @throws SourceException if it does not parse or type, or has tangents
   */
  public static Formula read(Source source) {
    Core core = Core.read(source);
    return new Formula(Formulas.translate(core), core);
  }

  /** The flops of the value alone, at a point. */
  public long flops(double[] point) {
    Run run = new Run();
    Reducer.reduce(ProofNet.of(program).supply(point).net(), ProofRules.all(), run);
    return Family.FLOP.count(run);
  }

  /** Its Linear A form, which for a λLL program is found by undoing δᴮ. */
  Stage.Linear linear() {
    return core != null
        ? new Stage.Linear(core.program(), core)
        : Stage.of(InverseDelta.apply(program));
  }
}
