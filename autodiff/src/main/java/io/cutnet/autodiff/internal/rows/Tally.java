package io.cutnet.autodiff.internal.rows;

import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;

/** A {@link RowSum} under way. It belongs to one thread, which shares out the work. */
public final class Tally {
  private static final double[] NOTHING = {};

  /** Less work than this is done sooner than another thread wakes. */
  private static final long FLOPS_WORTH_SHARING = 100_000;

  /** About how many partial sums are held before they are added to the totals. */
  private static final int PARTIALS_PER_WAVE = 1 << 18;

  private final RowSum sum;
  private final int blockRows;
  private final double[] shared;

  /** The parameters, the number of rows so far, and the sums so far. */
  private final double[] state;

  /** The rows of an unfinished block. */
  private final double[] waiting;

  private double[][] partials;
  private int waitingRows;
  private int threads;

  Tally(RowSum sum) {
    this.sum = sum;
    blockRows = sum.body.rows();
    shared = new double[sum.shared];
    state = new double[sum.parameters + 1 + sum.terms];
    waiting = new double[blockRows * sum.columns];
    partials = new double[1][sum.terms];
  }

  void reset(double[] parameters, int threadCount) {
    threads = threadCount;
    Arrays.fill(state, 0);
    System.arraycopy(parameters, 0, state, 0, sum.parameters);
    sum.before.run(parameters, shared);
  }

  /** Adds the first so many rows of an array, in which they lie one after the other. */
  public void add(double[] rows, int count) {
    int done = waitingRows == 0 ? 0 : Math.min(count, blockRows - waitingRows);
    hold(rows, 0, done);
    if (waitingRows == blockRows) {
      flush();
    }
    int whole = (count - done) / blockRows * blockRows;
    addBlocks(rows, done, whole, NOTHING);
    hold(rows, done + whole, count - done - whole);
  }

  /** Gives the totals, after the last row. */
  public void finish(double[] totals) {
    flush();
    if (state[sum.parameters] == 0) {
      Arrays.fill(totals, 0, sum.totals, 0);
    } else {
      sum.after.run(state, totals);
    }
  }

  private void hold(double[] rows, int first, int count) {
    System.arraycopy(
        rows, first * sum.columns, waiting, waitingRows * sum.columns, count * sum.columns);
    waitingRows += count;
  }

  private void flush() {
    addBlocks(waiting, 0, waitingRows, NOTHING);
    waitingRows = 0;
  }

  /** Adds rows from the start of a block. Only the last block of all may be short. */
  void addBlocks(double[] rows, int first, int count, double[] perRow) {
    boolean alone = threads == 1 || count * sum.flopsPerRow() < FLOPS_WORTH_SHARING;
    int wave = alone ? 1 : Math.max(Math.min(threads, 1024), PARTIALS_PER_WAVE / (sum.terms + 64));
    for (int done = 0; done < count; ) {
      int length = Math.min(count - done, wave * blockRows);
      int blocks = (length + blockRows - 1) / blockRows;
      if (blocks == 1) {
        sum.body.run(shared, rows, first + done, length, partials[0], perRow);
      } else {
        share(rows, first + done, length, blocks, perRow);
      }
      for (int block = 0; block < blocks; block++) {
        for (int i = 0; i < sum.terms; i++) {
          state[sum.parameters + 1 + i] += partials[block][i];
        }
      }
      done += length;
    }
    state[sum.parameters] += count;
  }

  private void share(double[] rows, int first, int count, int blocks, double[] perRow) {
    if (partials.length < blocks) {
      partials = new double[blocks][sum.terms];
    }
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int block = next.getAndIncrement(); block < blocks; block = next.getAndIncrement()) {
            int start = block * blockRows;
            sum.body.run(
                shared,
                rows,
                first + start,
                Math.min(blockRows, count - start),
                partials[block],
                perRow);
          }
        };
    ForkJoinTask<?>[] tasks = new ForkJoinTask<?>[Math.min(threads, blocks)];
    Arrays.setAll(tasks, i -> ForkJoinTask.adapt(work));
    ForkJoinTask.invokeAll(tasks);
  }
}
