package io.cutnet.rules.internal.trs;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The interaction rule for one branch of a {@link Decision}. It gives the right side of a rewrite
 * rule, or the term that no rule rewrites, or the next decision. Each subterm is computed once, and
 * copied or erased to suit its uses.
 */
final class Branch {
  static final String MATCH = "match";
  static final String STUCK = "stuck";

  private final Alphabet alphabet;
  private final Decision decision;
  private final Agent constructor;
  private final List<Alternative> alternatives;
  private final Decision.Shapes shapes;

  /** The values that come with the redex, by their port in it. The subject has none. */
  private final Map<Subterm, Integer> given = new LinkedHashMap<>();

  private Branch(
      Alphabet alphabet, Decision decision, Agent constructor, List<Alternative> alternatives) {
    this.alphabet = alphabet;
    this.decision = decision;
    this.constructor = constructor;
    this.alternatives = alternatives;
    shapes = new Decision.Shapes(decision.subject, constructor, decision.shapes);
    for (Subterm held : decision.held) {
      given.put(held, given.size());
    }
    if (decision.subject != null) {
      for (Subterm part : parts(decision.subject)) {
        given.put(part, given.size());
      }
    }
  }

  /** The rules of a decision's agent. */
  static List<Rule> rules(Alphabet alphabet, Agent agent, Decision decision) {
    List<Rule> rules = new ArrayList<>();
    for (Map.Entry<Agent, List<Alternative>> branch : decision.branches().entrySet()) {
      rules.add(new Branch(alphabet, decision, branch.getKey(), branch.getValue()).rule(agent));
    }
    return rules;
  }

  private Rule rule(Agent agent) {
    Decision.Tree tree = decision.tree;
    if (alternatives.isEmpty()) {
      Subterm stuck = tree.table.apply(alphabet.constructor(tree.symbol), tree.arguments);
      return giving(STUCK, agent, stuck);
    }
    Alternative first = alternatives.get(0);
    if (first.tests().isEmpty()) {
      return giving(first.name(), agent, Objects.requireNonNull(first.result()));
    }
    Subterm subject = first.tests().get(0).subject();
    Set<Subterm> needed = needed(new HashSet<>(inOrder(List.of(subject))));
    needed.remove(subject);
    List<Subterm> held = new ArrayList<>(needed);
    Agent next =
        Agent.function(tree.nextName(), 1 + held.size(), Alphabet.RESULT)
            .continuing()
            .meaning(new Decision(tree, subject, held, alternatives, shapes));
    List<Subterm> inputs = new ArrayList<>(List.of(subject));
    inputs.addAll(held);
    return giving(MATCH, agent, tree.table.apply(next.drawnAs(next.name(), Shape.DIAMOND), inputs));
  }

  private boolean isAtHand(Subterm value) {
    return given.containsKey(value) || value.is(decision.subject);
  }

  private List<Subterm> parts(Subterm value) {
    Agent shape = shapes.of(value);
    List<Subterm> parts = new ArrayList<>();
    for (int i = 0; i < shape.arity(); i++) {
      parts.add(decision.tree.table.part(value, shape, i));
    }
    return parts;
  }

