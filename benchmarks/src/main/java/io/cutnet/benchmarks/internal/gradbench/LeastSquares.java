package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.DataSum;
import io.cutnet.autodiff.Real;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** {@code llsq}: half the squared error of a polynomial against the sign function on [−1, 1]. */
final class LeastSquares {
  private static final int MOST_POINTS = 1 << 24;

  private LeastSquares() {}

  static Supplier<Object> prepare(Fields input, boolean gradient, int threads) {
    double[] x = input.vector("x", Fields.ANY);
    int points = input.count("n", 2);
    SizeLimit.require(3.0 * x.length);
    if (points > MOST_POINTS) {
      throw new IllegalArgumentException("n is past the limit of " + MOST_POINTS);
    }
    double[] indices = IntStream.range(0, points).asDoubleStream().toArray();
    DataSum error =
        DataSum.of(
                x.length, 1, (p, row) -> residual(p, row[0].mul(2).div(points - 1).sub(1)).pow(2))
            .then((p, sum) -> sum.div(2))
            .withThreads(threads);
    if (!gradient) {
      return () -> error.value(x, indices);
    }
    double[] partials = new double[x.length];
    return () -> {
      error.valueAndGrad(x, indices, partials);
      return partials;
    };
  }

  private static Real residual(Real[] coefficients, Real t) {
    Real residual = t.gt(0).sub(t.lt(0));
    Real power = Real.of(1);
    for (Real coefficient : coefficients) {
      residual = residual.sub(coefficient.mul(power));
      power = power.mul(t);
    }
    return residual;
  }
}
