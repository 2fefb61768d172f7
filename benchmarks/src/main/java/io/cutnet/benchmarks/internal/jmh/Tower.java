package io.cutnet.benchmarks.internal.jmh;

import io.cutnet.benchmarks.internal.baseline.ClosureEvaluator;
import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Commutation;
import io.cutnet.rules.internal.strategy.Reduction;
import io.cutnet.rules.internal.strategy.Strategy;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A tower of {@code twice} under {@code safe}: 2^size flops, and as many calls and copies. */
@State(Scope.Benchmark)
public class Tower {
  @Param({"24"})
  public int size;

  private Program program;
  private Reduction reduction;
  private ClosureEvaluator evaluator;

  @Setup
  public void prepare() {
    program = Parser.parse(Workloads.tower(size));
    reduction = Reduction.of(program, Strategy.SAFE, Commutation.NONE);
    evaluator = new ClosureEvaluator(program.term());
  }

  @Benchmark
  public double cutnet() {
    return reduction.run(new Run()).value().orElseThrow().numbers()[0];
  }

  @Benchmark
  public double closures() {
    return evaluator.reals()[0];
  }

  @Benchmark
  public double substitution() {
    Reducer.Outcome outcome = Reducer.reduce(program.term(), Reducer.Strategy.SAFE, Long.MAX_VALUE);
    return outcome.value().orElseThrow().numbers()[0];
  }
}
