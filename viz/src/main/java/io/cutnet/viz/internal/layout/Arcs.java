package io.cutnet.viz.internal.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** A directed graph, whose arcs are numbered as they are added. */
final class Arcs {
  /**
   * The outcome of a depth-first search.
   *
   * @param closing arcs without which there is no cycle
   * @param finished the vertices, each after those that its other arcs lead to
   */
  record Search(BitSet closing, List<Integer> finished) {}

  private final IntArrayList heads = new IntArrayList();
  private final List<IntArrayList> leaving = new ArrayList<>();

  Arcs(int vertices) {
    for (int vertex = 0; vertex < vertices; vertex++) {
      leaving.add(new IntArrayList());
    }
  }

  void add(int tail, int head) {
    leaving.get(tail).add(heads.size());
    heads.add(head);
  }

  int[] heads(int tail) {
    int[] found = leaving.get(tail).toArray();
    for (int i = 0; i < found.length; i++) {
      found[i] = heads.get(found[i]);
    }
    return found;
  }

  Search search() {
    Search search = new Search(new BitSet(), new ArrayList<>());
    int[] taken = new int[leaving.size()];
    BitSet seen = new BitSet();
    BitSet onPath = new BitSet();
    IntArrayList path = new IntArrayList();
    for (int root = 0; root < leaving.size(); root = seen.nextClearBit(root)) {
      path.add(root);
      while (path.notEmpty()) {
        int vertex = path.getLast();
        seen.set(vertex);
        onPath.set(vertex);
        if (taken[vertex] == leaving.get(vertex).size()) {
          onPath.clear(path.removeAtIndex(path.size() - 1));
          search.finished().add(vertex);
        } else {
          int arc = leaving.get(vertex).get(taken[vertex]++);
          search.closing().set(arc, onPath.get(heads.get(arc)));
          if (!seen.get(heads.get(arc))) {
            path.add(heads.get(arc));
          }
        }
      }
    }
    return search;
  }
}
