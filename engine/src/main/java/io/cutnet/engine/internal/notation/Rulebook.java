package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.notation.Statement.Clause;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules defined so far. A pair tries the program's rules, the built-in ones, then wildcards.
 */
final class Rulebook {
  /** How many occurrences of Div and Mod get agents of their own, which the compiler must serve. */
  private static final int MOST_DIVISION_SITES = 64;

  /** A rulebook that has served this many more agents than its own is not used again. */
  private static final int MOST_FOREIGN_AGENTS = 48;

  private final Signature signature;
  private final Dice dice = new Dice();
  private final boolean labelsWires;
  private final RuleSet rules = new RuleSet(true).withFamilies();

  /** By agent: its latest rule with a wildcard. */
  private final Map<Agent, Wildcard> wildcards = new HashMap<>();

  /**
   * By name: the agents of the first signature, and of any that was {@linkplain #adopt adopted}.
   */
  private final Map<String, Agent> agents;

  private int divisionSites;
  private int foreignAgents;

  Rulebook(Signature signature, boolean labelsWires) {
    this.signature = signature;
    this.agents = new HashMap<>(signature.agents());
    this.labelsWires = labelsWires;
    rules.add(new Builtins());
    if (agents.containsValue(Merging.MERGER)) {
      rules.setPacking(new PackedMerging());
    }
  }

  /**
   * Takes on the agents of the same rules with other nets, so that the compiled rules serve again.
   * That fails if the nets make a function of a constructor, or the other way round.
   */
  boolean adopt(Signature other) {
    Map<String, Agent> added = new HashMap<>();
    for (Map.Entry<String, Agent> entry : other.agents().entrySet()) {
      Agent own = agents.get(entry.getKey());
      Agent agent = entry.getValue();
      if (own == null ? agent == Merging.MERGER : !isAlike(own, agent)) {
        return false;
      } else if (own == null) {
        added.put(entry.getKey(), agent);
      }
    }
    agents.putAll(added);
    for (Map.Entry<String, Agent> entry : added.entrySet()) {
      agents.put(entry.getKey(), Builtins.among(entry.getValue(), agents));
    }
    foreignAgents += added.size();
    return foreignAgents <= MOST_FOREIGN_AGENTS;
  }

  private static boolean isAlike(Agent one, Agent other) {
    return one.kind() == other.kind() && one.arity() == other.arity();
  }

  private Agent agent(String name) {
    return Objects.requireNonNull(agents.get(name));
  }

  RuleSet rules() {
    return rules;
  }

  Dice dice() {
    return dice;
  }

  boolean labelsWires() {
    return labelsWires;
  }

  /** The agent for an occurrence of a name. */
  Agent agent(String name, Site site) {
    Agent agent = agent(name);
    if (divisionSites < MOST_DIVISION_SITES && !signature.isMatched(name)) {
      Agent dividing = Builtins.dividing(agent, site);
      if (dividing != null) {
        if (site.rule() == null) {
          foreignAgents++;
        }
        divisionSites++;
        return dividing;
      }
    }
    return agent;
  }

  void define(Definition definition) {
    boolean leftIsWild = definition.left() instanceof Tree.Name;
    if (leftIsWild || definition.right() instanceof Tree.Name) {
      Tree fixed = leftIsWild ? definition.right() : definition.left();
      Wildcard wildcard = new Wildcard(definition, agent(fixed), leftIsWild);
      wildcards.put(wildcard.agent, wildcard);
      rules.add(wildcard);
    } else {
      rules.add(rule(definition, agent(definition.left()), agent(definition.right())));
    }
  }

  private Agent agent(Tree pattern) {
    return pattern instanceof Tree.Node node ? agent(node.agent()) : Agent.INTEGER;
  }

  /** The rule for the agents that the two sides stand for, turned to have the function first. */
  private Rule rule(Definition definition, Agent first, Agent second) {
    boolean turned =
        first == Agent.INTEGER
            || (first.kind() != Agent.Kind.FUNCTION && second.kind() == Agent.Kind.FUNCTION);
    Agent left = turned ? second : first;
    Agent right = turned ? first : second;
    Tree leftPattern = turned ? definition.right() : definition.left();
    Tree rightPattern = turned ? definition.left() : definition.right();
    String name = Builtins.ruleName(left.name(), right.name());
    Site site = new Site(definition.source(), definition.at(), name);
    RuleBuilder rule = new RuleBuilder(name, left, right);
    rule.setOrigin(site);
    Map<String, Expr> attributes = new HashMap<>();
    addAttributes(rule, leftPattern, true, attributes);
    addAttributes(rule, rightPattern, false, attributes);
    for (Clause clause : definition.clauses()) {
      Tree guard = clause.guard();
      RightSide side =
          rule.when(
              guard == null ? Expr.TRUE : Assembler.expression(guard, attributes, dice, site));
      Assembler assembler = new Assembler(this, side, site, attributes);
      addPorts(side, leftPattern, left, true, assembler.ends());
      addPorts(side, rightPattern, right, false, assembler.ends());
      assembler.add(clause.body());
    }
    return rule.build();
  }

  private static void addAttributes(
      RuleBuilder rule, Tree pattern, boolean isLeft, Map<String, Expr> attributes) {
    if (pattern instanceof Tree.Attribute number) {
      attributes.put(number.name(), rule.rightNumber());
    }
    for (int slot = 1; slot <= pattern.parts().size(); slot++) {
      if (pattern.parts().get(slot - 1) instanceof Tree.Attribute attribute) {
        attributes.put(
            attribute.name(), isLeft ? rule.leftAttribute(slot) : rule.rightAttribute(slot));
      }
    }
  }

  private static void addPorts(
      RightSide side, Tree pattern, Agent agent, boolean isLeft, Map<String, Integer> ends) {
    if (pattern instanceof Tree.Name wildcard) {
      // The wildcard names the node that was met, which is therefore made again.
      int[] ports = new int[agent.arity()];
      for (int slot = 1; slot <= ports.length; slot++) {
        ports[slot - 1] = isLeft ? side.left(slot) : side.right(slot);
      }
      int end =
          agent == Agent.INTEGER
              ? side.number(agent, side.rule().rightNumber())
              : side.make(agent, ports);
      ends.put(wildcard.text(), end);
    }
    for (int slot = 1; slot <= pattern.parts().size(); slot++) {
      if (pattern.parts().get(slot - 1) instanceof Tree.Name name) {
        ends.put(name.text(), isLeft ? side.left(slot) : side.right(slot));
      }
    }
  }

  private final class Wildcard implements RuleSet.Schema {
    private final Definition definition;
    private final Agent agent;
    private final boolean leftIsWild;

    Wildcard(Definition definition, Agent agent, boolean leftIsWild) {
      this.definition = definition;
      this.agent = agent;
      this.leftIsWild = leftIsWild;
    }

    @Override
    public @Nullable Rule rule(Agent left, Agent right) {
      if (left != agent || wildcards.get(agent) != this) {
        return null;
      }
      Rule rule =
          leftIsWild
              ? Rulebook.this.rule(definition, right, agent)
              : Rulebook.this.rule(definition, agent, right);
      return rule.inFamily(this);
    }
  }
}
