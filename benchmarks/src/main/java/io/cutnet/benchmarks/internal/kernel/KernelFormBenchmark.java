package io.cutnet.benchmarks.internal.kernel;

import io.cutnet.autodiff.RealFunction;
import io.cutnet.autodiff.internal.kernel.Kernel;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The two forms of kernel on the gradient of {@code size} traced operations. Where they cross is
 * where {@link Kernel#LARGEST_BYTECODE} belongs; the kernel has about twice that many nodes.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelFormBenchmark {
  @Param({"100", "1000", "3000", "10000", "30000", "100000"})
  public int size;

  @Param({"bytecode", "instructions"})
  public String form;

  private RealFunction gradient;
  private double[] point;
  private double[] partials;

  @Setup
  public void prepare() {
    point = Rosenbrock.point(size / Rosenbrock.OPERATIONS_PER_TERM + 1);
    gradient = Rosenbrock.trace(point.length).grad();
    System.setProperty(Kernel.FORM_PROPERTY, form);
    try {
      partials = gradient.at(point);
    } finally {
      System.clearProperty(Kernel.FORM_PROPERTY);
    }
  }

  @Benchmark
  public double[] evaluate() {
    gradient.evaluate(point, partials);
    return partials;
  }
}
