package io.cutnet.rules.internal.pipeline;

import io.cutnet.rules.internal.ad.Gradient;
import java.util.OptionalLong;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What one pipeline made of a formula. If it stopped early, the counts are those so far.
 *
 * @param gradient the result, or null if it stopped early
 * @param limit the limit that it hit or why it does not take the program, or null
 * @param flops those of the value and the derivatives together
 * @param counts the rewrites by rule name, of transforming the net and of reducing it
 * @param tape the reals that the primal code keeps for the reverse pass, if there is one
 * @param depth the rounds of the reductions when every available redex fires at once
 * @param nanoseconds the time to transform and reduce
 */
public record PipelineRow(
    Via via,
    @Nullable Gradient gradient,
    @Nullable String limit,
    long flops,
    SortedMap<String, Long> counts,
    OptionalLong tape,
    long peakNodes,
    OptionalLong depth,
    long nanoseconds) {
  /** All the rewrites. */
  public long rewrites() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
