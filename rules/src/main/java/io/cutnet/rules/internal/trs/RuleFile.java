package io.cutnet.rules.internal.trs;

import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationPrinter;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.notation.Printer;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes the interaction rules of a rewriting system as a rule file that gives the same normal
 * forms. That notation has no shared values, so a value that is both matched and kept is built
 * again from copies of its parts, and equality has rules of its own.
 */
final class RuleFile {
  private static final int LONGEST = 1 << 26;

  private final RuleSet rules;
  private final Map<String, RewriteRule> sources;
  private final StringBuilder text = new StringBuilder();
  private final List<String> nets = new ArrayList<>();
  private final Map<Agent, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<Agent> constructors = new LinkedHashSet<>();

  /** Starts a file that quotes these rewrite rules, by name, beside what they become. */
  RuleFile(RuleSet rules, Map<String, RewriteRule> sources) {
    this.rules = rules;
    this.sources = sources;
    names.put(Alphabet.COPY, Alphabet.COPY.name());
    names.put(Alphabet.ERASE, Alphabet.ERASE.name());
  }

  /** Adds the rules of a function's whole decision tree. */
  void addRules(Agent function) {
    ArrayDeque<Agent> pending = new ArrayDeque<>(List.of(function));
    while (!pending.isEmpty()) {
      List<Agent> next = new ArrayList<>();
      for (Rule rule : rules.definition(pending.pop())) {
        add(rule);
        Net side = rule.clauses().get(0).template().net();
        for (int node = side.nodeLimit() - 1; node >= 0; node--) {
          if (side.isLive(node) && side.agent(node).isContinuation()) {
            next.add(0, side.agent(node));
          }
        }
      }
      for (int i = next.size() - 1; i >= 0; i--) {
        pending.push(next.get(i));
      }
    }
    text.append('\n');
  }

  private void add(Rule rule) {
    List<String> left = new ArrayList<>(List.of("r"));
    left.addAll(numbered("x", rule.left().arity() - 1));
    boolean whole = rule.right() == Agent.ANY_VALUE;
    List<String> right = whole ? List.of("v") : numbered("y", rule.right().arity());
    int references = rule.clauses().get(0).template().references();
    List<String> equations = new ArrayList<>();
    List<List<String>> copies = new ArrayList<>();
    for (String name : right) {
      copies.add(copies(name, references + (whole ? 0 : 1), equations));
    }
    ArrayDeque<String> wholes = new ArrayDeque<>();
    for (int i = 0; i < references; i++) {
      wholes.add(whole ? copies.get(0).get(i) : term(rule.right(), column(copies, i)));
    }
    List<String> ports = new ArrayList<>(left);
    ports.addAll(whole ? List.of() : column(copies, references));
    equations.addAll(
        new Equations(rule.clauses().get(0).template().net(), ports, wholes, this::name).all());
    RewriteRule source = sources.get(rule.name());
    if (source != null) {
      text.append("// ").append(SpecificationPrinter.rule(source)).append('\n');
    }
    line(term(rule.left(), left), whole ? "v" : term(rule.right(), right), equations);
  }

  private void line(String function, String operand, List<String> equations) {
    text.append(function).append(" >< ").append(operand).append(" => ");
    text.append(String.join(", ", equations)).append(";\n");
    if (text.length() > LONGEST) {
      throw new LimitReached(
          LimitReached.Limit.MEMORY, "the interaction rules take over " + LONGEST + " characters");
    }
  }

  /** Gives so many names for what one holds, and adds the equations that copy or erase it. */
  private static List<String> copies(String name, int count, List<String> equations) {
    List<String> copies = new ArrayList<>();
    String rest = name;
    for (int i = 1; i < count; i++) {
      copies.add(name + "_" + i);
      equations.add("Dup(" + name + "_" + i + ", " + rest + "') ~ " + rest);
      rest += "'";
    }
    if (count == 0) {
      equations.add("Eraser ~ " + name);
    }
    copies.add(rest);
    return copies;
  }

  private static List<String> column(List<List<String>> rows, int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }

  private static List<String> numbered(String prefix, int count) {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      names.add(prefix + i);
    }
    return names;
  }

  /** Adds a net whose one free node takes its result, and a statement that prints that. */
  void addNet(Net net) {
    String result = "result" + (nets.size() + 1);
    List<String> equations =
        new Equations(net, List.of(result), new ArrayDeque<>(), this::name).all();
    nets.add(String.join(", ", equations) + ";\n" + result + ";\n");
  }

  String text() {
    if (names.containsKey(Alphabet.EQUAL)) {
      addEquality();
    }
    return (text + String.join("", nets)).stripTrailing() + "\n";
  }

  private void addEquality() {
    text.append("// The engine compares two values in one rewrite. These rules do the same.\n");
    String equal = name(Alphabet.EQUAL);
    String same = term(Alphabet.SAME, List.of());
    String different = term(Alphabet.DIFFERENT, List.of());
    String both = name(Agent.function("both", 2));
    line(both + "(r, x)", same, List.of("r ~ x"));
    line(both + "(r, x)", different, List.of("r ~ " + different, "Eraser ~ x"));
    constructors.removeAll(Set.of(Alphabet.SAME, Alphabet.DIFFERENT, Alphabet.START));
    for (Agent constructor : List.copyOf(constructors)) {
      List<String> first = numbered("x", constructor.arity());
      List<String> ports = new ArrayList<>(List.of("r"));
      ports.addAll(first);
      String half = term(Agent.function("equal." + name(constructor), ports.size()), ports);
      line(equal + "(r, v)", term(constructor, first), List.of(half + " ~ v"));
      List<String> comparing = new ArrayList<>();
      List<String> erasing = new ArrayList<>(List.of("r ~ " + different, "Eraser ~ v"));
      String result = "r";
      for (int i = 1; i <= first.size(); i++) {
        comparing.add(equal + "(w" + i + ", y" + i + ") ~ x" + i);
        comparing.add(both + "(" + result + ", r" + i + ") ~ w" + i);
        erasing.add("Eraser ~ x" + i);
        result = "r" + i;
      }
      comparing.add(result + " ~ " + same);
      line(half, term(constructor, numbered("y", first.size())), comparing);
      line(half, "v", erasing);
    }
    text.append('\n');
  }

  private String term(Agent agent, List<String> ports) {
    return ports.isEmpty()
        ? Equations.atom(name(agent))
        : name(agent) + "(" + String.join(", ", ports) + ")";
  }

  /** A name that the notation allows and that no other agent has. */
  private String name(Agent agent) {
    String name = names.get(agent);
    if (name == null) {
      name = agent.name().replace("\"", "''").replaceAll("[^\\p{L}\\p{Nd}_'.]", "_");
      name = Character.isLetter(name.codePointAt(0)) ? name : "n" + name;
      name += agent.isValue() && isOperation(agent) ? ".stuck" : "";
      while (Printer.isReserved(name, agent.arity()) || !taken.add(name)) {
        name += "'";
      }
      names.put(agent, name);
      if (agent.isValue()) {
        constructors.add(agent);
      }
    }
    return name;
  }

  private boolean isOperation(Agent constructor) {
    return sources.containsKey(Specification.ruleName(constructor.name(), 0));
  }
}
