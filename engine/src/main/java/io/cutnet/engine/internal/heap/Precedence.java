package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Orders active pairs so that each comes after those that make its inputs. Any order is right, but
 * a call that runs ahead of its argument leaves all its work waiting in the heap.
 */
final class Precedence {
  private Precedence() {}

  /** One node of each active pair, the earliest first. */
  static IntArrayList ofPairs(Net net, Symbols symbols) {
    IntArrayList order = new IntArrayList();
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
          if (standsForPair(net, node)) {
            pending.add(~node);
          }
          addInputs(net, symbols, node, pending);
        }
      }
    }
    return order;
  }

  /** The function of a pair stands for it, or else the lower node. */
  private static boolean standsForPair(Net net, int node) {
    int partner = net.partner(node);
    if (partner == Net.NONE) {
      return false;
    }
    return isFunction(net, node) == isFunction(net, partner)
        ? node < partner
        : isFunction(net, node);
  }

  private static void addInputs(Net net, Symbols symbols, int node, IntArrayList pending) {
    Agent agent = net.agent(node);
    for (int slot = isFunction(net, node) ? 0 : 1; slot <= agent.arity(); slot++) {
      if (!symbols.isOutput(agent, slot) && net.peer(node, slot) != Net.NONE) {
        pending.add(net.node(net.peer(node, slot)));
      }
    }
  }

  private static boolean isFunction(Net net, int node) {
    return net.agent(node).kind() == Agent.Kind.FUNCTION;
  }
}
