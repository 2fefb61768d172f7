package io.cutnet.autodiff.internal.kernel;

import java.util.Arrays;
import java.util.Objects;

/**
 * One thread's way to call primitives that have no method, with an array for the arguments of each.
 */
final class ForeignCalls {
  private final Action[] actions;
  private final double[][] arguments;

  ForeignCalls(Action[] actions) {
    this.actions = actions;
    arguments = new double[actions.length][];
    Arrays.setAll(arguments, kind -> new double[actions[kind].arity() - 1]);
  }

  ForeignCalls argument(double value, int kind, int index) {
    arguments[kind][index] = value;
    return this;
  }

  double call(double guard, int kind) {
    return guard != 0 ? Objects.requireNonNull(actions[kind].callee()).apply(arguments[kind]) : 0;
  }
}
