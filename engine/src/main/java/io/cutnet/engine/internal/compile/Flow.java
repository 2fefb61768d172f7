package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Polarity;

/**
 * Which way values go along the wires of a sketch. The ports of most functions have a {@link
 * Polarity}. Those of tuples, patterns and undirected agents take theirs from what they are linked
 * to, and a wire between two such ports is an output of whichever call comes first.
 */
final class Flow {
  private static final int CERTAIN = 4;

  private final Polarity polarity;

  Flow(Polarity polarity) {
    this.polarity = polarity;
  }

  /** Whether a call is to fill a hole for this auxiliary port, rather than be given a word. */
  boolean isOutput(Sketch sketch, int port) {
    Net net = sketch.net;
    int direction = polarity.direction(sketch.agentAt(port), net.slot(port));
    int peer = net.peer(port);
    if (direction != 0) {
      return direction > 0;
    } else if (net.isPrincipal(peer)) {
      Agent other = sketch.agentAt(peer);
      return Sketch.isHole(other) || Sketch.isStore(other) || polarity.isDirected(other);
    }
    return giving(sketch, port) >= giving(sketch, peer);
  }

  /** Whether a value leaves by a port of a node, or of the data that it holds. */
  boolean hasOutputs(Sketch sketch, int node) {
    Net net = sketch.net;
    for (int slot = 1; slot <= net.agent(node).arity(); slot++) {
      int peer = net.peer(node, slot);
      if (isOutput(sketch, net.port(node, slot))
          || (holdsParts(sketch, node, peer) && hasOutputs(sketch, net.node(peer)))) {
        return true;
      }
    }
    return false;
  }

  /** Whether all that leaves by those ports goes straight into holes. */
  boolean onlyFillsHoles(Sketch sketch, int node) {
    Net net = sketch.net;
    for (int slot = 1; slot <= net.agent(node).arity(); slot++) {
      int peer = net.peer(node, slot);
      if (isOutput(sketch, net.port(node, slot))
          ? !sketch.endsInHole(peer)
          : holdsParts(sketch, node, peer) && !onlyFillsHoles(sketch, net.node(peer))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a port is the top of data that lies in other data, and so may be a pattern. */
  static boolean holdsParts(Sketch sketch, int node, int peer) {
    return sketch.net.isPrincipal(peer)
        && sketch.agentAt(peer).kind() == Agent.Kind.CONSTRUCTOR
        && sketch.net.agent(node).kind() == Agent.Kind.CONSTRUCTOR;
  }

  /** Whether an input of a node, at any depth, is an output that is not there yet. */
  boolean waits(Sketch sketch, int node) {
    Net net = sketch.net;
    for (int slot = 1; slot <= net.agent(node).arity(); slot++) {
      int port = net.port(node, slot);
      if (!isOutput(sketch, port) && isAwaited(sketch, net.peer(port))) {
        return true;
      }
    }
    return false;
  }

  /** Whether what an input is linked to is not there yet, or not all of it. */
  boolean isAwaited(Sketch sketch, int peer) {
    return sketch.isTree(peer) ? waits(sketch, sketch.net.node(peer)) : !sketch.endsInHole(peer);
  }

  /** How surely a value leaves by an auxiliary port; negative if it enters. */
  private int giving(Sketch sketch, int port) {
    Agent agent = sketch.agentAt(port);
    if (Sketch.isStore(agent)) {
      return CERTAIN;
    } else if (Candidates.isFunction(agent)) {
      return CERTAIN * polarity.direction(agent, sketch.net.slot(port));
    }
    Net net = sketch.net;
    boolean first = net.slot(port) == 1;
    boolean withinLater = false;
    int above = net.peer(net.node(port), 0);
    for (int steps = 0; steps < net.size() && isPortOfData(sketch, above); steps++) {
      withinLater |= net.slot(above) > 1;
      above = net.peer(net.node(above), 0);
    }
    Agent holder = sketch.agentAt(above);
    if (holder != Sketch.WORD && !polarity.isOutput(holder, net.slot(above))) {
      return -2;
    }
    // A pattern, whose parts are all outputs, or an application, whose result comes first.
    return withinLater ? -1 : first ? 1 : 0;
  }

  private static boolean isPortOfData(Sketch sketch, int port) {
    return !sketch.net.isPrincipal(port) && !Candidates.isFunction(sketch.agentAt(port));
  }
}
