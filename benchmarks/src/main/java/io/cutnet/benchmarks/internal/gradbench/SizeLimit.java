package io.cutnet.benchmarks.internal.gradbench;

/** Refuses, before any work, a problem whose net would not fit in memory. */
final class SizeLimit {
  private static final long MOST_OPERATIONS = 5_000_000;
  private static final long BYTES_PER_OPERATION = 1_500;

  private SizeLimit() {}

  static void require(double operations) {
    long most = Math.min(MOST_OPERATIONS, Runtime.getRuntime().maxMemory() / BYTES_PER_OPERATION);
    if (operations > most) {
      throw new IllegalArgumentException(
          "this input has about "
              + (long) operations
              + " operations to trace, past the limit of "
              + most);
    }
  }
}
