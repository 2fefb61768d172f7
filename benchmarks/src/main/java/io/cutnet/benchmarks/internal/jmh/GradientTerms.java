package io.cutnet.benchmarks.internal.jmh;

import io.cutnet.benchmarks.internal.baseline.ClosureEvaluator;
import io.cutnet.calculus.internal.linear.LinearParser;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.TreePipeline;
import io.cutnet.calculus.internal.reference.Reducer;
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

/**
 * Evaluating T(F(P)) as a term, which is all that the baselines can do. The formulas are small,
 * since the term grows with the lets times the live variables.
 */
@State(Scope.Benchmark)
public class GradientTerms {
  @Param({"long", "wide"})
  public String shape;

  @Param({"200"})
  public int size;

  private Program program;
  private Reduction reduction;
  private ClosureEvaluator evaluator;

  @Setup
  public void prepare() {
    Stage formula = Stage.of(LinearParser.parse(Gradients.formula(shape, size)));
    program = TreePipeline.TF.close(TreePipeline.TF.transform(formula), Gradients.POINT);
    reduction = Reduction.of(program, Strategy.SAFE, Commutation.NONE);
    evaluator = new ClosureEvaluator(program.term());
  }

  @Benchmark
  public double[] cutnet() {
    return reduction.run(new Run()).value().orElseThrow().numbers();
  }

  @Benchmark
  public double[] closures() {
    return evaluator.reals();
  }

  @Benchmark
  public double[] substitution() {
    Reducer.Outcome outcome = Reducer.reduce(program.term(), Reducer.Strategy.SAFE, Long.MAX_VALUE);
    return outcome.value().orElseThrow().numbers();
  }
}
