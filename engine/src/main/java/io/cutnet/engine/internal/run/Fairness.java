package io.cutnet.engine.internal.run;

/**
 * Says when a scheduler, which otherwise goes depth first, must give each of its pairs a turn. Such
 * a <em>sweep</em> has one of two reasons.
 *
 * <p>Time: so that no pair waits for ever. Turns out of order are slow and open up more of the net,
 * so these sweeps are short, may grow the net little, and are ever further apart.
 *
 * <p>Memory: the net has outgrown a threshold, and what fills it may be garbage, or a stream whose
 * consumers have not run. A turn then lasts until the net has grown a little. The pairs that would
 * fire last go first and may grow it most, so that each stage of a stream outruns the one before.
 * If the net grows by a quarter in spite of such sweeps, the threshold doubles.
 *
 * <p>Time is in rewrites or units of fuel, and size in nodes.
 */
public final class Fairness {
  private static final long FIRST_SWEEP = 1 << 16;

  /** The time between two sweeps, for each pair that the first left. */
  private static final long TIME_FOR_A_PAIR = 1 << 16;

  /** A sweep for time takes one part in so many. */
  private static final int SHARE = 32;

  private static final int BYTES_FOR_A_NODE = 256;
  private static final int NEAR = 1 << 18;
  private static final long NEVER = Long.MAX_VALUE / 2;
  private static final int LEAST_ROOM = 16;
  private static final int SHORTEST_TURN_FOR_MEMORY = 1 << 12;

  private final long nodeLimit;
  private long interval = FIRST_SWEEP;
  private long nextSweep = FIRST_SWEEP;
  private long threshold;
  private long sizeAfterSweep;
  private boolean forMemory;
  private boolean sweeping;
  private long quantum;

  /** How much the net may grow in the next turn. */
  private long room;

  private long turnStart;
  private long turnEnd;
  private long turnSize;

  /** Starts with this threshold, or one well within the limits on nodes and memory. */
  public Fairness(long threshold, Limits limits) {
    nodeLimit = limits.nodes();
    this.threshold =
        Math.min(
            threshold,
            Math.min(nodeLimit / 2, Runtime.getRuntime().maxMemory() / BYTES_FOR_A_NODE));
  }

  private Fairness() {
    nodeLimit = NEVER;
    threshold = NEVER;
    nextSweep = NEVER;
  }

  /** Asks for no sweep. Strict rules need all their pairs to end, and have no streams. */
  public static Fairness none() {
    return new Fairness();
  }

  /** Whether a sweep that is due now is due for memory. */
  public boolean isForMemory(long now) {
    return now < nextSweep;
  }

  /** Whether a size is so near the threshold that the caller must keep it up to date. */
  public boolean isNear(long size) {
    return size > threshold - threshold / 4 || size + NEAR > threshold;
  }

  public boolean isSweeping() {
    return sweeping;
  }

  /** How long the present pair may run on, with those that it makes; 0 if its turn is over. */
  public long allowance(long now, long size) {
    if (sweeping) {
      // A turn that does not grow the net earns longer stretches between two looks.
      long stretch = turnSize - size + (now - turnStart) / 4;
      return size >= turnSize ? 0 : Math.max(0, Math.min(stretch, turnEnd - now));
    }
    if (size > threshold + threshold / 4) {
      threshold = size + Math.min(size, (nodeLimit - size) / 2);
    }
    long spare = Math.max(threshold, sizeAfterSweep) - size;
    long stretch = spare + LEAST_ROOM + (now - turnStart) / 4;
    return spare < 0 ? 0 : Math.max(0, Math.min(stretch, nextSweep - now));
  }

  /** Begins a sweep, and says whether the pair that would fire last is to go first. */
  public boolean beginSweep(long now, int pairs) {
    sweeping = true;
    forMemory = isForMemory(now);
    quantum = interval / SHARE / Math.max(1, pairs);
    room = forMemory ? threshold / 64 : Math.min(threshold / 64, quantum / SHARE) + 4 * LEAST_ROOM;
    turnSize = Long.MAX_VALUE;
    return forMemory;
  }

  /**
   * Begins a turn, of at least one rewrite.
   *
   * @param ready whether the pair has its inputs; without them its work would only fill the heap
   * @param consumes whether it works on data that is there, and not on a number
   */
  public void beginTurn(long now, long size, boolean ready, boolean consumes) {
    long length = forMemory ? Math.max(SHORTEST_TURN_FOR_MEMORY, nextSweep - now) : quantum;
    turnStart = now;
    turnEnd = now + (ready ? Math.max(1, length) : 1);
    room /= forMemory && size >= turnSize ? 4 : 1;
    turnSize = size + LEAST_ROOM + (forMemory && !consumes ? room / 32 : room);
  }

  public void endSweep(long now, long size, int pairs) {
    sweeping = false;
    sizeAfterSweep = size;
    turnStart = now;
    if (!forMemory) {
      interval = Math.max(2 * interval, pairs * TIME_FOR_A_PAIR);
      nextSweep = now + interval;
    }
  }
}
