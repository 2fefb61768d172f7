package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.Family;
import io.cutnet.engine.internal.heap.Symbols;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Polarity;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.rule.Template;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rules that each agent is likely to need, which its methods hold as far as they fit, and what
 * follows from them. A schema answers for nearly any pair, so these are guesses. Any other rule is
 * compiled when its pair is met, and costs one call more.
 */
final class Candidates {
  /** An agent with more ports than this stays in the heap. */
  static final int MOST_PORTS = 24;

  private static final int MOST_CANDIDATES = 24;

  /** How many constructors a schema is asked about, and how many agents a search visits. */
  private static final int MOST_TRIED = 48;

  private final RuleSet rules;
  private final Symbols symbols;
  private final Polarity polarity;
  private final List<Agent> data = new ArrayList<>();
  private final Map<Agent, List<Rule>> known = new HashMap<>();
  private final Map<Agent, List<Rule>> candidates = new HashMap<>();
  private final Map<Agent, Boolean> building = new HashMap<>();
  private final Map<Agent, Integer> sites = new HashMap<>();
  private final Map<Agent, Set<Agent>> reached = new HashMap<>();

  Candidates(RuleSet rules, Symbols symbols, Collection<Agent> present) {
    this.rules = rules;
    this.symbols = symbols;
    // Strict rules declare their directions, and are known in full when they are asked for.
    List<Rule> sample = rules.isStrict() ? List.of() : rules.known();
    Set<Agent> seen = new LinkedHashSet<>(rules.isStrict() ? List.of() : present);
    for (Rule rule : sample) {
      seen.add(rule.left());
      seen.add(rule.right());
      seen.addAll(made(rule));
    }
    List<Agent> agents = new ArrayList<>(seen);
    Set<Rule> sampled = new HashSet<>(sample);
    for (int i = 0; i < agents.size(); i++) {
      Agent agent = agents.get(i);
      if (agent.kind() == Agent.Kind.NUMBER) {
        symbols.admits(agent);
      } else if (agent.kind() == Agent.Kind.CONSTRUCTOR
          && agent != Template.KEEP
          && !agent.isAny()) {
        data.add(agent);
      }
      // These show what wildcards do, and which data also serves as a pattern.
      Rule rule =
          switch (agent.kind()) {
            case FUNCTION -> seen.contains(Agent.REAL) ? null : rules.find(agent, Agent.INTEGER);
            case CONSTRUCTOR -> rules.find(agent, agent);
            default -> null;
          };
      if (rule != null && sampled.add(rule)) {
        sample.add(rule);
        for (Agent other : made(rule)) {
          if (seen.add(other)) {
            agents.add(other);
          }
        }
      }
    }
    for (Rule rule : sample) {
      for (Agent agent : made(rule)) {
        sites.put(agent, sites(agent) + 1);
      }
      index(rule.left(), rule);
      if (rule.right() != rule.left()) {
        index(rule.right(), rule);
      }
    }
    polarity = new Polarity(sample);
  }

  private void index(Agent agent, Rule rule) {
    if (!known.containsKey(agent)) {
      known.put(agent, new ArrayList<>());
    }
    known.get(agent).add(rule);
  }

  /** The agents on the right-hand sides of a rule, each as often as it stands there. */
  static List<Agent> made(Rule rule) {
    List<Agent> made = new ArrayList<>();
    for (Rule.Clause clause : rule.clauses()) {
      for (int node = 0; node < clause.template().size(); node++) {
        made.add(clause.template().agent(node));
      }
    }
    return made;
  }

  Polarity polarity() {
    return polarity;
  }

  static boolean isFunction(Agent agent) {
    return agent.kind() == Agent.Kind.FUNCTION;
  }

  /** Whether an agent can have methods, whose parameters are its ports. */
  static boolean canHost(Agent agent) {
    return agent.arity() <= MOST_PORTS
        && (isFunction(agent) || agent.kind() == Agent.Kind.CONSTRUCTOR)
        && !Sketch.isLeaf(agent)
        && !agent.isAny();
  }

  /** The rule for a pair, if a method can hold it. The operand may be a leaf that is a number. */
  @Nullable Rule rule(Agent host, Agent operand) {
    Agent other = Sketch.isNumber(operand) ? symbols.number() : operand;
    if (other == null || Sketch.isLeaf(other) || other.arity() > MOST_PORTS) {
      return null;
    }
    Rule rule = rules.find(host, other);
    return rule != null && symbols.canRun(rule.packed()) ? rule.packed() : null;
  }

  static Agent operand(Rule rule, Agent host) {
    return rule.left() == host ? rule.right() : rule.left();
  }

  /** Where an agent's auxiliary ports begin among those of a rule. */
  private static int firstPort(Rule rule, Agent host) {
    return rule.left() == host ? 0 : rule.left().arity();
  }

  /** The likely rules of an agent, the likeliest first. Some may be for {@link Agent#any}. */
  List<Rule> of(Agent host) {
    if (rules.isStrict()) {
      return rules.definition(host);
    }
    List<Rule> found = candidates.get(host);
    if (found == null) {
      Set<Agent> operands = new LinkedHashSet<>();
      for (Rule rule : known.getOrDefault(host, List.of())) {
        if (!operand(rule, host).isAny()
            && (isFunction(host) || !isFunction(operand(rule, host)))) {
          operands.add(operand(rule, host));
        }
      }
      if (isBuiltIn(host)) {
        operands.addAll(data.subList(0, Math.min(data.size(), MOST_TRIED)));
        operands.add(Sketch.NUMBER);
      }
      List<Rule> general = generalRules(host, operands);
      found = new ArrayList<>(general);
      Rule onNumber = general.isEmpty() ? null : rule(host, Sketch.NUMBER);
      if (onNumber != null && Family.indexIn(general, onNumber) < 0) {
        found.add(0, onNumber);
      }
      for (Agent operand : operands) {
        Rule rule = found.size() < MOST_CANDIDATES ? rule(host, operand) : null;
        if (rule != null && !found.contains(rule) && Family.indexIn(general, rule) < 0) {
          found.add(rule);
        }
      }
      candidates.put(host, found);
    }
    return found;
  }

