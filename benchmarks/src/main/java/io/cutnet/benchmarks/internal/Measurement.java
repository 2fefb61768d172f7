package io.cutnet.benchmarks.internal;

import java.util.Map;

/**
 * One result of a benchmark.
 *
 * @param workload what was run, with its size
 * @param contender what ran it
 * @param mode which of the contender's modes was its best; empty if it has only one
 * @param figures named numbers, in the order they are shown
 */
public record Measurement(
    String workload, String contender, String mode, Map<String, Number> figures) {
  /** The name of the time of one run. */
  public static final String SECONDS = "seconds";

  /** The name of the time divided by Cutnet's on the same workload. */
  public static final String RATIO = "timesCutnet";

  /** The contender that is this project, on one thread. */
  public static final String CUTNET = "cutnet";

  /** The contender that is Inpla, on one thread. */
  public static final String INPLA = "inpla";

  /** The contender that is Maude. */
  public static final String MAUDE = "maude";

  public Measurement(String workload, String contender, Map<String, Number> figures) {
    this(workload, contender, "", figures);
  }

  /** The contender that is an engine on so many threads. */
  public static String on(String engine, int threads) {
    return threads == 1 ? engine : engine + ", " + threads + " threads";
  }

  public static String cutnetOn(int threads) {
    return on(CUTNET, threads);
  }

  public double seconds() {
    return figure(SECONDS);
  }

  /** A figure, or NaN if it was not measured. */
  public double figure(String name) {
    return figures.getOrDefault(name, Double.NaN).doubleValue();
  }
}
