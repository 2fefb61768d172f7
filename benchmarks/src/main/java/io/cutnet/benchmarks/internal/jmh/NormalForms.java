package io.cutnet.benchmarks.internal.jmh;

import io.cutnet.benchmarks.internal.baseline.Evaluation;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.untyped.NormalOrder;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.calculus.internal.untyped.UntypedParser;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Outcome;
import io.cutnet.rules.internal.strategy.Reduction;
import io.cutnet.rules.internal.strategy.Strategy;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Untyped terms under {@code full}, from a prepared term to the tree of its normal form. */
@State(Scope.Benchmark)
public class NormalForms {
  /** A full tree of this depth has about 131,000 nodes. */
  private static final int TREE_DEPTH = 15;

  @Param({"scott 7", "church 5", "trees 1", "trees 10"})
  public String term;

  private Untyped parsed;
  private Reduction reduction;
  private Evaluation evaluation;

  @Setup
  public void prepare() {
    String[] words = term.split(" ", 2);
    int size = Integer.parseInt(words[1]);
    String text =
        switch (words[0]) {
          case "scott" -> Workloads.scottFactorials(size);
          case "church" -> Workloads.churchPower(size);
          default -> Workloads.churchTree(size, TREE_DEPTH);
        };
    parsed = UntypedParser.parse(new Source(term, text)).get(0);
    reduction = Reduction.of(parsed, Strategy.FULL);
    evaluation = new Evaluation(parsed);
  }

  @Benchmark
  public Untyped cutnet() {
    return ((Outcome.OfUntyped) reduction.run(new Run())).term();
  }

  @Benchmark
  public Untyped evaluation() {
    return evaluation.normalForm();
  }

  @Benchmark
  public Untyped substitution() {
    return NormalOrder.normalise(parsed, Long.MAX_VALUE).term();
  }
}
