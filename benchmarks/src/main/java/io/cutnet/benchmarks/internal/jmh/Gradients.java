package io.cutnet.benchmarks.internal.jmh;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.pipeline.Differentiation;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Via;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All that {@code grad} does, from the text of a large formula to its gradient. */
@State(Scope.Benchmark)
public class Gradients {
  static final double[] POINT = {0.5, 0.25};

  @Param({"long", "wide"})
  public String shape;

  @Param({"100000", "1000000"})
  public int size;

  private Source source;

  static Source formula(String shape, int size) {
    boolean wide = shape.equals("wide");
    return new Source(shape, wide ? Workloads.wideFormula(size) : Workloads.longFormula(size));
  }

  @Setup
  public void prepare() {
    source = formula(shape, size);
  }

  @Benchmark
  public double[] cutnet() {
    Run run = new Run();
    return Differentiation.once(Formula.read(source), Via.TF, false, POINT, run).row(0);
  }
}
