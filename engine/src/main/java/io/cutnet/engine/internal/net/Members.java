package io.cutnet.engine.internal.net;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The nodes of each box, as a ring through the box: node n is entry 2n, box b entry 2b + 1. */
final class Members {
  private int[] next = new int[0];
  private int[] previous = new int[0];

  void join(int node, int box) {
    int head = entry(2 * box + 1);
    int member = entry(2 * node);
    chain(previous[head], member);
    chain(member, head);
  }

  void leave(int node) {
    chain(previous[2 * node], next[2 * node]);
  }

  void merge(int box, int into) {
    int source = entry(2 * box + 1);
    int head = entry(2 * into + 1);
    if (next[source] != source) {
      int last = previous[source];
      chain(previous[head], next[source]);
      chain(last, head);
    }
  }

  void addAll(int box, IntArrayList nodes) {
    int head = entry(2 * box + 1);
    for (int at = next[head]; at != head; at = next[at]) {
      nodes.add(at / 2);
    }
  }

  private void chain(int first, int second) {
    next[first] = second;
    previous[second] = first;
  }

  private int entry(int index) {
    int old = next.length;
    if (index >= old) {
      next = Arrays.copyOf(next, Net.grown(index, 1));
      previous = Arrays.copyOf(previous, next.length);
      for (int i = old; i < next.length; i++) {
        chain(i, i);
      }
    }
    return index;
  }
}
