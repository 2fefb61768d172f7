package io.cutnet.viz.internal.trace;

/**
 * Which frames of a run to keep. The frame of step n shows the net after n rewrites, with the next
 * one marked.
 *
 * @param from the first step
 * @param to the last step
 * @param every keep one in so many of the frames that are otherwise chosen
 * @param onlyFlops keep only frames whose next rewrite is a flop
 */
public record Selection(long from, long to, long every, boolean onlyFlops) {
  public static final Selection ALL = new Selection(0, Long.MAX_VALUE, 1, false);

  /** Throws {@link IllegalArgumentException}, with a message for the user, on wrong usage. */
  public Selection {
    if (from < 0) {
      throw new IllegalArgumentException("--from cannot be negative");
    }
    if (to < from) {
      throw new IllegalArgumentException("--to cannot be less than --from");
    }
    if (every < 1) {
      throw new IllegalArgumentException("--every must be at least 1");
    }
  }
}