  /** The rules that serve a whole family of operands, where there are several of those. */
  private List<Rule> generalRules(Agent host, Set<Agent> operands) {
    int[] members = new int[Agent.WIDEST_ANY + 1];
    members[0] = isBuiltIn(host) ? 0 : 2;
    for (Agent operand : operands) {
      if (operand.arity() < members.length && operand.kind() != Agent.Kind.NUMBER) {
        members[operand.arity()] += isBuiltIn(host) && !Sketch.isLeaf(operand) ? 1 : 0;
      }
    }
    List<Rule> general = new ArrayList<>();
    for (int arity = 0;
        arity < members.length && isFunction(host) && rules.hasFamilies();
        arity++) {
      Rule rule = members[arity] > 1 ? rule(host, Agent.any(arity)) : null;
      if (rule != null
          && rule.family() != null
          && rule.left() == host
          && Family.indexIn(general, rule) < 0) {
        general.add(rule);
      }
    }
    return general;
  }

  /** Whether any rule that a schema has for an agent is as likely as a listed one. */
  private static boolean isBuiltIn(Agent agent) {
    boolean declared = agent.arity() == 0 || !isFunction(agent);
    for (int slot = 1; slot <= agent.arity(); slot++) {
      declared |= agent.isOutput(slot);
    }
    return declared;
  }

  /** Whether the rules of one function may soon make another. */
  boolean leadsTo(Agent from, Agent to) {
    Set<Agent> found = reached.get(from);
    if (found == null) {
      found = new HashSet<>();
      List<Agent> pending = new ArrayList<>(List.of(from));
      for (int i = 0; i < Math.min(pending.size(), MOST_TRIED); i++) {
        for (Rule rule : canHost(pending.get(i)) ? of(pending.get(i)) : List.<Rule>of()) {
          for (Agent agent : made(rule)) {
            if (isFunction(agent) && found.add(agent)) {
              pending.add(agent);
            }
          }
        }
      }
      reached.put(from, found);
    }
    return found.contains(to);
  }

  /** Whether some rule takes a number from an auxiliary port of an agent. */
  boolean isAttribute(Agent host, int slot) {
    for (Rule rule : of(host)) {
      int port = firstPort(rule, host) + slot - 1;
      if (rule.nextAttribute(port) == port) {
        return true;
      }
    }
    return false;
  }

  /** Whether some rule gives what is at a port straight to a function, and none only keeps it. */
  boolean takesApart(Agent host, int slot) {
    boolean matched = false;
    for (Rule rule : of(host)) {
      int port = firstPort(rule, host) + slot - 1;
      for (Rule.Clause clause : rule.clauses()) {
        Template template = clause.template();
        int mate = template.mate(port);
        if (mate >= template.outerPorts() && template.slot(mate) > 0) {
          return false;
        } else if (mate >= template.outerPorts()) {
          Agent taker = template.agent(template.node(mate));
          matched |= isFunction(taker) && taker.arity() > 0;
        }
      }
    }
    return matched;
  }

  /** Whether a function makes itself again at once. */
  boolean isSelfRecursive(Agent host) {
    for (Rule rule : of(host)) {
      if (made(rule).contains(host)) {
        return true;
      }
    }
    return false;
  }

  /** In how many places the known rules make an agent. */
  int sites(Agent agent) {
    return sites.getOrDefault(agent, 0);
  }

  /**
   * Whether an agent gives nodes whose parts its own recursion is yet to make. It then needs holes
   * for its outputs, so that the recursion is a loop: tail recursion modulo cons.
   */
  boolean buildsInPlace(Agent host) {
    Boolean builds = building.get(host);
    if (builds == null) {
      builds = false;
      List<Agent> steps = new ArrayList<>(List.of(host));
      for (int i = 0; !builds && i < Math.min(steps.size(), MOST_TRIED); i++) {
        for (Rule rule : of(steps.get(i))) {
          builds |= buildsInPlace(rule, steps.get(i), host);
          for (Agent agent : made(rule)) {
            if (agent.isContinuation()) {
              steps.add(agent);
            }
          }
        }
      }
      building.put(host, builds);
    }
    return builds;
  }

  /** The same for one rule of the agent, or of a continuation of it. */
  private boolean buildsInPlace(Rule rule, Agent step, Agent host) {
    int first = firstPort(rule, step);
    for (Rule.Clause clause : rule.clauses()) {
      for (int slot = 1; slot <= step.arity(); slot++) {
        int mate = clause.template().mate(first + slot - 1);
        if (polarity.isOutput(step, slot) && awaitsRecursion(clause.template(), mate, host, 3)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean awaitsRecursion(Template template, int end, Agent host, int depth) {
    if (end < template.outerPorts() || template.slot(end) != 0 || depth == 0) {
      return false;
    }
    int node = template.node(end);
    for (int slot = 1; slot <= template.agent(node).arity(); slot++) {
      int mate = template.mate(template.end(node, slot));
      if (mate >= template.outerPorts()
          && (template.slot(mate) > 0
              ? leadsTo(template.agent(template.node(mate)), host)
              : awaitsRecursion(template, mate, host, depth - 1))) {
        return true;
      }
    }
    return false;
  }
}
