package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Boxes;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The boxes around the place that a walk of a term has reached, and when it entered each. */
final class OpenBoxes {
  private final IntArrayList boxes = IntArrayList.newListWith(Boxes.ROOT);
  private final IntArrayList entered = IntArrayList.newListWith(0);
  private int depth;
  private int time;

  /** Goes to a box that is open or lies directly in an open one. */
  void goTo(int box, int boxDepth) {
    depth = boxDepth;
    if (depth == boxes.size()) {
      boxes.add(box);
      entered.add(++time);
    } else if (boxes.get(depth) != box) {
      boxes.set(depth, box);
      entered.set(depth, ++time);
    }
  }

  /** The depth of the innermost box that the walk has not left since that time. */
  int depthOpenSince(int then) {
    int low = 0;
    int high = depth;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (entered.get(middle) <= then) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  int at(int boxDepth) {
    return boxes.get(boxDepth);
  }

  int innermost() {
    return boxes.get(depth);
  }

  int depth() {
    return depth;
  }

  int time() {
    return time;
  }
}
