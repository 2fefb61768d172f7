package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.ForwardJax;
import io.cutnet.calculus.internal.linear.TransposeJax;
import io.cutnet.calculus.internal.linear.UnzipJax;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.calculus.internal.term.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** An arrow of the paper's diagram, on trees. */
public enum Step {
  FORWARD,
  UNZIP,
  TRANSPOSE,
  FORWARD_JAX,
  UNZIP_JAX,
  TRANSPOSE_JAX,
  DELTA,
  DELTA_B,
  DUAL,
  BACKPROP;

  /** A step and the stage that it led to. */
  public record Taken(Step step, Stage stage) {}

  /** Its name on the command line, such as {@code forward-jax}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The step with a label.
   *
   * @throws SourceException if there is none
   */
  public static Step named(String label) {
    List<String> labels = Arrays.stream(values()).map(Step::label).toList();
    if (!labels.contains(label)) {
      throw unknown(label, labels);
    }
    return values()[labels.indexOf(label)];
  }

  /** The error for a label that is none of these. */
  public static SourceException unknown(String label, List<String> labels) {
    String hint = Spelling.hint(label, labels);
    return new SourceException(
        SourceException.Kind.INPUT,
        "unknown step "
            + Lexer.quote(label)
            + (hint.isEmpty() ? "; the steps are " + String.join(", ", labels) : hint));
  }

  /** The step that brings a program into λLL. */
  public static Step translating(Stage.Linear linear) {
    return linear.core().purelyPrimal() ? DELTA_B : DELTA;
  }

  /** Takes steps in order, with the translation into λLL where one is needed and not named. */
  public static List<Taken> path(Stage start, List<Step> steps) {
    return path(start, steps, Step::apply);
  }

  /** The same, with another way to take each step: some may run on the net instead. */
  public static List<Taken> path(
      Stage start, List<Step> steps, BiFunction<Step, Stage, Stage> take) {
    List<Taken> path = new ArrayList<>();
    Stage stage = start;
    for (Step step : steps) {
      if (!step.takesLinearA() && stage instanceof Stage.Linear linear) {
        Step translation = translating(linear);
        stage = take.apply(translation, stage);
        path.add(new Taken(translation, stage));
      }
      stage = take.apply(step, stage);
      path.add(new Taken(step, stage));
    }
    return path;
  }

  /** Whether it starts from Linear A, and not from λLL. */
  public boolean takesLinearA() {
    return switch (this) {
      case FORWARD_JAX, UNZIP_JAX, TRANSPOSE_JAX, DELTA, DELTA_B -> true;
      case FORWARD, UNZIP, TRANSPOSE, DUAL, BACKPROP -> false;
    };
  }

  /**
   * The next stage, type-checked.
   *
   * @throws SourceException if the step is not defined on this stage
   */
  public Stage apply(Stage stage) {
    return switch (this) {
      case FORWARD -> Stage.of(Forward.apply(program(stage)));
      case UNZIP -> Stage.of(Unzip.apply(program(stage)));
      case TRANSPOSE -> Stage.of(Transpose.apply(program(stage)));
      case DUAL -> Stage.of(DualBasis.apply(program(stage)));
      case BACKPROP -> Stage.of(Backpropagators.apply(program(stage)));
      case FORWARD_JAX -> Stage.of(ForwardJax.apply(core(stage)));
      case UNZIP_JAX -> Stage.of(UnzipJax.apply(core(stage)));
      case TRANSPOSE_JAX -> Stage.of(TransposeJax.apply(core(stage)));
      case DELTA -> Stage.of(Delta.linearA(core(stage)));
      case DELTA_B -> Stage.of(Delta.linearB(core(stage)));
    };
  }

  private Program program(Stage stage) {
    if (stage instanceof Stage.Lambda lambda) {
      return lambda.program();
    }
    throw new SourceException(
        SourceException.Kind.INPUT, label() + " takes λLL; apply delta or delta-b first");
  }

  private Core core(Stage stage) {
    if (stage instanceof Stage.Linear linear) {
      return linear.core();
    }
    throw new SourceException(
        SourceException.Kind.INPUT,
        label() + " takes Linear A, but the program is in λLL, and there is no way back");
  }
}
