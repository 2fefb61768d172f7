package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Symbols;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.rule.Template;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which rules to compile: those that the agents of a net can lead to, if they are small enough.
 * Each is <em>hosted</em> by one of its agents, a function if it has one, whose method holds it.
 */
final class Plan {
  /** Keeps a method within the 8,000 bytes that the JIT accepts. */
  static final int LARGEST_COST = 320;

  private static final int MOST_PORTS = 24;
  private static final int MOST_RULES_OF_A_HOST = 300;
  private static final int MOST_RULES = 2_000;

  /** Pairs of constructors are searched for listed rules only among this many agents. */
  private static final int AGENTS_PAIRED_FREELY = 500;

  private final RuleSet rules;
  private final Symbols symbols = new Symbols();
  private final Map<Rule, Agent> hosts = new LinkedHashMap<>();
  private final Map<Agent, List<Rule>> hosted = new LinkedHashMap<>();
  private final Map<Rule, Integer> costs = new HashMap<>();

  /** Plans for these agents and all that their rules make. */
  Plan(RuleSet rules, Iterable<Agent> present) {
    this.rules = rules;
    for (Agent agent : present) {
      symbols.add(agent);
    }
    List<Agent> functions = new ArrayList<>();
    for (int i = 0; i < symbols.agents().size(); i++) {
      Agent agent = symbols.agents().get(i);
      boolean function = agent.kind() == Agent.Kind.FUNCTION;
      if (function || agent.kind() == Agent.Kind.NUMBER || i < AGENTS_PAIRED_FREELY) {
        for (int k = 0; k <= i; k++) {
          consider(agent, symbols.agents().get(k));
        }
      } else {
        for (Agent other : functions) {
          consider(agent, other);
        }
      }
      if (function) {
        functions.add(agent);
      }
    }
  }

  /** A schema answers for nearly any pair, so its rules count only where a function meets data. */
  private void consider(Agent one, Agent other) {
    boolean likely = isFunction(one) != isFunction(other) || one == other;
    Rule rule = likely || rules.isListed(one, other) ? rules.find(one, other) : null;
    if (rule == null) {
      return;
    }
    int cost = 0;
    boolean narrow = Math.max(one.arity(), other.arity()) <= MOST_PORTS;
    for (Rule.Clause clause : rule.clauses()) {
      Template template = clause.template();
      cost += 2 + template.ends() + size(clause.guard());
      for (Expr binding : clause.bindings()) {
        cost += size(binding);
      }
      for (int node = 0; node < template.size(); node++) {
        symbols.add(template.agent(node));
        narrow &= template.agent(node).arity() <= MOST_PORTS;
        cost += size(template.value(node));
      }
    }
    Agent host = isFunction(rule.right()) && !isFunction(rule.left()) ? rule.right() : rule.left();
    if (narrow
        && cost <= LARGEST_COST
        && symbols.canRun(rule)
        && hosts.size() < MOST_RULES
        && rulesOf(host).size() < MOST_RULES_OF_A_HOST) {
      hosts.put(rule, host);
      costs.put(rule, cost);
      if (!hosted.containsKey(host)) {
        hosted.put(host, new ArrayList<>());
      }
      rulesOf(host).add(rule);
    }
  }

  private static boolean isFunction(Agent agent) {
    return agent.kind() == Agent.Kind.FUNCTION;
  }

  private static int size(@Nullable Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return 1 + size(binary.left()) + size(binary.right());
    } else if (expr instanceof Expr.RealBinary binary) {
      return 2 + size(binary.left()) + size(binary.right());
    } else if (expr instanceof Expr.RealUnary unary) {
      return 1 + size(unary.argument());
    } else if (expr instanceof Expr.Call call) {
      return 1 + size(call.argument());
    }
    return 0;
  }

  Symbols symbols() {
    return symbols;
  }

  /** The host of each compiled rule. */
  Map<Rule, Agent> hosts() {
    return hosts;
  }

  Iterable<Agent> hostAgents() {
    return hosted.keySet();
  }

  List<Rule> rulesOf(Agent host) {
    return hosted.getOrDefault(host, List.of());
  }

  /** The compiled rule that this agent hosts for that operand, if any. */
  @Nullable Rule rule(Agent host, Agent operand) {
    for (Rule rule : rulesOf(host)) {
      if (operand(rule) == operand) {
        return rule;
      }
    }
    return null;
  }

  /** The agent of a compiled rule that is not its host. */
  Agent operand(Rule rule) {
    return hosts.get(rule) == rule.left() ? rule.right() : rule.left();
  }

  /** A measure of a compiled rule's code: about a twentieth of its bytes at most. */
  int cost(Rule rule) {
    return costs.getOrDefault(rule, LARGEST_COST);
  }

  /** Whether a rule makes no function, so that nothing follows from it at once. */
  static boolean isLeaf(Rule rule) {
    for (Rule.Clause clause : rule.clauses()) {
      for (int node = 0; node < clause.template().size(); node++) {
        if (isFunction(clause.template().agent(node))) {
          return false;
        }
      }
    }
    return true;
  }
}
