package io.cutnet.rules.internal.equiv;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.Role;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * What σ moves and the reshaping of copy trees cannot change in a closed proof net. A node takes
 * each value straight from where it is made, past any copies. It knows the {@code !} or the branch
 * that it lies in, but not the λ or the slice.
 */
final class Graph {
  private final Net net;
  private final IntArrayList order;

  /** By copy node: the source at the root of its tree. */
  private final int[] roots;

  /** By node: the innermost box around it that σ cannot leave. */
  private final int[] regions;

  Graph(Net net) {
    this.net = net;
    order = Dataflow.order(net);
    roots = new int[net.nodeLimit()];
    regions = new int[net.nodeLimit()];
    for (int i = 0; i < order.size(); i++) {
      int node = order.get(i);
      if (Role.of(net, node) == Role.COPY) {
        roots[node] = source(node, 0);
      }
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      int node = order.get(i);
      int box = net.boxes().of(node);
      if (box != Boxes.ROOT) {
        int owner = net.boxes().owner(box);
        Role role = Role.of(net, owner);
        regions[node] = role == Role.BANG || role == Role.IF ? box : regions[owner];
      }
    }
  }

  /** The nodes, each after those it takes a value from, the variable of a λ aside. */
  IntArrayList order() {
    return order;
  }

  /** Whether a node only routes values, and so is no part of the graph. */
  boolean isPlumbing(int node) {
    Role role = Role.of(net, node);
    return role == Role.COPY || role == Role.ERASE;
  }

  /** The sources of the values that a node takes, in an order that its label determines. */
  IntArrayList sources(int node) {
    Agent agent = net.agent(node);
    IntArrayList sources = new IntArrayList(agent.arity() + 1);
    if (agent.meaning() instanceof Operation operation) {
      for (int i = 0; i < operation.arity(); i++) {
        sources.add(source(node, operation.slot(i)));
      }
      return sources;
    }
    for (int slot = 0; slot <= agent.arity(); slot++) {
      if (agent == Agent.FREE || !agent.isOutput(slot)) {
        sources.add(source(node, slot));
      }
    }
    return sources;
  }

  private int source(int node, int slot) {
    int port = net.peer(node, slot);
    return Role.at(net, port) == Role.COPY ? roots[net.node(port)] : port;
  }

  /** Whether a source is the variable of a λ. */
  boolean isVariable(int source) {
    return Role.at(net, source) == Role.LAMBDA && !net.isPrincipal(source);
  }

  /** The innermost {@code !} or branch around a node, or the root. */
  int region(int node) {
    return regions[node];
  }

  /** What a node is, as an object that is compared by content. */
  Object label(int node) {
    Agent agent = net.agent(node);
    if (agent.meaning() instanceof Operation operation) {
      return List.of(agent.name(), operation.primitive());
    } else if (agent == Agent.REAL) {
      return net.real(node);
    }
    return Objects.requireNonNullElse(net.note(node), agent.name());
  }

  /** The node that this one keeps in the net although the result may not need it, if any. */
  int kept(int node) {
    if (net.agent(node) == Agents.MATCH_UNIT) {
      return node;
    }
    int giver = net.agent(node) == Agents.ERASE ? net.node(net.peer(node, 0)) : Net.NONE;
    return giver == Net.NONE || isPlumbing(giver) ? Net.NONE : giver;
  }
}
