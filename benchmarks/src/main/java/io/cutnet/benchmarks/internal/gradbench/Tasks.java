package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.RealFunction;
import java.util.Arrays;
import java.util.function.Supplier;

/** Evaluations to be timed, which write into arrays made beforehand. */
final class Tasks {
  private Tasks() {}

  static Supplier<Object> value(RealFunction function, double[] point) {
    return () -> function.value(point);
  }

  static Supplier<Object> outputs(RealFunction function, double[] point) {
    double[] result = new double[function.outputs()];
    return () -> {
      function.evaluate(point, result);
      return result;
    };
  }

  /** The arrays, one after the other. */
  static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }
}
