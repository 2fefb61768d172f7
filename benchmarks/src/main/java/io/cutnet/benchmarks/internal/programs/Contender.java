package io.cutnet.benchmarks.internal.programs;

import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.benchmarks.internal.Measurement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** An engine on a number of threads, with those of its modes that may still be its best. */
final class Contender {
  /** A mode within this factor of the best may owe its place to noise. */
  private static final double CLOSE = 1.25;

  /** The noise of starting a process, which decides the shortest runs. */
  private static final double SECONDS_OF_JITTER = 0.2;

  final String engine;
  final int threads;
  private final List<Mode> modes;
  private double spent;

  Contender(String engine, int threads, List<Mode> modes) {
    this.engine = engine;
    this.threads = threads;
    this.modes = new ArrayList<>(modes);
  }

  String name() {
    return Measurement.on(engine, threads);
  }

  Optional<Mode> best() {
    return modes.stream()
        .filter(mode -> !mode.runs().isEmpty())
        .min(Comparator.comparingDouble(mode -> mode.median().seconds()));
  }

  /** The time beyond which a mode is not the best. */
  double cutoff() {
    return best()
        .map(mode -> mode.median().seconds() * CLOSE + SECONDS_OF_JITTER)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The modes of the next round: all at first, and then the close ones while time is left. */
  List<Mode> due(double seconds) {
    double cutoff = cutoff();
    return modes.stream()
        .filter(
            mode -> mode.runs().isEmpty() || (spent < seconds && mode.median().seconds() <= cutoff))
        .toList();
  }

  void count(Mode mode, Execution run) {
    mode.runs().add(run);
    spent += run.seconds();
  }

  void drop(Mode mode) {
    modes.remove(mode);
  }

  boolean isOut() {
    return modes.isEmpty();
  }
}
