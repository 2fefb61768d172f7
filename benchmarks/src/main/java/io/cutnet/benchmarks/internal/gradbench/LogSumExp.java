package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.DataSum;
import io.cutnet.autodiff.Real;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * {@code lse}: {@code a + log Σ exp(x − a)}. Each x is a row. The value is the same for every shift
 * a, so the largest x is found at each evaluation and passed as a parameter.
 */
final class LogSumExp {
  private LogSumExp() {}

  static Supplier<Object> prepare(Fields input, boolean gradient, int threads) {
    double[] x = input.vector("x", Fields.ANY);
    DataSum function =
        DataSum.of(1, 1, (shift, row) -> row[0].sub(shift[0]).exp())
            .then((shift, sum) -> shift[0].add(sum.log()))
            .withThreads(threads);
    if (!gradient) {
      return () -> function.value(shift(x), x);
    }
    double[] partials = new double[x.length];
    return () -> {
      function.valueAndGrad(shift(x), x, new double[1], partials);
      return partials;
    };
  }

  /** The same function of a few reals, inside a trace. */
  static Real of(Real[] x) {
    Real largest = Arrays.stream(x).reduce(Real::max).orElseThrow();
    Real[] terms = new Real[x.length];
    Arrays.setAll(terms, i -> x[i].sub(largest).exp());
    return largest.add(Real.sum(terms).log());
  }

  private static double[] shift(double[] x) {
    double largest = x[0];
    for (double number : x) {
      if (number > largest) {
        largest = number;
      }
    }
    return new double[] {largest};
  }
}
