package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * What a caller knows about a call: the agent, whatever nodes it has not put in the heap, and which
 * ports hold words, hold numbers or are outputs. Code is specialised to it, as in GHC's SpecConstr.
 */
final class CallPattern {
  /** The agent, then the trees at its principal port and at each other port, in prefix order. */
  private final List<Agent> nodes;

  private final List<Agent> leaves = new ArrayList<>();

  /** Whether its words are values that the caller keeps alive, and so need no references. */
  final boolean borrows;

  CallPattern(List<Agent> nodes, boolean borrows) {
    this.borrows = borrows;
    this.nodes = nodes;
    for (Agent node : nodes) {
      if (Sketch.isLeaf(node)) {
        leaves.add(node);
      }
    }
  }

  Agent host() {
    return nodes.get(0);
  }

  /** The leaf or the agent at the principal port. */
  Agent operand() {
    return nodes.get(1);
  }

  /** The leaves in order. Each but a {@link Sketch#RESULT} is a parameter of the method. */
  List<Agent> leaves() {
    return leaves;
  }

  boolean returns() {
    return leaves.contains(Sketch.RESULT);
  }

  boolean hasOutputs() {
    return returns() || leaves.contains(Sketch.HOLE);
  }

  /** How much is known. A loop that passes on more than it was given is better compiled anew. */
  int knowledge() {
    int known = 0;
    for (Agent node : nodes) {
      known += node == Sketch.WORD || node == Sketch.RESULT ? 0 : 1;
    }
    return known;
  }

  /** Whether this becomes another pattern when some of its numbers are boxed. */
  boolean isInstanceOf(CallPattern other) {
    boolean same = nodes.size() == other.nodes.size() && borrows == other.borrows;
    for (int i = 0; same && i < nodes.size(); i++) {
      Agent wanted = other.nodes.get(i);
      same = nodes.get(i) == wanted || (nodes.get(i) == Sketch.NUMBER && wanted == Sketch.WORD);
    }
    return same;
  }

  /** The same with holes for its results, except perhaps the first: a method returns one value. */
  CallPattern returning(boolean first) {
    List<Agent> changed = new ArrayList<>(nodes);
    for (int i = first ? nodes.indexOf(Sketch.RESULT) + 1 : 0; i < nodes.size(); i++) {
      changed.set(i, nodes.get(i) == Sketch.RESULT ? Sketch.HOLE : nodes.get(i));
    }
    return new CallPattern(changed, borrows);
  }

  /** That of a method which takes the worker, the top of the stack of results, and the leaves. */
  String descriptor() {
    StringBuilder descriptor = new StringBuilder("(L").append(Code.COUNTING_WORKER).append(";I");
    for (Agent leaf : leaves) {
      descriptor.append(leaf == Sketch.RESULT ? "" : leaf == Sketch.HOLE ? "I" : "J");
    }
    return descriptor.append(returns() ? ")J" : ")V").toString();
  }

  /** Adds the call to a sketch, with these locals at its leaves, and gives its node. */
  int addTo(Sketch sketch, int[] locals) {
    Iterator<Agent> rest = nodes.iterator();
    int host = sketch.net.add(rest.next());
    addTrees(sketch, host, 0, rest, locals, 0);
    for (int slot = 0; borrows && slot <= host().arity(); slot++) {
      int leaf = sketch.net.peer(host, slot);
      if (sketch.agentAt(leaf) == Sketch.WORD) {
        sketch.net.replace(sketch.net.node(leaf), Sketch.VALUE);
        sketch.ledger.borrow(sketch.localAt(leaf));
      }
    }
    return host;
  }

  private static int addTrees(
      Sketch sketch, int node, int firstSlot, Iterator<Agent> rest, int[] locals, int firstLeaf) {
    Net net = sketch.net;
    int leaf = firstLeaf;
    for (int slot = firstSlot; slot <= net.agent(node).arity(); slot++) {
      Agent agent = rest.next();
      if (Sketch.isLeaf(agent)) {
        sketch.attach(net.port(node, slot), agent, locals[leaf++]);
      } else {
        int part = net.add(agent);
        net.link(net.port(node, slot), net.port(part, 0));
        leaf = addTrees(sketch, part, 1, rest, locals, leaf);
      }
    }
    return leaf;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CallPattern pattern
        && nodes.equals(pattern.nodes)
        && borrows == pattern.borrows;
  }

  @Override
  public int hashCode() {
    return nodes.hashCode();
  }

  /** As in {@code fib n r}, for the names of classes. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(host().name()).append(' ');
    for (Agent node : nodes.subList(1, nodes.size())) {
      text.append(Sketch.isLeaf(node) ? node.name().substring(0, 1) : node.name());
    }
    return text.append(borrows ? " borrowed" : "").toString();
  }
}
