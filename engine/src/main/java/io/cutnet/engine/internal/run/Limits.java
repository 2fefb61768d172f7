package io.cutnet.engine.internal.run;

/**
 * When a run must stop.
 *
 * @param rewrites the most rewrites
 * @param nanoseconds the longest time from the start of the run
 * @param nodes the most nodes alive at once; the size of the Java heap bounds them too
 */
public record Limits(long rewrites, long nanoseconds, long nodes) {
  public static final Limits NONE = new Limits(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

  public Limits withRewrites(long rewrites) {
    return new Limits(rewrites, nanoseconds, nodes);
  }

  public Limits withNanoseconds(long nanoseconds) {
    return new Limits(rewrites, nanoseconds, nodes);
  }

  public Limits withNodes(long nodes) {
    return new Limits(rewrites, nanoseconds, nodes);
  }
}
