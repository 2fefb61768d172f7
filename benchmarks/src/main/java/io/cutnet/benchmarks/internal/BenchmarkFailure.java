package io.cutnet.benchmarks.internal;

/** A benchmark that could not be run, or whose contenders disagree. */
public final class BenchmarkFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BenchmarkFailure(String message) {
    super(message);
  }
}
