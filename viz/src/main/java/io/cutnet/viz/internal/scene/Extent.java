package io.cutnet.viz.internal.scene;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;

/** The nodes of one net that a picture shows, and those it folds into the owners of their boxes. */
final class Extent {
  private final Net net;
  private final IntArrayList shown = new IntArrayList();
  private final IntArrayList hidden = new IntArrayList();
  private final IntIntHashMap folds = new IntIntHashMap();
  private final IntIntHashMap foldSizes = new IntIntHashMap();

  private Extent(Net net) {
    this.net = net;
  }

  /**
   * Everything outside boxes, the boxes around the focus, and then, from the outside in, each box
   * that still fits.
   */
  static Extent folding(Net net, int room, IntArrayList focus) {
    Extent extent = new Extent(net);
    Boxes boxes = net.boxes();
    IntObjectHashMap<IntArrayList> contents = new IntObjectHashMap<>();
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && subject(net, node) == node) {
        int box = boxes.of(node);
        int owner = box == Boxes.ROOT ? Net.NONE : boxes.owner(box);
        contents.getIfAbsentPut(owner, IntArrayList::new).add(node);
      }
    }
    IntArrayList shown = extent.shown;
    shown.addAll(take(contents, Net.NONE));
    for (int node : focus.toArray()) {
      for (int box = boxes.of(node); box != Boxes.ROOT; box = boxes.parent(box)) {
        shown.addAll(take(contents, boxes.owner(box)));
      }
    }
    IntArrayList owners = IntArrayList.newList(focus);
    owners.addAll(shown);
    for (int i = 0; i < owners.size(); i++) {
      IntArrayList inside = take(contents, owners.get(i));
      if (shown.size() + inside.size() <= room) {
        shown.addAll(inside);
        owners.addAll(inside);
      } else {
        extent.fold(owners.get(i), inside, contents);
      }
    }
    return extent;
  }

  private static IntArrayList take(IntObjectHashMap<IntArrayList> contents, int owner) {
    IntArrayList nodes = contents.remove(owner);
    return nodes == null ? new IntArrayList(0) : nodes;
  }

  private void fold(int owner, IntArrayList inside, IntObjectHashMap<IntArrayList> contents) {
    for (int i = 0; i < inside.size(); i++) {
      folds.put(inside.get(i), owner);
      inside.addAll(take(contents, inside.get(i)));
    }
    hidden.addAll(inside);
    foldSizes.addToValue(owner, inside.size());
  }

  /** The nodes fewest wires away from the focus. The cost does not depend on the rest. */
  static Extent around(Net net, int room, IntArrayList focus) {
    Extent extent = new Extent(net);
    IntArrayList shown = extent.shown;
    shown.addAll(focus);
    IntHashSet seen = IntHashSet.newSet(focus);
    for (int i = 0; i < shown.size(); i++) {
      int node = shown.get(i);
      for (int slot = 0; slot <= net.agent(node).arity() && shown.size() < room; slot++) {
        int peer = net.peer(node, slot);
        int next = peer == Net.NONE ? node : subject(net, net.node(peer));
        if (seen.add(next)) {
          shown.add(next);
        }
      }
    }
    return extent;
  }

  /** Where to look when nothing is firing: an active pair, else a loose end, else anywhere. */
  static IntArrayList landmark(Net net) {
    int found = Net.NONE;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        if (net.partner(node) != Net.NONE) {
          return IntArrayList.newListWith(subject(net, node));
        }
        if (found == Net.NONE
            || (net.agent(node) == Agent.FREE && net.agent(found) != Agent.FREE)) {
          found = node;
        }
      }
    }
    return IntArrayList.newListWith(subject(net, found));
  }

  /** The node that is drawn for this one: a reference is only a wire to its shared node. */
  static int subject(Net net, int node) {
    if (net.agent(node) != Agent.REFERENCE) {
      return node;
    }
    int shared = (int) net.payload(node);
    boolean resolves =
        shared < net.nodeLimit()
            && net.isLive(shared)
            && net.agent(shared).kind() == Agent.Kind.SHARED;
    return resolves ? shared : node;
  }

  /** The nodes that are drawn, oldest first, so that a rewrite disturbs their order little. */
  List<Integer> shown() {
    return Arrays.stream(shown.toArray())
        .boxed()
        .sorted(Comparator.comparingInt(net::serial))
        .toList();
  }

  int size() {
    return shown.size();
  }

  /** The nodes inside folded boxes. */
  int[] hidden() {
    return hidden.toArray();
  }

  /** The owner that a node is folded into, or {@link Net#NONE}. */
  int fold(int node) {
    return folds.getIfAbsent(node, Net.NONE);
  }

  /** The number of nodes that are folded into this one. */
  int foldSize(int owner) {
    return foldSizes.get(owner);
  }
}
