package io.cutnet.engine.internal.heap;

/**
 * Decides by measurement whether one worker or all should run. Helpers can cost more than they
 * save: two threads may write into one list, or take the core that the JIT needs. So each way is
 * tried for a moment, and the faster is kept for ever longer. Times are in nanoseconds.
 */
final class Pace {
  /** How long a pace is measured. A trial first has a third of that to get going. */
  private static final long LAP = 24_000_000;

  private static final long SHORTEST_TERM = 100_000_000;
  private static final long LONGEST_TERM = 2_000_000_000;

  /** How much faster one worker must be than all, to go on alone. */
  private static final double GAIN = 1.05;

  private enum Phase {
    /** The way that is kept. */
    TERM,
    STARTING_TRIAL,
    TRIAL
  }

  private final int threads;
  private boolean together;
  private Phase phase = Phase.TERM;
  private long term = SHORTEST_TERM / 2;
  private long termEnd;
  private long since;
  private long rewritesThen;

  /** The pace of the way that is kept, just before the trial of the other. */
  private double standing;

  /**
   * Starts to measure.
   *
   * @param alone how long to keep to one worker at first; with 0, all start at once
   */
  Pace(int threads, long alone, long now, long rewrites) {
    this.threads = threads;
    together = alone == 0;
    termEnd = now + (together ? SHORTEST_TERM : alone);
    lap(now, rewrites);
  }

  /** How many workers may be busy. */
  int workers() {
    return together == (phase == Phase.TERM) ? threads : 1;
  }

  /** Takes note of the rewrites so far. */
  void measure(long now, long rewrites) {
    if (threads == 1 || now - since < (phase == Phase.STARTING_TRIAL ? LAP / 3 : LAP)) {
      return;
    }
    double pace = lap(now, rewrites);
    switch (phase) {
      case TERM -> {
        standing = pace;
        phase = now - termEnd >= 0 ? Phase.STARTING_TRIAL : phase;
      }
      case STARTING_TRIAL -> phase = Phase.TRIAL;
      case TRIAL -> {
        boolean changes = together ? pace > GAIN * standing : GAIN * pace > standing;
        together ^= changes;
        term = changes ? SHORTEST_TERM : Math.min(LONGEST_TERM, 2 * term);
        termEnd = now + term;
        phase = Phase.TERM;
      }
    }
  }

  private double lap(long now, long rewrites) {
    double pace = (rewrites - rewritesThen) / (now - since + 1.0);
    since = now;
    rewritesThen = rewrites;
    return pace;
  }
}
