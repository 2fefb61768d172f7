package io.cutnet.engine.internal.heap;

/**
 * How long an idle worker waits before it asks for work. Sharing can cost more than it saves, as
 * when two threads write into one list, so the crew's pace with the last helper is held against its
 * pace just before. Times are in nanoseconds, and progress is fuel drawn.
 */
final class Patience {
  /** A wait this long is enough to measure the pace without the helper. */
  private static final long SAMPLE = 2_000_000;

  private static final long LONGEST = 500_000_000;

  /** After help that did not pay, the crew goes on without it for so many times as long. */
  private static final int PENALTY = 4;

  private long since;
  private long progressThen;
  private double paceBefore;
  private boolean helped;
  private long wait;

  Patience(long now) {
    since = now;
  }

  /** A helper has been given work. */
  void shared(long now, long progress) {
    paceBefore = lap(now, progress);
    helped = true;
  }

  /** There was nothing to give. Gives how long to wait before asking again. */
  long refused() {
    wait = Math.min(LONGEST, 2 * wait + SAMPLE / 4);
    return wait;
  }

  /** One of so many busy workers has run out of work. Gives how long it should wait. */
  long idle(long now, long progress, int busy) {
    long lasted = now - since;
    double pace = lap(now, progress);
    if (helped) {
      boolean paid = pace > paceBefore * (1 + 0.5 / busy) && lasted > SAMPLE / 4;
      wait = paid ? Math.min(SAMPLE, lasted / 16) : Math.min(LONGEST, 2 * wait + PENALTY * lasted);
      helped = false;
    }
    return wait;
  }

  private double lap(long now, long progress) {
    double pace = (progress - progressThen) / (now - since + 1.0);
    since = now;
    progressThen = progress;
    return pace;
  }
}
