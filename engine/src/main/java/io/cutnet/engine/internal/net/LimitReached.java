package io.cutnet.engine.internal.net;

/** Ends a reduction that may not go on. The counts so far stay with the run. */
public final class LimitReached extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What ran out. */
  public enum Limit {
    REWRITES,
    TIME,
    MEMORY,
    /** The thread that started the run was interrupted. Its flag stays set. */
    INTERRUPT
  }

  private final Limit limit;

  public LimitReached(Limit limit, String message) {
    super(message, null, false, false);
    this.limit = limit;
  }

  /** The limit of the Java heap. */
  public static LimitReached memory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new LimitReached(Limit.MEMORY, "the net outgrew the " + megabytes + " MB of memory");
  }

  public static LimitReached interrupt() {
    return new LimitReached(Limit.INTERRUPT, "interrupted");
  }

  public Limit limit() {
    return limit;
  }
}
