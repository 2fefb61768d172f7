package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.strategy.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * One formula through every pipeline.
 *
 * @param primalFlops the flops of the value alone
 */
public record PipelineComparison(long primalFlops, List<PipelineRow> rows) {
  /** The pipelines add up in different orders. */
  private static final double TOLERANCE = 1e-9;

  /**
   * Runs each pipeline at a point.
   *
   * @param limits those of each row by itself
   */
  public static PipelineComparison of(
      Formula formula, boolean literal, double[] point, Limits limits) {
    long primalFlops = formula.flops(point);
    List<PipelineRow> rows = new ArrayList<>();
    for (Via via : Via.values()) {
      if (Comparison.goesOn(rows)) {
        rows.add(row(formula, via, literal, point, limits));
      }
    }
    return new PipelineComparison(primalFlops, List.copyOf(rows));
  }

  /** The stepper runs every row, so that peaks and times are measured alike. */
  private static PipelineRow row(
      Formula formula, Via via, boolean literal, double[] point, Limits limits) {
    Run run = new Run(limits).on(Run.Path.STEPPER);
    Gradient gradient = null;
    String limit = null;
    OptionalLong tape = OptionalLong.empty();
    OptionalLong depth = OptionalLong.empty();
    long time = 0;
    try {
      Differentiation differentiation = Differentiation.of(formula, via, literal, run);
      gradient = differentiation.at(point, run);
      time = run.nanoseconds();
      if (via != Via.FORWARD) {
        tape = OptionalLong.of(LinearMaps.tape(differentiation.proof()));
      }
      Run rounds = new Run(limits).in(Order.ROUNDS);
      differentiation.at(point, rounds);
      depth = OptionalLong.of(rounds.rounds());
    } catch (LimitReached | SourceException e) {
      if (e instanceof SourceException refusal && refusal.kind() == SourceException.Kind.TYPE) {
        throw e;
      } else if (gradient == null) {
        limit = e.getMessage();
        time = run.nanoseconds();
      }
    }
    long flops = Family.FLOP.count(run);
    return new PipelineRow(
        via, gradient, limit, flops, run.counts(), tape, run.peakNodes(), depth, time);
  }

  /** Whether the rows that finished have the same value and derivatives, up to rounding. */
  public boolean agree() {
    List<Gradient> results =
        rows.stream().map(PipelineRow::gradient).filter(Objects::nonNull).toList();
    return results.stream().allMatch(result -> agree(results.get(0), result));
  }

  private static boolean agree(Gradient one, Gradient other) {
    boolean close = one.value().isCloseTo(other.value(), TOLERANCE);
    for (int result = 0; close && result < one.results(); result++) {
      double[] these = one.row(result);
      double[] those = other.row(result);
      for (int i = 0; i < these.length; i++) {
        close &= new Value.Real(these[i]).isCloseTo(new Value.Real(those[i]), TOLERANCE);
      }
    }
    return close;
  }
}
