package io.cutnet.benchmarks.internal.kernel;

import io.cutnet.autodiff.Real;
import io.cutnet.autodiff.RealFunction;
import java.util.SplittableRandom;

/** The workload of these benchmarks: {@code Σ 100 (xᵢ₊₁ − xᵢ²)² + (1 − xᵢ)²}. */
final class Rosenbrock {
  /** The operations that each term adds to a trace. */
  static final int OPERATIONS_PER_TERM = 8;

  private Rosenbrock() {}

  static RealFunction trace(int inputs) {
    return RealFunction.of(
        inputs,
        x -> {
          Real sum = Real.of(0);
          for (int i = 0; i + 1 < inputs; i++) {
            Real valley = x[i + 1].sub(x[i].pow(2));
            sum = sum.add(valley.pow(2).mul(100).add(x[i].sub(1).pow(2)));
          }
          return sum;
        });
  }

  static double[] point(int inputs) {
    return new SplittableRandom(1).doubles(inputs, -2, 2).toArray();
  }
}
