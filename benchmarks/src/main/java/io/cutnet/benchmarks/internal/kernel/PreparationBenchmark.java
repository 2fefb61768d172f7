package io.cutnet.benchmarks.internal.kernel;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Tracing {@code size} operations, rewriting their net, compiling the kernel and running it once.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx8g")
@Warmup(iterations = 1)
@Measurement(iterations = 2)
public class PreparationBenchmark {
  @Param({"5000", "50000", "500000", "5000000"})
  public int size;

  @Benchmark
  public double[] prepare() {
    double[] point = Rosenbrock.point(size / Rosenbrock.OPERATIONS_PER_TERM + 1);
    return Rosenbrock.trace(point.length).grad().at(point);
  }
}
