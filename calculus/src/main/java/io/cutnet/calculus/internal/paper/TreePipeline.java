package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.term.Program;
import java.util.List;

/** The ways to a gradient that run on trees. Each ends in a closed term for an evaluator. */
public enum TreePipeline {
  TF,
  TUF,
  FORWARD,
  JAX,
  DUAL,
  BACKPROP;

  /** The steps, from a formula. */
  public List<Step> steps() {
    return switch (this) {
      case TF -> List.of(Step.FORWARD, Step.TRANSPOSE);
      case TUF -> List.of(Step.FORWARD, Step.UNZIP, Step.TRANSPOSE);
      case FORWARD -> List.of(Step.FORWARD);
      case JAX -> List.of(Step.FORWARD_JAX, Step.UNZIP_JAX, Step.TRANSPOSE_JAX, Step.DELTA);
      case DUAL -> List.of(Step.FORWARD, Step.DUAL);
      case BACKPROP -> List.of(Step.BACKPROP);
    };
  }

  /** The program that the steps lead to, from a formula or, except for JAX, a primal term. */
  public Program transform(Stage start) {
    List<Step.Taken> path = Step.path(start, steps());
    return ((Stage.Lambda) path.get(path.size() - 1).stage()).program();
  }

  /** The closed term whose value is (value, gradient), from the result of {@link #transform}. */
  public Program close(Program transformed, double[] point) {
    return switch (this) {
      case TF, TUF, JAX, DUAL -> Closing.reverse(transformed, point);
      case FORWARD -> Closing.forward(transformed, point);
      case BACKPROP -> Closing.backpropagated(transformed, point);
    };
  }
}
