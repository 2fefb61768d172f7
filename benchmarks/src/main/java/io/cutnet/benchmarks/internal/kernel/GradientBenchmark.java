package io.cutnet.benchmarks.internal.kernel;

import io.cutnet.autodiff.RealFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One gradient of Rosenbrock's function of {@code size} inputs, three ways. */
@State(Scope.Thread)
public class GradientBenchmark {
  @Param({"10", "100", "1000"})
  public int size;

  private RealFunction gradient;
  private double[] point;
  private double[] partials;

  @Setup
  public void prepare() {
    gradient = Rosenbrock.trace(size).grad();
    point = Rosenbrock.point(size);
    partials = gradient.at(point);
  }

  @Benchmark
  public double[] cutnet() {
    gradient.evaluate(point, partials);
    return partials;
  }

  @Benchmark
  public double[] hipparchus() {
    Gradient sum = Gradient.constant(size, 0);
    Gradient x = Gradient.variable(size, 0, point[0]);
    for (int i = 1; i < size; i++) {
      Gradient next = Gradient.variable(size, i, point[i]);
      sum = sum.add(next.subtract(x.square()).square().multiply(100).add(x.subtract(1).square()));
      x = next;
    }
    return sum.getGradient();
  }

  @Benchmark
  public double[] byHand() {
    double fromLeft = 0;
    for (int i = 0; i + 1 < size; i++) {
      double valley = point[i + 1] - point[i] * point[i];
      partials[i] = fromLeft - 400 * point[i] * valley + 2 * (point[i] - 1);
      fromLeft = 200 * valley;
    }
    partials[size - 1] = fromLeft;
    return partials;
  }
}
