package io.cutnet.viz.internal.trace;

import io.cutnet.viz.internal.scene.Scene;
import java.util.List;
import java.util.SortedMap;

/**
 * The chosen frames of a run, and its progress over all its steps.
 *
 * @param frames at least one
 * @param ending why the trace stops before the run is done, or nothing if it does not
 */
public record Trace(String title, List<Frame> frames, List<Sample> samples, String ending) {
  /**
   * A moment of a run.
   *
   * @param step the rewrites so far
   * @param rule the rule about to fire, or nothing at the start of a stage and at the end
   * @param isFlop whether that rule is a flop
   * @param term the net read back, or nothing
   * @param counts the rewrites so far, by rule
   * @param nodes the size of the whole net
   * @param net tells the nets of one run apart, since keys of nodes hold within one net only
   */
  public record Frame(
      long step,
      String stage,
      String rule,
      boolean isFlop,
      String term,
      SortedMap<String, Long> counts,
      long flops,
      int nodes,
      int net,
      Scene scene) {}

  /** The flops after so many steps, and the largest net since the sample before. */
  public record Sample(long step, long flops, int nodes) {}
}
