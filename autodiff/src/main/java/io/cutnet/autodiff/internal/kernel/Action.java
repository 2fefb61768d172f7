package io.cutnet.autodiff.internal.kernel;

import io.cutnet.calculus.internal.primitive.Elementary;
import io.cutnet.calculus.internal.primitive.Primitive;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An opcode, with its callee if it is a call. Instructions with one action can share a loop. */
record Action(Opcode opcode, @Nullable Primitive callee) {
  int arity() {
    return opcode.operands + (callee == null ? 0 : callee.arity());
  }

  /** The value of an action that is too costly to need a loop of its own. A unary one ignores y. */
  double apply(double x, double y) {
    return switch (opcode) {
      case EXP -> Math.exp(x);
      case DECAY -> Elementary.decay(x);
      case SIGMOID -> Elementary.sigmoidFrom(x, y);
      case SIGMOID_SLOPE -> Elementary.sigmoidSlopeFrom(x);
      case TANH_DECAY -> Elementary.tanhDecay(x);
      case TANH -> Elementary.tanhFrom(x, y);
      case TANH_SLOPE -> Elementary.tanhSlopeFrom(x);
      default -> Objects.requireNonNull(callee).apply(x, y);
    };
  }
}
