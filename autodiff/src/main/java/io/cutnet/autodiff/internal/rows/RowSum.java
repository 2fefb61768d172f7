package io.cutnet.autodiff.internal.rows;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.kernel.BlockKernel;
import io.cutnet.autodiff.internal.kernel.Kernel;
import io.cutnet.autodiff.internal.kernel.Pool;

/**
 * The sum of a circuit's outputs over rows of data. Rows are added in blocks of a fixed size, and
 * the blocks in order, so the bits of the result depend neither on threads nor on batches.
 */
public final class RowSum {
  final Kernel before;
  final BlockKernel body;
  final Kernel after;
  final int parameters;
  final int columns;
  final int shared;
  final int terms;
  final int totals;
  private final long flopsPerRow;
  private final Pool<Tally> pool = new Pool<>(() -> new Tally(this));

  /**
   * Compiles a sum.
   *
   * @param parameters how many inputs are the same for all rows; the columns of a row follow
   * @param values how many outputs are added up exactly as they are, with nothing factored out
   * @param totals how many outputs are added up, those included; the rest are kept for each row
   */
  public RowSum(Circuit circuit, int parameters, int values, int totals) {
    Hoisting.Stages stages = Hoisting.split(circuit, parameters, values, totals);
    this.parameters = parameters;
    this.totals = totals;
    columns = circuit.inputs() - parameters;
    shared = stages.before().outputs();
    terms = stages.after().inputs() - parameters - 1;
    before = Kernel.compile(stages.before());
    body = new BlockKernel(stages.body(), shared, terms);
    after = Kernel.compile(stages.after());
    flopsPerRow = stages.body().flops() + terms;
  }

  /** The flops that each row adds, its share of the sums included. */
  public long flopsPerRow() {
    return flopsPerRow;
  }

  /** Starts a sum over rows that come in batches. No output may be kept for each row. */
  public Tally start(double[] parameterValues, int threads) {
    Tally tally = new Tally(this);
    tally.reset(parameterValues, threads);
    return tally;
  }

  /** Sums over rows that are all at hand, one after the other in an array. */
  public void sum(
      double[] parameterValues, double[] rows, int threads, double[] sums, double[] perRow) {
    Tally tally = pool.take();
    tally.reset(parameterValues, threads);
    tally.addBlocks(rows, 0, rows.length / columns, perRow);
    tally.finish(sums);
    pool.giveBack(tally);
  }
}
