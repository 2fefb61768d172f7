package io.cutnet.engine.internal.net;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The nested regions of a net. Wires cross their borders freely.
 *
 * <p>A box belongs to an owner node, which lies just outside it and whose payload is the number of
 * its first box. So moving an owner moves its boxes, and removing it opens them: what they held
 * then lies where the owner lay. Both take constant time.
 */
public final class Boxes {
  /** The region outside every box. */
  public static final int ROOT = 0;

  private final Net net;

  /** By node: the box it was put in, which may have been opened since. */
  private int[] homes = new int[0];

  /** By box: its owner; once it is opened, the complement of the box that took its content. */
  private int[] owners = {0};

  private int limit = 1;
  private @Nullable Members members;
  private @Nullable IntConsumer openings;

  Boxes(Net net) {
    this.net = net;
  }

  /** Gives a node the empty boxes that its agent owns, and returns the first; the rest follow. */
  public int create(int owner) {
    int count = net.agent(owner).boxes();
    if (count > owners.length - limit) {
      owners = Arrays.copyOf(owners, Net.grown(limit, count));
    }
    int first = limit;
    limit += count;
    Arrays.fill(owners, first, limit, owner);
    net.setPayload(owner, first);
    return first;
  }

  /** The first box of a node, or {@link #ROOT} if it owns none. */
  public int ownedBy(int node) {
    return net.agent(node).boxes() == 0 ? ROOT : (int) net.payload(node);
  }

  /** The innermost box around a node. */
  public int of(int node) {
    return node < homes.length ? current(homes[node]) : ROOT;
  }

  /** The box itself or, if it has been opened, the one that now holds its content. */
  public int current(int box) {
    int found = box;
    while (owners[found] < 0) {
      found = ~owners[found];
    }
    for (int at = box; at != found; ) {
      int next = ~owners[at];
      owners[at] = ~found;
      at = next;
    }
    return found;
  }

  /** The owner of a box that has not been opened and is not the root. */
  public int owner(int box) {
    return owners[box];
  }

  /** The box around a box that has not been opened and is not the root. */
  public int parent(int box) {
    return of(owners[box]);
  }

  /** Puts a node, with the boxes it owns, directly into a box. */
  public void move(int node, int box) {
    int target = current(box);
    if (members != null) {
      if (of(node) != ROOT) {
        members.leave(node);
      }
      if (target != ROOT) {
        members.join(node, target);
      }
    }
    if (node >= homes.length) {
      homes = Arrays.copyOf(homes, Net.grown(node, 1));
    }
    homes[node] = target;
  }

  /** Opens a node's boxes and keeps the node. */
  public void open(int owner) {
    int first = ownedBy(owner);
    if (first == ROOT) {
      return;
    }
    int outside = of(owner);
    for (int box = first; box < first + net.agent(owner).boxes(); box++) {
      owners[box] = ~outside;
      if (members != null && outside != ROOT) {
        members.merge(box, outside);
      }
      if (openings != null) {
        openings.accept(box);
      }
    }
    net.setPayload(owner, ROOT);
  }

  void removing(int node, Agent agent) {
    if (agent.boxes() != 0) {
      open(node);
    }
    if (node < homes.length && homes[node] != ROOT) {
      move(node, ROOT);
    }
  }

  /** From now on, tells the listener of each box that is opened. */
  public void reportOpeningsTo(@Nullable IntConsumer openings) {
    this.openings = openings;
  }

  /**
   * Adds to the list the nodes directly inside a box other than the root. The first call indexes
   * the whole net; later ones take time in proportion to their answer.
   */
  public void addMembers(int box, IntArrayList nodes) {
    if (members == null) {
      members = new Members();
      for (int node = 0; node < net.nodeLimit(); node++) {
        if (net.isLive(node) && of(node) != ROOT) {
          members.join(node, of(node));
        }
      }
    }
    members.addAll(box, nodes);
  }

  /** The owner, then every node in its boxes at any depth, each after the owner of its box. */
  public IntArrayList contents(int owner) {
    IntArrayList nodes = new IntArrayList();
    nodes.add(owner);
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      int first = ownedBy(node);
      for (int k = 0; first != ROOT && k < net.agent(node).boxes(); k++) {
        addMembers(first + k, nodes);
      }
    }
    return nodes;
  }

  /** Every box's number is below this. */
  public int limit() {
    return limit;
  }

  void copyFrom(Boxes original) {
    homes = original.homes.clone();
    owners = original.owners.clone();
    limit = original.limit;
  }
}
