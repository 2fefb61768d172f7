package io.cutnet.benchmarks.internal.kernel;

import io.cutnet.autodiff.RealFunction;
import io.cutnet.autodiff.internal.kernel.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The two forms of kernel on the gradient of {@code size} traced operations. Where they cross is
 * where {@link Kernel#LARGEST_BYTECODE} belongs; the kernel has about twice that many nodes.
 */
@State(Scope.Thread)
public class KernelFormBenchmark {
  @Param({"100", "1000", "3000", "10000", "30000", "100000"})
  public int size;

  private RealFunction compiled;
  private RealFunction interpreted;
  private double[] point;
  private double[] partials;

  @Setup
  public void prepare() {
    point = Rosenbrock.point(size / Rosenbrock.OPERATIONS_PER_TERM + 1);
    partials = new double[point.length];
    compiled = gradientAs("bytecode");
    interpreted = gradientAs("instructions");
  }

  private RealFunction gradientAs(String form) {
    RealFunction gradient = Rosenbrock.trace(point.length).grad();
    System.setProperty(Kernel.FORM_PROPERTY, form);
    try {
      gradient.evaluate(point, partials);
    } finally {
      System.clearProperty(Kernel.FORM_PROPERTY);
    }
    return gradient;
  }

  @Benchmark
  public double[] bytecode() {
    compiled.evaluate(point, partials);
    return partials;
  }

  @Benchmark
  public double[] instructions() {
    interpreted.evaluate(point, partials);
    return partials;
  }
}
