package io.cutnet.engine.internal.notation;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;

/** The numbers of {@code rand}: a SplitMix64 sequence that any thread may draw from. */
final class Dice implements LongUnaryOperator {
  private static final long STRIDE = 0x9E3779B97F4A7C15L;

  private final AtomicLong state = new AtomicLong();

  void seed(long seed) {
    state.set(seed);
  }

  /** A number from 0 to just below the size of the bound; a bound of 0 is a division by zero. */
  @Override
  public long applyAsLong(long bound) {
    long bits = state.addAndGet(STRIDE);
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return ((bits ^ (bits >>> 31)) >>> 1) % bound;
  }
}
