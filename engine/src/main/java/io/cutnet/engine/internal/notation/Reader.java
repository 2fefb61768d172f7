package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Reads terms off a net. A term goes down only into principal ports, and a node has just one, so
 * what hangs from a loose end is a tree, whatever cycles the net has. Other wires become names.
 */
public final class Reader {
  private static final int LETTERS = 26;

  private final Net net;

  /** By the smaller of its ports: the name given to a wire that has none. */
  private final Map<Integer, String> wires = new HashMap<>();

  public Reader(Net net) {
    this.net = net;
  }

  /** The term at the other end of a free node's wire. */
  public Tree term(int free) {
    IntArrayList order = new IntArrayList();
    IntArrayList pending = IntArrayList.newListWith(net.port(free, 0));
    while (pending.notEmpty()) {
      int port = pending.removeAtIndex(pending.size() - 1);
      order.add(port);
      int node = net.node(net.peer(port));
      for (int slot = 1;
          net.isPrincipal(net.peer(port)) && slot <= net.agent(node).arity();
          slot++) {
        pending.add(net.port(node, slot));
      }
    }
    Deque<Tree> terms = new ArrayDeque<>();
    for (int i = order.size() - 1; i >= 0; i--) {
      terms.push(termAt(order.get(i), terms));
    }
    return terms.pop();
  }

  private Tree termAt(int port, Deque<Tree> terms) {
    int peer = net.peer(port);
    int node = net.node(peer);
    Agent agent = net.agent(node);
    if (agent == Agent.FREE || !net.isPrincipal(peer)) {
      String label = agent == Agent.FREE ? net.label(peer) : null;
      return new Tree.Name(label != null ? label : wire(Math.min(port, peer)), Source.NOWHERE);
    }
    if (agent == Agent.INTEGER) {
      return new Tree.Numeral(net.payload(node), Source.NOWHERE);
    }
    Tree[] parts = new Tree[agent.arity()];
    for (int i = parts.length - 1; i >= 0; i--) {
      parts[i] = terms.pop();
    }
    String name = agent == Agent.REAL ? Double.toString(net.real(node)) : agent.name();
    return new Tree.Node(name, List.of(parts), Source.NOWHERE);
  }

  private String wire(int port) {
    String name = wires.get(port);
    if (name == null) {
      name = "<" + (char) ('a' + wires.size() % LETTERS) + (wires.size() / LETTERS + 1) + ">";
      wires.put(port, name);
    }
    return name;
  }
}
