package io.cutnet.calculus.internal.term;

import java.util.List;
import java.util.function.BinaryOperator;

/** The convention that tuples nest to the right. */
public final class Tuples {
  private Tuples() {}

  /**
   * {@code pair(a, pair(b, c))} for three parts, the part itself for one, {@code empty} for none.
   */
  public static <T> T nest(List<? extends T> parts, T empty, BinaryOperator<T> pair) {
    if (parts.isEmpty()) {
      return empty;
    }
    T nested = parts.get(parts.size() - 1);
    for (int i = parts.size() - 2; i >= 0; i--) {
      nested = pair.apply(parts.get(i), nested);
    }
    return nested;
  }
}