  /** Of what is at hand or computed now, that which the alternatives will ask for. */
  private Set<Subterm> needed(Set<Subterm> computed) {
    ArrayDeque<Subterm> pending = new ArrayDeque<>();
    for (Alternative alternative : alternatives) {
      for (Alternative.Test test : alternative.tests()) {
        // A part that is not at hand comes from a value that an earlier test is about.
        if (test.subject().kind != Subterm.Kind.PART || isAtHand(test.subject())) {
          pending.add(test.subject());
        }
      }
      if (alternative.result() != null) {
        pending.add(alternative.result());
      }
    }
    Set<Subterm> needed = new LinkedHashSet<>();
    Set<Subterm> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      Subterm next = pending.poll().value();
      if (isAtHand(next) || (next.calls && computed.contains(next))) {
        needed.add(next);
      } else if (seen.add(next)) {
        pending.addAll(next.children);
      }
    }
    if (!Decision.isCertain(alternatives)) {
      addForStuckTerm(needed);
    }
    return needed;
  }

  /** If no rule applies, the arguments are built again from their parts, unless they were kept. */
  private void addForStuckTerm(Set<Subterm> needed) {
    ArrayDeque<Subterm> pending = new ArrayDeque<>(decision.tree.arguments);
    while (!pending.isEmpty()) {
      Subterm next = pending.poll();
      boolean open = next.is(decision.subject) && constructor != Agent.ANY_VALUE;
      if (!isAtHand(next) || (open && !needed.contains(next) && !decision.tree.keepsWhole(next))) {
        pending.addAll(parts(next));
      } else {
        needed.add(next);
      }
    }
  }

  /** What a subterm is made from here. */
  private List<Subterm> sources(Subterm value) {
    if (isAtHand(value)) {
      return List.of();
    }
    return value.kind == Subterm.Kind.APPLICATION ? value.children : parts(value);
  }

  /** All that these are made from, each after its sources. A ground one is made for each use. */
  private List<Subterm> inOrder(List<Subterm> roots) {
    List<Subterm> order = new ArrayList<>();
    Set<Subterm> seen = new HashSet<>();
    ArrayDeque<Subterm> pending = new ArrayDeque<>(roots);
    ArrayDeque<Boolean> entered = new ArrayDeque<>();
    for (int i = 0; i < roots.size(); i++) {
      entered.push(false);
    }
    while (!pending.isEmpty()) {
      Subterm next = pending.pop().value();
      if (entered.pop()) {
        order.add(next);
      } else if (isRemade(next) || seen.add(next)) {
        pending.push(next);
        entered.push(true);
        List<Subterm> sources = sources(next);
        for (int i = sources.size() - 1; i >= 0; i--) {
          pending.push(sources.get(i));
          entered.push(false);
        }
      }
    }
    return order;
  }

  private boolean isRemade(Subterm value) {
    return value.ground && !isAtHand(value);
  }

  /** The rule whose result is a subterm. */
  private Rule giving(String name, Agent agent, Subterm result) {
    RuleBuilder rule = new RuleBuilder(name, agent, constructor);
    RightSide side = rule.otherwise();
    List<Subterm> order = inOrder(List.of(result));
    Map<Subterm, Integer> uses = new HashMap<>(Map.of(result.value(), 1));
    for (Subterm value : order) {
      for (Subterm source : sources(value)) {
        uses.put(source.value(), uses.getOrDefault(source.value(), 0) + 1);
      }
    }
    Map<Subterm, ArrayDeque<Integer>> ends = new HashMap<>();
    for (Map.Entry<Subterm, Integer> value : given.entrySet()) {
      int port = value.getValue() - decision.held.size();
      int end = port < 0 ? side.left(Alphabet.RESULT + 1 + value.getValue()) : side.right(port + 1);
      ends.put(value.getKey(), spread(side, end, uses.getOrDefault(value.getKey(), 0)));
    }
    for (Subterm value : order) {
      if (!isAtHand(value)) {
        List<Subterm> sources = sources(value);
        int[] arguments = new int[sources.size()];
        for (int i = arguments.length - 1; i >= 0; i--) {
          arguments[i] = take(side, ends, sources.get(i));
        }
        Agent top = value.kind == Subterm.Kind.APPLICATION ? value.agent : shapes.of(value);
        int end = alphabet.apply(side, top, arguments);
        ends.putIfAbsent(value, new ArrayDeque<>());
        Objects.requireNonNull(ends.get(value))
            .addAll(spread(side, end, isRemade(value) ? 1 : uses.getOrDefault(value, 0)));
      }
    }
    side.link(side.left(Alphabet.RESULT), take(side, ends, result));
    return rule.build();
  }

  private int take(RightSide side, Map<Subterm, ArrayDeque<Integer>> ends, Subterm value) {
    return value.value().is(decision.subject)
        ? side.make(Agent.REFERENCE)
        : Objects.requireNonNull(ends.get(value.value())).removeLast();
  }

  /** Gives so many ends with the value of one, through copies or an eraser. */
  private static ArrayDeque<Integer> spread(RightSide side, int end, int uses) {
    ArrayDeque<Integer> ends = new ArrayDeque<>();
    if (uses == 0) {
      side.link(end, side.make(Alphabet.ERASE));
      return ends;
    }
    ends.add(end);
    while (ends.size() < uses) {
      int copy = side.net().add(Alphabet.COPY);
      side.link(ends.removeLast(), side.net().port(copy, 0));
      ends.add(side.net().port(copy, 1));
      ends.add(side.net().port(copy, 2));
    }
    return ends;
  }
}
