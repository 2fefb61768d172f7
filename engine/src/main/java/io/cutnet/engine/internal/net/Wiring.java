package io.cutnet.engine.internal.net;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Builds part of a net as terms and equations. Each method takes and gives <em>ends</em>: a port,
 * to be used once, or a {@linkplain #wire wire}, to be used twice.
 */
public class Wiring {
  private static final Agent WIRE = Agent.constructor("wire", 2);

  private final Net net;
  private final IntArrayList wires = new IntArrayList();

  public Wiring(Net net) {
    this.net = net;
  }

  public final Net net() {
    return net;
  }

  /** A wire whose two ends are the two places where it is used. */
  public final int wire() {
    int node = net.add(WIRE);
    wires.add(node);
    return net.port(node, 1);
  }

  /** Adds a node with these ends on its auxiliary ports, and gives its principal port. */
  public final int make(Agent agent, int... ends) {
    if (ends.length != agent.arity()) {
      throw new IllegalArgumentException(agent + " has " + agent.arity() + " auxiliary ports");
    }
    int node = net.add(agent);
    for (int i = 0; i < ends.length; i++) {
      link(net.port(node, i + 1), ends[i]);
    }
    return net.port(node, 0);
  }

  public final int integer(long value) {
    int port = make(Agent.INTEGER);
    net.setPayload(net.node(port), value);
    return port;
  }

  public final int real(double value) {
    int port = make(Agent.REAL);
    net.setReal(net.node(port), value);
    return port;
  }

  public final void link(int end, int other) {
    int first = unused(end);
    net.link(first, first);
    net.link(first, unused(other));
  }

  private int unused(int end) {
    int port = net.agent(net.node(end)) == WIRE && net.peer(end) != Net.NONE ? end + 1 : end;
    if (net.peer(port) != Net.NONE) {
      throw new IllegalArgumentException("a " + net.agent(net.node(end)) + " is linked too often");
    }
    return port;
  }

  /** Replaces each wire by a direct link. The net is whole only after this. */
  public final void finish() {
    for (int i = 0; i < wires.size(); i++) {
      int node = wires.get(i);
      if (net.peer(node, 2) == Net.NONE) {
        throw new IllegalArgumentException("a wire has a loose end");
      }
      net.link(net.peer(node, 1), net.peer(node, 2));
      net.remove(node);
    }
    wires.clear();
  }
}
