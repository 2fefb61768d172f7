package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.Real;
import io.cutnet.autodiff.RealFunction;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * {@code ode}: {@code y₀′ = x₀, yᵢ′ = xᵢ yᵢ₋₁} from 0 to time 2, by the classical fourth-order
 * method.
 */
final class RungeKutta {
  private static final double END = 2;
  private static final double OPERATIONS_PER_ENTRY = 17;

  private RungeKutta() {}

  static Supplier<Object> prepare(Fields input, boolean gradient) {
    double[] point = input.vector("x", Fields.ANY);
    int size = point.length;
    int steps = input.count("s", 1);
    SizeLimit.require(OPERATIONS_PER_ENTRY * size * steps);
    return Tasks.outputs(
        gradient
            ? RealFunction.of(size, x -> solve(x, steps)[size - 1]).grad()
            : RealFunction.vector(size, x -> solve(x, steps)),
        point);
  }

  private static Real[] solve(Real[] x, int steps) {
    double h = END / steps;
    Real[] y = new Real[x.length];
    Arrays.fill(y, Real.of(0));
    for (int step = 0; step < steps; step++) {
      Real[] first = slope(x, y);
      Real[] second = slope(x, moved(y, h / 2, first));
      Real[] third = slope(x, moved(y, h / 2, second));
      Real[] fourth = slope(x, moved(y, h, third));
      Real[] sum = new Real[x.length];
      Arrays.setAll(sum, i -> first[i].add(fourth[i]).add(second[i].add(third[i]).mul(2)));
      y = moved(y, h / 6, sum);
    }
    return y;
  }

  private static Real[] slope(Real[] x, Real[] y) {
    Real[] slope = new Real[x.length];
    Arrays.setAll(slope, i -> i == 0 ? x[0] : x[i].mul(y[i - 1]));
    return slope;
  }

  private static Real[] moved(Real[] y, double time, Real[] slope) {
    Real[] moved = new Real[y.length];
    Arrays.setAll(moved, i -> y[i].add(slope[i].mul(time)));
    return moved;
  }
}
