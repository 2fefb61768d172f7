package io.cutnet.rules.internal.trs;

import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.FunctionSymbol;
import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.net.Wiring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The agents of a rewriting system. Each symbol is a constructor of values, for the terms that no
 * rule rewrites. One that has rules is also a function, whose meaning is the symbol.
 */
final class Alphabet {
  /** The port of each function that gives its result. */
  static final int RESULT = 1;

  static final Agent COPY = Agent.function("Dup", 2, 1, 2).drawnAs("δ", Shape.TRIANGLE);
  static final Agent ERASE = Agent.function("Eraser", 0).drawnAs("ε", Shape.CIRCLE);

  /** Compares two values, and gives {@link #SAME} or {@link #DIFFERENT}. */
  static final Agent EQUAL = Agent.function("equal", 2, RESULT).drawnAs("=", Shape.HEXAGON);

  static final Agent SAME = Agent.value("Same", 0);
  static final Agent DIFFERENT = Agent.value("Different", 0);

  /** What an operation without arguments meets. */
  static final Agent START = Agent.value("Start", 0).drawnAs("()", Shape.CIRCLE);

  private final Map<String, List<RewriteRule>> rules = new HashMap<>();
  private final Map<String, Agent> constructors = new HashMap<>();
  private final Map<String, Agent> functions = new HashMap<>();
  private final Map<Agent, Integer> principalArguments = new HashMap<>();

  Alphabet(Specification specification) {
    for (RewriteRule rule : specification.rules()) {
      String name = rule.left().symbol().name();
      rules.putIfAbsent(name, new ArrayList<>());
      rulesOf(rule.left().symbol()).add(rule);
    }
  }

  List<RewriteRule> rulesOf(FunctionSymbol symbol) {
    return rules.getOrDefault(symbol.name(), List.of());
  }

  synchronized Agent constructor(FunctionSymbol symbol) {
    Agent agent = constructors.get(symbol.name());
    if (agent == null) {
      agent = Agent.value(symbol.name(), symbol.arity()).drawnAs(symbol.name(), Shape.RECTANGLE);
      constructors.put(symbol.name(), agent);
    }
    return agent;
  }

  /** The function for a symbol that has rules, and the constructor for any other. */
  synchronized Agent agent(FunctionSymbol symbol) {
    Agent agent = functions.get(symbol.name());
    if (agent == null && !rulesOf(symbol).isEmpty()) {
      agent = Agent.function(symbol.name(), Math.max(1, symbol.arity()), RESULT).meaning(symbol);
      functions.put(symbol.name(), agent);
      List<FirstOrderTerm> patterns = rulesOf(symbol).get(0).left().arguments();
      for (int i = patterns.size() - 1; i >= 0; i--) {
        if (patterns.get(i) instanceof FirstOrderTerm.Compound) {
          principalArguments.put(agent, i);
        }
      }
    }
    return agent == null ? constructor(symbol) : agent;
  }

  /** The argument that a function meets: the first that its first rule looks at. */
  synchronized int principalArgument(Agent function) {
    return principalArguments.getOrDefault(function, 0);
  }

  /** The port of a function that takes an argument. */
  int slot(Agent function, int argument) {
    int principal = principalArgument(function);
    return argument == principal ? 0 : RESULT + argument + (argument < principal ? 1 : 0);
  }

  /** Adds a constructor or a call with these arguments, and gives the end with its value. */
  int apply(Wiring wiring, Agent agent, int[] arguments) {
    if (agent.isValue()) {
      return wiring.make(agent, arguments);
    }
    Net net = wiring.net();
    int node = net.add(agent);
    if (arguments.length == 0) {
      wiring.link(net.port(node, 0), wiring.make(START));
    }
    for (int i = 0; i < arguments.length; i++) {
      wiring.link(net.port(node, slot(agent, i)), arguments[i]);
    }
    return net.port(node, RESULT);
  }

  /** All the subterms, each after its arguments, from left to right. */
  static List<FirstOrderTerm> inPostOrder(FirstOrderTerm term) {
    List<FirstOrderTerm> order = new ArrayList<>();
    ArrayDeque<FirstOrderTerm> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      FirstOrderTerm next = pending.pop();
      order.add(next);
      for (FirstOrderTerm argument : next.arguments()) {
        pending.push(argument);
      }
    }
    Collections.reverse(order);
    return order;
  }
}
