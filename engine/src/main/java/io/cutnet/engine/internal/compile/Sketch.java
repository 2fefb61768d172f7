package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import java.util.ArrayList;
import java.util.List;

/**
 * What the compiler knows at one point of the code: the part of the net that exists only in local
 * variables. Its nodes have no cells yet. Its edge is made of <em>leaves</em>, whose payload is a
 * local variable.
 */
final class Sketch {
  /** A leaf: any word of the heap. */
  static final Agent WORD = Agent.constructor("word", 0);

  /** A leaf: a number, with all its 64 bits as a rule sees them. */
  static final Agent NUMBER = Agent.constructor("number", 0);

  /**
   * A leaf: an address that must be given a word before the method returns. Nothing reads it until
   * then, so what is stored there may have holes of its own.
   */
  static final Agent HOLE = Agent.constructor("hole", 0);

  /**
   * The meaning of a function that stores what it meets in a shared node, whose word is in the
   * local of its payload, and only then gives references to that node from its auxiliary ports.
   */
  static final Object STORE = new Object();

  /** A cell of a consumed node, whose address is in a local variable. */
  record Spare(int size, int local) {}

  final Net net;
  final List<Spare> spares;

  /** The rules fired on the way here. */
  final List<Rule> fired;

  private int nextLocal;
  private int nextSlot;

  Sketch(int firstLocal) {
    this(new Net(), new ArrayList<>(), new ArrayList<>(), firstLocal, 0);
  }

  private Sketch(Net net, List<Spare> spares, List<Rule> fired, int nextLocal, int nextSlot) {
    this.net = net;
    this.spares = spares;
    this.fired = fired;
    this.nextLocal = nextLocal;
    this.nextSlot = nextSlot;
  }

  /** The same knowledge, for one branch of the code. */
  Sketch fork() {
    return new Sketch(
        net.copy(), new ArrayList<>(spares), new ArrayList<>(fired), nextLocal, nextSlot);
  }

  /** An empty sketch for code that comes back here, and so leaves this one's locals alone. */
  Sketch nested() {
    return new Sketch(new Net(), new ArrayList<>(), new ArrayList<>(fired), nextLocal, nextSlot);
  }

  int newLong() {
    nextLocal += 2;
    return nextLocal - 2;
  }

  int newInt() {
    return nextLocal++;
  }

  /** A place on the stack of results. */
  int newSlot() {
    return nextSlot++;
  }

  /** How much of the stack of results a call from here must leave alone; never 0. */
  int frame() {
    return Math.max(1, nextSlot);
  }

  /** Puts a leaf on a port. */
  void attach(int port, Agent leaf, int local) {
    net.link(port, leaf(leaf, local));
  }

  /** Adds a leaf and gives its port. */
  int leaf(Agent leaf, int local) {
    int node = net.add(leaf);
    net.setPayload(node, local);
    return net.port(node, 0);
  }

  Agent agentAt(int port) {
    return net.agent(net.node(port));
  }

  /** Removes the leaf at a port and gives its local. */
  int pluck(int port) {
    int local = localAt(port);
    net.remove(net.node(port));
    return local;
  }

  int localAt(int port) {
    return (int) net.payload(net.node(port));
  }

  static boolean isLeaf(Agent agent) {
    return agent == WORD || agent == NUMBER || agent == HOLE;
  }

  static boolean isStore(Agent agent) {
    return agent.meaning() == STORE;
  }

  /**
   * The node at the top of the tree that holds this one: the first whose principal port faces
   * another principal port. {@link Net#NONE} if the way up is a circle.
   */
  int top(int node) {
    int at = node;
    for (int steps = 0; steps <= net.size(); steps++) {
      int peer = net.peer(at, 0);
      if (net.isPrincipal(peer) || isStore(net.agent(at))) {
        return at;
      }
      at = net.node(peer);
    }
    return Net.NONE;
  }

  /** Whether a port is a hole, or an auxiliary port in a tree that goes into one. */
  boolean endsInHole(int port) {
    if (net.isPrincipal(port)) {
      return agentAt(port) == HOLE;
    }
    int top = top(net.node(port));
    return top != Net.NONE && !isStore(net.agent(top)) && agentAt(net.peer(top, 0)) == HOLE;
  }
}
