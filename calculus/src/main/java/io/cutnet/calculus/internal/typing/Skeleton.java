package io.cutnet.calculus.internal.typing;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A term reduced to what linearity depends on. Nodes are numbered in preorder, so a node's first
 * child is the next node and its ancestors have smaller numbers. Questions about a path take
 * constant time, and about common ancestors logarithmic time, however deep the term is.
 */
final class Skeleton {
  /** What a node does with a linear resource that is handed to it. */
  enum Kind {
    /** A variable or constant: refuses any but itself. */
    LEAF,
    /** 0 and ⟨⟩: take anything. */
    SINK,
    /** λ: hands it to the body. */
    LAMBDA,
    /** {@code !M}: refuses it. */
    BANG,
    /** Application, let, tensor, and the test of an if: hand it to one child. */
    SPLIT,
    /** An additive pair: hands it to both slices. */
    SLICES,
    /** The two branches of an if: likewise. */
    BRANCHES
  }

  static final int NONE = -1;

  private int size;
  private Kind[] kinds = new Kind[64];
  private int[] parents = new int[64];
  private int[] offsets = new int[64];

  private final BitSet absorbing = new BitSet();
  private int[] seconds = {};
  private int[] jumps = {};
  private int[] bangs = {};
  private int[] demands = {};

  /** Adds the next node in preorder. */
  int add(Kind kind, int parent, int offset) {
    if (size == kinds.length) {
      int capacity = size + size / 2;
      kinds = Arrays.copyOf(kinds, capacity);
      parents = Arrays.copyOf(parents, capacity);
      offsets = Arrays.copyOf(offsets, capacity);
    }
    kinds[size] = kind;
    parents[size] = parent;
    offsets[size] = offset;
    return size++;
  }

  /** Builds the indexes that the questions below need, once the last node is there. */
  void finish() {
    seconds = new int[size];
    for (int node = size - 1; node >= 0; node--) {
      absorbing.set(
          node,
          switch (kind(node)) {
            case LEAF, BANG -> false;
            case SINK -> true;
            case LAMBDA -> absorbs(node + 1);
            case SPLIT -> absorbs(node + 1) || absorbs(seconds[node]);
            case SLICES, BRANCHES -> absorbs(node + 1) && absorbs(seconds[node]);
          });
      if (node > 0 && parents[node] != node - 1) {
        seconds[parents[node]] = node;
      }
    }
    int[] depths = new int[size];
    jumps = new int[size];
    bangs = new int[size];
    demands = new int[size];
    bangs[0] = NONE;
    demands[0] = NONE;
    for (int node = 1; node < size; node++) {
      int parent = parents[node];
      int jump = jumps[parent];
      depths[node] = depths[parent] + 1;
      // Myers's skew-binary jump pointers: one per node reaches any ancestor in O(log n) hops.
      jumps[node] =
          depths[parent] - depths[jump] == depths[jump] - depths[jumps[jump]]
              ? jumps[jump]
              : parent;
      bangs[node] = kind(parent) == Kind.BANG ? parent : bangs[parent];
      demands[node] = isAdditive(parent) && !absorbs(sibling(node)) ? node : demands[parent];
    }
  }

  int size() {
    return size;
  }

  Kind kind(int node) {
    return kinds[node];
  }

  int parent(int node) {
    return parents[node];
  }

  int offset(int node) {
    return offsets[node];
  }

  int secondChild(int node) {
    return seconds[node];
  }

  int sibling(int node) {
    int parent = parents[node];
    return node == parent + 1 ? seconds[parent] : parent + 1;
  }

  boolean isAdditive(int node) {
    return kind(node) == Kind.SLICES || kind(node) == Kind.BRANCHES;
  }

  /** Whether the subterm accepts a linear resource that it does not mention. */
  boolean absorbs(int node) {
    return absorbing.get(node);
  }

  /** The nearest {@code !} strictly above a node, or {@link #NONE}. */
  int bangAbove(int node) {
    return bangs[node];
  }

  /**
   * The nearest slice or branch at or above a node whose sibling does not absorb, or {@link #NONE}.
   */
  int demandAbove(int node) {
    return demands[node];
  }

  /** The lowest common ancestor of two nodes, given in preorder. */
  int meet(int first, int last) {
    int node = last;
    while (node > first) {
      node = jumps[node] > first ? jumps[node] : parents[node];
    }
    return node;
  }
}
