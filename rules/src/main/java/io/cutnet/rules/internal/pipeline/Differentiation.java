package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Derivative;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.ad.Pipeline;
import io.cutnet.rules.internal.proof.ProofNet;
import org.jspecify.annotations.Nullable;

/** The net that a pipeline makes of a formula, ready to be reduced at any number of points. */
public final class Differentiation {
  private final Derivative derivative;

  private Differentiation(Derivative derivative) {
    this.derivative = derivative;
  }

  /**
   * Transforms a formula. The net is labelled if the run is observed.
   *
   * @param literal whether to keep to the paper's rules; {@link Via} says what that means for each
   * @throws SourceException an input error if the pipeline does not take the program, or a limit
   *     error if it would blow up
   */
  public static Differentiation of(Formula formula, Via via, boolean literal, Run run) {
    Pipeline pipeline = onNet(via);
    return new Differentiation(
        pipeline != null
            ? Derivative.of(formula.program(), pipeline, literal, run)
            : new Derivative(TreeMadeNets.of(formula, via, literal, run), true, literal));
  }

  /** The same as {@code of(…).at(point, run)}, but a large net is not copied to be reduced. */
  public static Gradient once(Formula formula, Via via, boolean literal, double[] point, Run run) {
    Pipeline pipeline = onNet(via);
    return pipeline != null
        ? Gradient.of(formula.program(), pipeline, literal, point, run)
        : of(formula, via, literal, run).at(point, run);
  }

  /** The rewrites of the net that a pipeline consists of, or null if it starts on trees. */
  public static @Nullable Pipeline onNet(Via via) {
    return switch (via) {
      case TF -> Pipeline.TF;
      case TUF -> Pipeline.TUF;
      case FORWARD -> Pipeline.FORWARD;
      case JAX, DUAL, BACKPROP, BACKPROP_FACTORED -> null;
    };
  }

  /** Rewrites its net so that an exact 0 times ∞ or NaN is 0. Call it before any other use. */
  public void strengthenZeros(Run run) {
    derivative.strengthenZeros(run);
  }

  /** The rewritten net, with its inputs free. It must not be changed. */
  public ProofNet proof() {
    return derivative.proof();
  }

  /** The value and the derivatives at a point, which has a number for each real input. */
  public Gradient at(double[] point, Run run) {
    return derivative.at(point, run);
  }
}
