package io.cutnet.engine.internal.step;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * The {@linkplain Agent#value values} of an editable net: when they are complete, and how they are
 * copied, erased and compared. A <em>holder</em> is the port that a value is linked to.
 */
final class NetValues {
  private final Net net;
  private final IntArrayList ready;
  private final BitSet listed = new BitSet();

  /** Starts on a net, and will add each function to the list once it has all its inputs. */
  NetValues(Net net, IntArrayList ready) {
    this.net = net;
    this.ready = ready;
  }

  /** Finds the values and the functions that are ready, with the oldest function last. */
  void start() {
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)) {
        complete(node);
      }
    }
    for (int node = net.nodeLimit() - 1; node >= 0; node--) {
      if (net.isLive(node)) {
        arrived(node);
      }
    }
  }

  /** Takes note that a node is new, or that something has been linked to it. */
  void arrived(int node) {
    int reached = complete(node);
    // One rewrite may give a function several inputs, and it must be listed only once.
    if (isReady(reached) && !listed.get(reached)) {
      listed.set(reached);
      ready.add(reached);
    }
  }

  /** Takes note that a function fires. */
  void fired(int node) {
    listed.clear(node);
  }

  /** Makes values of a node and those above it, as far as can be, and gives the next node up. */
  private int complete(int node) {
    int at = node;
    while (net.agent(at).kind() == Agent.Kind.SHARED && net.payload(at) == 0 && hasInputs(at, 1)) {
      net.setPayload(at, 1);
      at = net.node(net.peer(at, 0));
    }
    return at;
  }

  private boolean isReady(int node) {
    return net.agent(node).kind() == Agent.Kind.FUNCTION && hasInputs(node, 0);
  }

  private boolean hasInputs(int node, int firstSlot) {
    Agent agent = net.agent(node);
    for (int slot = agent.arity(); slot >= firstSlot; slot--) {
      if (!agent.isOutput(slot) && !isValue(net.node(net.peer(node, slot)))) {
        return false;
      }
    }
    return true;
  }

  private boolean isValue(int node) {
    Agent agent = net.agent(node);
    return agent == Agent.REFERENCE
        || (agent.isValue() && (agent.arity() == 0 || net.payload(node) > 0));
  }

  /** Whether nothing else refers to the value at this node. */
  boolean isUnique(int node) {
    return net.payload(net.subject(node)) <= 1;
  }

  /** Takes a value from its holder, and gives its top. */
  int take(int holder) {
    int top = net.peer(holder);
    net.unlink(holder);
    return top;
  }

  /** Gives the top of a copy of a value, which stays with its holder. */
  int copy(int holder) {
    int node = net.node(net.peer(holder));
    int shared = net.subject(node);
    if (net.agent(shared).arity() == 0) {
      return net.port(net.add(net.agent(shared)), 0);
    } else if (shared == node) {
      net.link(holder, reference(shared));
      net.unlink(net.port(shared, 0));
    }
    net.setPayload(shared, net.payload(shared) + 1);
    return reference(shared);
  }

  private int reference(int shared) {
    int reference = net.add(Agent.REFERENCE);
    net.setPayload(reference, shared);
    return net.port(reference, 0);
  }

  /** Erases the value of a holder, if it still has one, and all that only this led to. */
  void erase(int holder) {
    IntArrayList tops = IntArrayList.newListWith(net.peer(holder));
    while (tops.notEmpty()) {
      int top = tops.removeAtIndex(tops.size() - 1);
      if (top == Net.NONE) {
        continue;
      }
      int shared = net.subject(net.node(top));
      if (shared != net.node(top)) {
        net.remove(net.node(top));
      }
      if (!isUnique(shared)) {
        net.setPayload(shared, net.payload(shared) - 1);
        continue;
      }
      for (int slot = 1; slot <= net.agent(shared).arity(); slot++) {
        tops.add(net.peer(shared, slot));
      }
      net.remove(shared);
    }
  }

  /** Compares the values at two nodes. No two shared nodes are compared twice. */
  boolean equal(int one, int other) {
    LongHashSet compared = new LongHashSet();
    IntArrayList pending = IntArrayList.newListWith(one, other);
    while (pending.notEmpty()) {
      int first = net.subject(pending.removeAtIndex(pending.size() - 1));
      int second = net.subject(pending.removeAtIndex(pending.size() - 1));
      if (net.agent(first) != net.agent(second)) {
        return false;
      } else if (first != second && compared.add((long) first << Integer.SIZE | second)) {
        for (int slot = net.agent(first).arity(); slot >= 1; slot--) {
          pending.addAll(net.node(net.peer(second, slot)), net.node(net.peer(first, slot)));
        }
      }
    }
    return true;
  }
}
