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

  /**
   * The program that the steps lead to, from a formula or, except for JAX, a primal term. Where the
   * map runs forwards it takes no partial in a constant; see {@link Forward#skippingConstants}.
   */
  public Program transform(Stage start) {
    return last(Step.path(start, steps(), this::take));
  }

  /** The same, by the paper's rules alone. */
  public Program transformLiterally(Stage start) {
    return last(Step.path(start, steps()));
  }

  private Stage take(Step step, Stage stage) {
    return step == Step.FORWARD
            && (this == FORWARD || this == DUAL)
            && stage instanceof Stage.Lambda primal
        ? Stage.of(Forward.skippingConstants(primal.program()))
        : step.apply(stage);
  }

  private static Program last(List<Step.Taken> path) {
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
