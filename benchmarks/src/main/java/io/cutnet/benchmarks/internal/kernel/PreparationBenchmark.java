package io.cutnet.benchmarks.internal.kernel;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Tracing {@code size} operations, rewriting their net, compiling the kernel and running it once.
 */
@State(Scope.Thread)
public class PreparationBenchmark {
  @Param({"5000", "50000", "500000", "5000000"})
  public int size;

  @Benchmark
  public double[] cutnet() {
    double[] point = Rosenbrock.point(size / Rosenbrock.OPERATIONS_PER_TERM + 1);
    return Rosenbrock.trace(point.length).grad().at(point);
  }
}
