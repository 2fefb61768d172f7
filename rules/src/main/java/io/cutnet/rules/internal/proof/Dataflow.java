package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The order in which values flow through a flat net. */
public final class Dataflow {
  private Dataflow() {}

  /**
   * The nodes, each after those it takes a value from and those in its boxes, and otherwise by
   * number as far as possible. The variable of a λ counts as given from the start.
   */
  public static IntArrayList order(Net net) {
    int[] waits = new int[net.nodeLimit()];
    IntArrayList next = new IntArrayList();
    for (int node = 0; node < waits.length; node++) {
      if (net.isLive(node)) {
        successors(net, node, next);
        for (int i = 0; i < next.size(); i++) {
          waits[next.get(i)]++;
        }
      }
    }
    IntArrayList order = new IntArrayList(net.size());
    for (int node = 0; node < waits.length; node++) {
      if (!net.isLive(node) || waits[node] != 0) {
        continue;
      }
      int done = order.size();
      order.add(node);
      while (done < order.size()) {
        successors(net, order.get(done++), next);
        for (int i = 0; i < next.size(); i++) {
          if (--waits[next.get(i)] == 0 && next.get(i) < node) {
            order.add(next.get(i));
          }
        }
      }
    }
    return order;
  }

  private static void successors(Net net, int node, IntArrayList successors) {
    while (successors.notEmpty()) {
      successors.removeAtIndex(successors.size() - 1);
    }
    Agent agent = net.agent(node);
    if (agent == Agent.FREE) {
      return;
    }
    int last = agent.kind() == Agent.Kind.FUNCTION ? agent.arity() : 0;
    for (int slot = 0; slot <= last; slot++) {
      if (agent.isOutput(slot)) {
        successors.add(net.node(net.peer(node, slot)));
      }
    }
    int box = net.boxes().of(node);
    if (box != Boxes.ROOT) {
      successors.add(net.boxes().owner(box));
    }
  }
}
