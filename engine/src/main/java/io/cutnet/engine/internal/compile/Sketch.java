package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the compiler knows at one point of the code: the part of the net that exists only in local
 * variables. Its nodes have no cells yet. Its edge is made of <em>leaves</em>, whose payload is a
 * local variable.
 */
final class Sketch {
  /** A leaf: any word of the heap. */
  static final Agent WORD = Agent.constructor("word", 0);

  /**
   * A leaf: the word of a {@linkplain Agent#value value}. Several leaves may have one local, since
   * the {@link Ledger} keeps account of their references.
   */
  static final Agent VALUE = Agent.constructor("value", 0);

  /** A leaf: a number, with all its 64 bits as a rule sees them. */
  static final Agent NUMBER = Agent.constructor("number", 0);

  /** A leaf: the word of a number. The upper half of its payload is the local of the bits. */
  static final Agent BOXED = Agent.constructor("boxed", 0);

  /**
   * A leaf: an address that must be given a word before the method returns. Nothing reads it until
   * then, so what is stored there may have holes of its own. This is destination passing.
   */
  static final Agent HOLE = Agent.constructor("hole", 0);

  /** A leaf: a hole that is a local variable itself, such as the value that a method returns. */
  static final Agent RESULT = Agent.constructor("result", 0);

  /**
   * The meaning of a function that stores what it meets in a shared node, whose word is in the
   * local of its payload, and only then gives references to that node from its auxiliary ports.
   */
  static final Object STORE = new Object();

  /** A cell of a consumed node. */
  static final class Spare {
    /** The local of its address. */
    final int local;

    /** For each word of the cell: a local that holds the same, or {@link Net#NONE}. */
    final int[] fields;

    /** Whether it was a shared node's, and so holds the count 1. */
    final boolean shared;

    Spare(int local, boolean shared, int... fields) {
      this.shared = shared;
      this.local = local;
      this.fields = fields;
    }

    /** The cell of a shared node, whose other words are not known. */
    static Spare ofShared(int local, int size) {
      int[] unknown = new int[size];
      Arrays.fill(unknown, Net.NONE);
      return new Spare(local, true, unknown);
    }
  }

  final Net net;
  final List<Spare> spares;
  Ledger ledger = new Ledger();

  /** The rules fired on the way here. */
  final List<Rule> fired;

  /** The names of those that no code has counted yet. */
  final List<String> uncounted;

  /** The nodes that those have added. */
  int growth;

  /** The local with the counter for the {@link Agent#any} that was last branched on. */
  int familyCounter;

  private int nextLocal;

  Sketch(int firstLocal) {
    this(new Net(), List.of(), List.of(), List.of(), firstLocal);
  }

  private Sketch(
      Net net, List<Spare> spares, List<Rule> fired, List<String> uncounted, int nextLocal) {
    this.net = net;
    this.spares = new ArrayList<>(spares);
    this.fired = new ArrayList<>(fired);
    this.uncounted = new ArrayList<>(uncounted);
    this.nextLocal = nextLocal;
  }

  /** The same knowledge, for one branch of the code. */
  Sketch fork() {
    Sketch fork = new Sketch(net.copy(), spares, fired, uncounted, nextLocal);
    fork.ledger = ledger.copy();
    fork.growth = growth;
    fork.familyCounter = familyCounter;
    return fork;
  }

  /**
   * An empty sketch for code that comes back here, and so leaves this one's locals alone. It takes
   * over the counting.
   */
  Sketch nested() {
    Sketch nested = new Sketch(new Net(), List.of(), fired, uncounted, nextLocal);
    nested.growth = growth;
    uncounted.clear();
    growth = 0;
    return nested;
  }

  int newLong() {
    nextLocal += 2;
    return nextLocal - 2;
  }

  int newInt() {
    return nextLocal++;
  }

  int nextLocal() {
    return nextLocal;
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

  /** Adds a {@link #BOXED} leaf and gives its port. */
  int boxed(int word, int bits) {
    int port = leaf(BOXED, word);
    net.setPayload(net.node(port), (long) bits << Integer.SIZE | word);
    return port;
  }

  /** The local with the bits of a leaf that is a number. */
  int bitsAt(int port) {
    long payload = net.payload(net.node(port));
    return (int) (agentAt(port) == BOXED ? payload >>> Integer.SIZE : payload);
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
    return agent == WORD || agent == VALUE || isNumber(agent) || isHole(agent);
  }

  static boolean isNumber(Agent agent) {
    return agent == NUMBER || agent == BOXED;
  }

  static boolean isHole(Agent agent) {
    return agent == HOLE || agent == RESULT;
  }

  static boolean isStore(Agent agent) {
    return agent.meaning() == STORE;
  }

  /** Whether a port is the top of a leaf or of a tree of nodes. */
  boolean isTree(int port) {
    return net.isPrincipal(port) && !isStore(agentAt(port));
  }

  /** Whether a port is the top of a value that has no leaf, and so is known in full. */
  boolean isGround(int port) {
    return isValue(port, false);
  }

  /** Whether a port is the top of a value with all its parts. */
  boolean isValue(int port) {
    return isValue(port, true);
  }

  private boolean isValue(int port, boolean leaves) {
    Agent agent = agentAt(port);
    boolean holds = net.isPrincipal(port) && (agent.isValue() || (leaves && agent == VALUE));
    for (int slot = 1; holds && slot <= agent.arity(); slot++) {
      holds = isValue(net.peer(port + slot), leaves);
    }
    return holds;
  }

  /** Whether a port is the top of a value with a part that a call is yet to give. */
  boolean holdsOutput(int port) {
    boolean holds = !net.isPrincipal(port);
    for (int slot = 1; !holds && agentAt(port).isValue() && slot <= agentAt(port).arity(); slot++) {
      holds = holdsOutput(net.peer(port + slot));
    }
    return holds;
  }

  /**
   * Removes the tree below a principal port. Its {@link #VALUE} leaves give up their references.
   */
  void erase(int port) {
    Agent agent = agentAt(port);
    for (int slot = 1; slot <= agent.arity(); slot++) {
      erase(net.peer(port + slot));
    }
    if (agent == VALUE) {
      ledger.add(localAt(port), -1);
    }
    net.remove(net.node(port));
  }

  /** Gives the top of a copy of a {@link #VALUE} leaf, or of a ground value. */
  int copy(int port) {
    Agent agent = agentAt(port);
    if (agent == VALUE) {
      ledger.add(localAt(port), 1);
      return leaf(VALUE, localAt(port));
    }
    int top = net.port(net.add(agent), 0);
    for (int slot = 1; slot <= agent.arity(); slot++) {
      net.link(top + slot, copy(net.peer(port + slot)));
    }
    return top;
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
      return isHole(agentAt(port));
    } else if (agentAt(port).isValue()) {
      // A value is made after its parts, unless the evaluator decides otherwise.
      return false;
    }
    int top = top(net.node(port));
    return top != Net.NONE && !isStore(net.agent(top)) && isHole(agentAt(net.peer(top, 0)));
  }
}
