package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.SourceException;

/**
 * A limit on the output of one transformation of trees. The paper's rules spell out the live
 * variables at every {@code let}, so their output can be far larger than their input.
 */
public final class OutputLimit {
  /** The most variables and components of types that one transformation may spell out. */
  public static final long LIMIT = 2_000_000;

  private long spent;

  /**
   * Counts some output.
   *
   * @throws SourceException past the limit
   */
  public void spend(long amount) {
    spent += amount;
    if (spent > LIMIT) {
      throw new SourceException(
          SourceException.Kind.LIMIT,
          "on trees this transformation would write more than "
              + LIMIT
              + " variables; forward, unzip and transpose on the net have no such limit");
    }
  }
}
