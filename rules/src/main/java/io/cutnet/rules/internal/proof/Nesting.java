package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** For each box, the nearest box around it of a chosen kind. Boxes must stay where they are. */
public final class Nesting {
  private final Boxes boxes;
  private final IntPredicate chosen;
  private final int[] nearest;
  private final int[] depths;
  private final IntArrayList path = new IntArrayList();

  /** Chooses the boxes whose owner passes a test. */
  public Nesting(Net net, IntPredicate chosen) {
    this.boxes = net.boxes();
    this.chosen = chosen;
    nearest = new int[boxes.limit()];
    depths = new int[boxes.limit()];
    Arrays.fill(nearest, 1, nearest.length, Net.NONE);
  }

  /** Chooses the bodies of λs and the branches of ifs. */
  public static Nesting closed(Net net) {
    return new Nesting(net, owner -> net.agent(owner).isClosed());
  }

  /** The box itself if it is chosen, else the innermost chosen box around it, else the root. */
  public int around(int box) {
    for (int at = box; nearest[at] == Net.NONE; at = boxes.parent(at)) {
      path.add(at);
    }
    while (path.notEmpty()) {
      int at = path.removeAtIndex(path.size() - 1);
      int parent = boxes.parent(at);
      boolean counts = chosen.test(boxes.owner(at));
      nearest[at] = counts ? at : nearest[parent];
      depths[at] = depths[parent] + (counts ? 1 : 0);
    }
    return nearest[box];
  }

  /** The next chosen box around a box other than the root, or the root. */
  public int outside(int box) {
    return around(boxes.parent(box));
  }

  /** The number of chosen boxes that a box is or lies in. */
  public int depth(int box) {
    return depths[around(box)];
  }
}
