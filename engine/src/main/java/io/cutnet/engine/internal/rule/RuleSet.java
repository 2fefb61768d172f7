package io.cutnet.engine.internal.rule;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one system: listed rules first, then schemas in the order they were added. A set
 * remembers the rules its schemas made and their compiled code, so keep one for as long as its
 * agents live, and no longer.
 */
public final class RuleSet {
  /** A family of rules, made when a pair of agents is first met. */
  @FunctionalInterface
  public interface Schema {
    /** The rule for these agents in this order, if the family has one. Both orders are asked. */
    @Nullable Rule rule(Agent left, Agent right);
  }

  /**
   * Another form for agents whose rules no template can say, in which templates and shared nodes do
   * the same with the same counts. The packed heap holds that form.
   */
  public interface Packing {
    void pack(Net net);

    void unpack(Net net);
  }

  /** Gives the rules of functions on values, each function's when it is first met. */
  @FunctionalInterface
  public interface Definitions {
    /** All the rules of a function. The last is for {@link Agent#ANY_VALUE}. */
    List<Rule> of(Agent function);
  }

  private final boolean complete;
  private final Map<Agent, List<Rule>> defined = new HashMap<>();
  private @Nullable Definitions definitions;
  private final Map<Long, Rule> listed = new LinkedHashMap<>();
  private final List<Schema> schemas = new ArrayList<>();
  private final Map<Long, Optional<Rule>> derived = new LinkedHashMap<>();
  private boolean sharing;
  private boolean families;
  private @Nullable Packing packing;
  private @Nullable Object compiled;

  /**
   * Makes an empty set.
   *
   * @param complete whether an active pair without a rule is an error; if not, it stays in the net
   */
  public RuleSet(boolean complete) {
    this.complete = complete;
  }

  /**
   * A <em>strict</em> set: its nets hold only values and functions with declared outputs, and a
   * function fires once all its inputs are values.
   */
  public static RuleSet strict(Definitions definitions) {
    RuleSet rules = new RuleSet(true).sharing();
    rules.definitions = definitions;
    return rules;
  }

  public boolean isStrict() {
    return definitions != null;
  }

  /** The rules of a function in a strict set. */
  public synchronized List<Rule> definition(Agent function) {
    List<Rule> rules = defined.get(function);
    if (rules == null) {
      rules = Objects.requireNonNull(definitions).of(function);
      defined.put(function, rules);
      for (Rule rule : rules) {
        listed.put(pair(function, rule.right()), rule);
      }
    }
    return rules;
  }

  /** Adds a rule, in place of any other for its pair. */
  public synchronized void add(Rule rule) {
    listed.put(pair(rule.left(), rule.right()), rule);
    compiled = null;
  }

  public synchronized void add(Schema schema) {
    schemas.add(schema);
    derived.clear();
    compiled = null;
  }

  /** The rule for two agents, which may have them in either order. */
  public synchronized @Nullable Rule find(Agent one, Agent other) {
    Long pair = pair(one, other);
    if (definitions != null) {
      List<Rule> rules = definition(one.isValue() ? other : one);
      return listed.getOrDefault(pair, rules.get(rules.size() - 1));
    }
    Rule rule = listed.get(pair);
    if (rule != null) {
      return rule;
    }
    Optional<Rule> known = derived.get(pair);
    if (known == null) {
      known = Optional.ofNullable(derive(one, other));
      derived.put(pair, known);
    }
    return known.orElse(null);
  }

  private @Nullable Rule derive(Agent one, Agent other) {
    // The order of asking depends on the pair alone, so that every path finds the same rule.
    Agent first = one.id() <= other.id() ? one : other;
    Agent second = first == one ? other : one;
    for (Schema schema : schemas) {
      Rule rule = mayLead(first) ? schema.rule(first, second) : null;
      if (rule == null && mayLead(second)) {
        rule = schema.rule(second, first);
      }
      if (rule != null) {
        return rule;
      }
    }
    return null;
  }

  private static boolean mayLead(Agent agent) {
    return agent.kind() == Agent.Kind.FUNCTION || agent.kind() == Agent.Kind.CONSTRUCTOR;
  }

  /** The listed rules, then those that schemas have made so far. */
  public synchronized List<Rule> known() {
    List<Rule> known = new ArrayList<>(listed.values());
    for (Map.Entry<Long, Optional<Rule>> entry : derived.entrySet()) {
      if (entry.getValue().isPresent() && !listed.containsKey(entry.getKey())) {
        known.add(entry.getValue().get());
      }
    }
    return known;
  }

  /** Declares that the rules make shared nodes. Without this, only the stepper fires those. */
  public RuleSet sharing() {
    sharing = true;
    return this;
  }

  /** Declares that the schemas may be asked about {@link Agent#any}. */
  public RuleSet withFamilies() {
    families = true;
    return this;
  }

  public boolean hasFamilies() {
    return families;
  }

  public void setPacking(Packing packing) {
    this.packing = packing;
    sharing = true;
  }

  public @Nullable Packing packing() {
    return packing;
  }

  public boolean isSharing() {
    return sharing;
  }

  /** Whether rules replace the content of shared nodes, which only one may do at a time. */
  public boolean updatesShared() {
    return sharing && !isStrict();
  }

  public boolean isComplete() {
    return complete;
  }

  /** What the rule compiler last made of this set; forgotten when a rule is added. */
  public synchronized @Nullable Object compiled() {
    return compiled;
  }

  public synchronized void setCompiled(Object compiled) {
    this.compiled = compiled;
  }

  /** A key for an unordered pair. The odd factor spreads small ids over a hash table. */
  private static Long pair(Agent one, Agent other) {
    long key = (long) Math.min(one.id(), other.id()) << 32 | Math.max(one.id(), other.id());
    return key * 0x9E3779B97F4A7C15L;
  }
}
