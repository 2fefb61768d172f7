package io.cutnet.rules.internal.strategy;

import io.cutnet.rules.internal.proof.Family;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What one strategy made of a term. If it hit a limit, the counts are those so far.
 *
 * @param outcome the result, or null if a limit came first
 * @param limit why it stopped early, or null
 * @param counts the rewrites by rule name
 * @param depth the rounds when every available redex fires at once, unless that hits a limit
 * @param nanoseconds the time to build the net, reduce it and read it back
 */
public record Row(
    Strategy strategy,
    Commutation sigma,
    @Nullable Outcome outcome,
    @Nullable String limit,
    SortedMap<String, Long> counts,
    long peakNodes,
    OptionalLong depth,
    long nanoseconds) {

  /** As in {@code need}, or {@code need+sigma-out}. */
  public String name() {
    return sigma == Commutation.NONE ? strategy.text() : strategy.text() + "+sigma-" + sigma.text();
  }

  public long flops() {
    return rewrites(Family.FLOP);
  }

  /** All the rewrites. */
  public long rewrites() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The rewrites of a family or, for null, those of none: asking for the result and reading it. */
  public long rewrites(@Nullable Family family) {
    long total = 0;
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      total += Family.of(count.getKey()) == family ? count.getValue() : 0;
    }
    return total;
  }
}
