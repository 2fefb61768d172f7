package io.cutnet.benchmarks.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How many times faster Cutnet is than another contender.
 *
 * @param ratios by workload, the other's time divided by Cutnet's; never empty
 */
public record Comparison(String contender, String against, Map<String, Double> ratios) {
  /** Cutnet against each peer on as many threads, and then its threads against its one. */
  public static List<Comparison> of(List<Measurement> races, List<Integer> threads) {
    List<Comparison> comparisons = new ArrayList<>();
    for (String peer : List.of(Measurement.INPLA, Measurement.MAUDE)) {
      for (int count : threads) {
        comparisons.add(between(races, Measurement.cutnetOn(count), Measurement.on(peer, count)));
      }
    }
    for (int count : threads) {
      if (count > 1) {
        comparisons.add(between(races, Measurement.cutnetOn(count), Measurement.CUTNET));
      }
    }
    comparisons.removeIf(comparison -> comparison.ratios().isEmpty());
    return comparisons;
  }

  private static Comparison between(List<Measurement> races, String contender, String against) {
    Map<String, Double> ratios = new LinkedHashMap<>();
    for (Measurement ours : races) {
      for (Measurement theirs : races) {
        if (ours.contender().equals(contender)
            && theirs.contender().equals(against)
            && ours.workload().equals(theirs.workload())) {
          ratios.put(ours.workload(), theirs.seconds() / ours.seconds());
        }
      }
    }
    return new Comparison(contender, against, ratios);
  }

  public double geometricMean() {
    return Math.exp(ratios.values().stream().mapToDouble(Math::log).average().orElseThrow());
  }

  /** The workload with the least ratio, and that ratio. */
  public Map.Entry<String, Double> worst() {
    return Collections.min(ratios.entrySet(), Map.Entry.comparingByValue());
  }
}
