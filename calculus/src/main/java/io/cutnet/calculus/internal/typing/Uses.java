package io.cutnet.calculus.internal.typing;

import java.util.Arrays;

/**
 * Occurrences of the variables of one pattern, in preorder: each is a node and a binder's index.
 */
final class Uses {
  private long[] entries;
  private final int from;
  private int to;

  Uses() {
    this(new long[1], 0, 0);
  }

  private Uses(long[] entries, int from, int to) {
    this.entries = entries;
    this.from = from;
    this.to = to;
  }

  /** Not for the views that {@link #before} and {@link #from} give. */
  void add(int node, int binder) {
    if (to == entries.length) {
      entries = Arrays.copyOf(entries, 2 * to);
    }
    entries[to++] = (long) node << 32 | binder;
  }

  int size() {
    return to - from;
  }

  int node(int index) {
    return (int) (entries[from + index] >> 32);
  }

  int binder(int index) {
    return (int) entries[from + index];
  }

  Uses before(int node) {
    return new Uses(entries, from, boundary(node));
  }

  Uses from(int node) {
    return new Uses(entries, boundary(node), to);
  }

  private int boundary(int node) {
    int found = Arrays.binarySearch(entries, from, to, (long) node << 32);
    return found < 0 ? -found - 1 : found;
  }
}
