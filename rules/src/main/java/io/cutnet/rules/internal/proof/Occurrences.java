package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of one variable, met from left to right, as a tree of copy nodes. Each copy lies
 * in the innermost box around the occurrences it serves, so one wire at most enters any box.
 */
final class Occurrences {
  private final Agent copy;
  private final int source;
  private int lastTime;

  /** Pairs of a depth and the port that takes the value for all occurrences in the box there. */
  private @Nullable IntArrayList takers;

  Occurrences(Agent copy, int source) {
    this.copy = copy;
    this.source = source;
  }

  /** Adds an occurrence at a port in the innermost of the open boxes. */
  void add(Net net, int port, OpenBoxes open) {
    if (takers == null) {
      takers = new IntArrayList(2);
      net.link(source, port);
    } else {
      int depth = open.depthOpenSince(lastTime);
      int earlier = Net.NONE;
      while (takers.notEmpty() && takers.get(takers.size() - 2) > depth) {
        earlier = takers.removeAtIndex(takers.size() - 1);
        takers.removeAtIndex(takers.size() - 1);
      }
      int node = Wires.consume(net, copy, open.at(depth), Tone.PRIMAL, net.peer(earlier));
      net.link(net.port(node, 1), earlier);
      net.link(net.port(node, 2), port);
      if (takers.isEmpty() || takers.get(takers.size() - 2) < depth) {
        takers.addAll(depth, net.port(node, 0));
      }
    }
    // An occurrence counts as a box of its own, which the next one has always left.
    takers.addAll(open.depth() + 1, port);
    lastTime = open.time();
  }

  /** Erases the variable if it never occurred. */
  void finish(Net net) {
    if (takers == null) {
      Wires.consume(net, Agents.ERASE, Wires.box(net, source), Tone.PRIMAL, source);
    }
  }
}
