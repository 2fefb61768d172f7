package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Polarity;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Orders nodes so that each comes after those that make its inputs. Any order of firing is right,
 * but a call that runs ahead of its argument leaves all its work waiting in the heap.
 */
final class Precedence {
  private Precedence() {}

  /** All the nodes, the earliest first. */
  static IntArrayList of(Net net, Polarity polarity) {
    IntArrayList order = new IntArrayList(net.size());
    BitSet seen = new BitSet(net.nodeLimit());
    // A node to visit or, complemented, one whose inputs have all been visited.
    IntArrayList pending = new IntArrayList();
    for (int root = 0; root < net.nodeLimit(); root++) {
      pending.add(root);
      while (pending.notEmpty()) {
        int node = pending.removeAtIndex(pending.size() - 1);
        if (node < 0) {
          order.add(~node);
        } else if (net.isLive(node) && !seen.get(node)) {
          seen.set(node);
          pending.add(~node);
          addInputs(net, polarity, node, pending);
        }
      }
    }
    return order;
  }

  private static void addInputs(Net net, Polarity polarity, int node, IntArrayList pending) {
    Agent agent = net.agent(node);
    for (int slot = agent.kind() == Agent.Kind.FUNCTION ? 0 : 1; slot <= agent.arity(); slot++) {
      if (!polarity.isOutput(agent, slot) && net.peer(node, slot) != Net.NONE) {
        pending.add(net.node(net.peer(node, slot)));
      }
    }
  }
}
