package io.cutnet.engine.internal.step;

import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Holds back the redexes inside closed boxes until those are opened. */
final class Barriers {
  private final Net net;
  private final Boxes boxes;
  private final IntArrayList released;

  /** By box: one more than a box further out, with no closed box before it; 0 if unknown. */
  private int[] shortcuts = new int[0];

  /** By box: one more than the index in {@link #held} of its first entry. */
  private int[] firstHeld = new int[0];

  /** Entries of two numbers: a node, and one more than the index of the next entry. */
  private final IntArrayList held = new IntArrayList();

  private int firstSpare;
  private final IntArrayList path = new IntArrayList();

  Barriers(Net net, IntArrayList released) {
    this.net = net;
    this.boxes = net.boxes();
    this.released = released;
  }

  /** Keeps a redex if one of its nodes is in a closed box, and says whether it did. */
  boolean holds(int node, int other) {
    int box = closedAround(node);
    if (box == Boxes.ROOT) {
      box = closedAround(other);
    }
    if (box == Boxes.ROOT) {
      return false;
    }
    int entry = firstSpare - 1;
    if (entry < 0) {
      entry = held.size();
      held.addAll(0, 0);
    }
    firstSpare = held.get(entry + 1);
    held.set(entry, node);
    held.set(entry + 1, firstHeld[box]);
    firstHeld[box] = entry + 1;
    return true;
  }

  void opened(int box) {
    while (box < firstHeld.length && firstHeld[box] != 0) {
      int entry = firstHeld[box] - 1;
      released.add(held.get(entry));
      firstHeld[box] = held.get(entry + 1);
      held.set(entry + 1, firstSpare);
      firstSpare = entry + 1;
    }
  }

  private int closedAround(int node) {
    int box = boxes.of(node);
    if (box == Boxes.ROOT) {
      return box;
    }
    if (shortcuts.length < boxes.limit()) {
      shortcuts = Arrays.copyOf(shortcuts, boxes.limit() + boxes.limit() / 2);
      firstHeld = Arrays.copyOf(firstHeld, shortcuts.length);
    }
    while (box != Boxes.ROOT && !net.agent(boxes.owner(box)).isClosed()) {
      path.add(box);
      box = shortcuts[box] == 0 ? boxes.parent(box) : boxes.current(shortcuts[box] - 1);
    }
    while (path.notEmpty()) {
      shortcuts[path.removeAtIndex(path.size() - 1)] = box + 1;
    }
    return box;
  }
}
