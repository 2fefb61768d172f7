package io.cutnet.engine.internal.heap;

/**
 * How much work changes hands in a steal, and how often. It adapts so that both sides then have
 * enough to do. Times are in nanoseconds.
 */
final class Grain {
  /** Work that lasts less than this did not pay for being handed over. */
  private static final long ENOUGH = 1_000_000;

  private static final long SHORTEST_BACKOFF = 100_000;
  private static final long LONGEST_BACKOFF = 50_000_000;
  private static final int MOST = 1 << 10;

  private int pairs = 1;
  private int unrolling;
  private long lastSteal = System.nanoTime();
  private long backoff;

  /** The most pairs to hand over. */
  int pairs() {
    return pairs;
  }

  /**
   * How many steps the thief is to take breadth first. Where the work is a loop of small tasks, it
   * then has so many tasks left when the rest of the loop is stolen back.
   */
  int unrolling() {
    return unrolling;
  }

  /** How long until the next request may be made. */
  long delay(long now) {
    return lastSteal + backoff - now;
  }

  /** A request has been answered, with pairs or without. */
  void answered(long now, boolean given) {
    lastSteal = now;
    backoff = given ? backoff : longer();
  }

  /** The thief or the victim of the last steal has run out of work. */
  void idle(long now, boolean thief) {
    if (now - lastSteal >= ENOUGH) {
      backoff /= 4;
      pairs -= thief && now - lastSteal > 8 * ENOUGH ? pairs / 2 : 0;
      unrolling -= !thief && now - lastSteal > 8 * ENOUGH ? (unrolling + 1) / 2 : 0;
    } else if (thief ? pairs == MOST : unrolling == MOST) {
      backoff = longer();
    } else if (thief) {
      pairs = Math.min(MOST, 2 * pairs);
    } else {
      unrolling = Math.min(MOST, 2 * unrolling + 1);
    }
  }

  private long longer() {
    return Math.min(LONGEST_BACKOFF, 2 * backoff + SHORTEST_BACKOFF);
  }
}
