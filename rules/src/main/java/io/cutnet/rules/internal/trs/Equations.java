package io.cutnet.rules.internal.trs;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes a net of functions and values in the rule notation: one equation for each function. */
final class Equations {
  private final Net net;
  private final List<String> freeNames;
  private final ArrayDeque<String> references;
  private final Function<Agent, String> agentNames;

  /** By the output of a function: the name of its wire. */
  private final Map<Integer, String> wires = new HashMap<>();

  /**
   * Starts on a net.
   *
   * @param freeNames by the payload of a free node. The first takes the result.
   * @param references what to write for each reference
   */
  Equations(
      Net net,
      List<String> freeNames,
      ArrayDeque<String> references,
      Function<Agent, String> agentNames) {
    this.net = net;
    this.freeNames = freeNames;
    this.references = references;
    this.agentNames = agentNames;
  }

  List<String> all() {
    List<String> equations = new ArrayList<>();
    int result = Net.NONE;
    for (int node = 0; node < net.nodeLimit(); node++) {
      Agent agent = net.isLive(node) ? net.agent(node) : Agent.REFERENCE;
      if (agent.kind() == Agent.Kind.FUNCTION) {
        equations.add(term(net.port(node, 0)) + " ~ " + term(net.peer(node, 0)));
      } else if (agent == Agent.FREE && net.payload(node) == 0) {
        result = net.peer(node, 0);
      }
    }
    if (net.isPrincipal(result)) {
      equations.add(freeNames.get(0) + " ~ " + term(result));
    }
    return equations;
  }

  /** An agent without ports, which needs brackets unless it has a capital. */
  static String atom(String name) {
    return Character.isUpperCase(name.codePointAt(0)) ? name : name + "()";
  }

  private String term(int top) {
    StringBuilder text = new StringBuilder();
    // Ports to write the terms of, and text.
    ArrayDeque<Object> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      text.append(next instanceof Integer port ? begin(port, pending) : next);
    }
    return text.toString();
  }

  /** The start of the term at a port. The rest is left pending. */
  private String begin(int port, ArrayDeque<Object> pending) {
    int node = net.node(port);
    Agent agent = net.agent(node);
    if (!net.isPrincipal(port)) {
      return net.agent(net.node(net.peer(port))) == Agent.FREE
          ? begin(net.peer(port), pending)
          : wires.computeIfAbsent(port, unused -> "w" + (wires.size() + 1));
    } else if (agent == Agent.FREE) {
      return freeNames.get((int) net.payload(node));
    } else if (agent == Agent.REFERENCE) {
      return references.pop();
    } else if (agent.arity() == 0) {
      return atom(agentNames.apply(agent));
    }
    for (int slot = agent.arity(); slot >= 1; slot--) {
      pending.push(slot == agent.arity() ? ")" : ", ");
      pending.push(agent.isOutput(slot) ? port + slot : net.peer(node, slot));
    }
    return agentNames.apply(agent) + "(";
  }
}
