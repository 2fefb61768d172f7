package io.cutnet.rules.internal.lazy;

import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RightSide;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a sealed box stands for: a function, or a thunk. The free nodes of its body are numbered
 * from 0: a function's argument, then the result, then the captured wires.
 *
 * @param term the source of the body, for reading back
 * @param captures the free variables of the term that are wires, in the order of the ports
 * @param constants the others: closed functions, whose boxes the body makes for itself
 */
public record Closure(
    boolean isFunction, Term term, List<String> captures, Map<String, Agent> constants) {

  /** Whether an agent is the box of a function. */
  public static boolean isFunction(Agent agent) {
    return agent.meaning() instanceof Closure closure && closure.isFunction();
  }

  static boolean isThunk(Agent agent) {
    return agent.meaning() instanceof Closure closure && !closure.isFunction();
  }

  /**
   * Puts the body of the right agent of a rule into its right-hand side.
   *
   * @param ends ports for the argument, if there is one, and the result
   */
  public static void open(Agent box, RightSide side, int... ends) {
    Net body = Objects.requireNonNull(box.body());
    Net net = side.net();
    int[] firstPorts = new int[body.nodeLimit()];
    for (int node = 0; node < body.nodeLimit(); node++) {
      if (body.agent(node) == Agent.FREE) {
        int index = (int) body.payload(node);
        firstPorts[node] = index < ends.length ? ends[index] : side.right(index - ends.length + 1);
      } else {
        int copy = net.add(body.agent(node));
        net.setPayload(copy, body.payload(node));
        firstPorts[node] = net.port(copy, 0);
      }
    }
    for (int port = 0; port < body.portLimit(); port++) {
      int peer = body.peer(port);
      net.link(
          firstPorts[body.node(port)] + body.slot(port),
          firstPorts[body.node(peer)] + body.slot(peer));
    }
  }
}
