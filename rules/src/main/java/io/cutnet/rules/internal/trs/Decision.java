package io.cutnet.rules.internal.trs;

import io.cutnet.calculus.internal.trs.FunctionSymbol;
import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.engine.internal.net.Agent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node of an operation's decision tree, and the meaning of its agent. It meets one value, and
 * holds the others that its alternatives still need.
 */
final class Decision {
  /** An argument whose patterns hold more than this is kept whole, and not built again. */
  private static final int MOST_REBUILT = 8;

  /** What all the nodes of one tree share. */
  static final class Tree {
    final FunctionSymbol symbol;
    final Subterm.Table table = new Subterm.Table();
    final List<Subterm> arguments = new ArrayList<>();

    /** By argument: the most constructors and parts that one rule matches in it. */
    private final int[] patternSizes;

    private int nodes;

    Tree(FunctionSymbol symbol) {
      this.symbol = symbol;
      patternSizes = new int[symbol.arity()];
      for (int i = 0; i < symbol.arity(); i++) {
        arguments.add(table.argument(i));
      }
    }

    /** Whether a value is an argument that is to stay at hand in case no rule applies. */
    boolean keepsWhole(Subterm value) {
      return value.kind == Subterm.Kind.ARGUMENT && patternSizes[value.index] > MOST_REBUILT;
    }

    String nextName() {
      return symbol.name() + "." + ++nodes;
    }
  }

  /** The constructors of the values that were taken apart on the way to a node, the last first. */
  static final class Shapes {
    static final Shapes NONE = new Shapes(null, Agent.ANY_VALUE, null);

    private final @Nullable Subterm value;
    private final Agent constructor;
    private final @Nullable Shapes earlier;

    Shapes(@Nullable Subterm value, Agent constructor, @Nullable Shapes earlier) {
      this.value = value;
      this.constructor = constructor;
      this.earlier = earlier;
    }

    /** The constructor of a value, or {@link Agent#ANY_VALUE} if that is not known. */
    Agent of(Subterm wanted) {
      for (Shapes at = this; at != null; at = at.earlier) {
        if (wanted.is(at.value)) {
          return at.constructor;
        }
      }
      return Agent.ANY_VALUE;
    }
  }

  final Tree tree;

  /** The value at the principal port; null for an operation without arguments. */
  final @Nullable Subterm subject;

  /** The values at the ports after the result. */
  final List<Subterm> held;

  /** In the order in which they are tried. */
  final List<Alternative> alternatives;

  final Shapes shapes;

  Decision(
      Tree tree,
      @Nullable Subterm subject,
      List<Subterm> held,
      List<Alternative> alternatives,
      Shapes shapes) {
    this.tree = tree;
    this.subject = subject;
    this.held = held;
    this.alternatives = alternatives;
    this.shapes = shapes;
  }

  /** The root of the tree for a symbol that has rules. */
  static Decision root(FunctionSymbol symbol, Alphabet alphabet) {
    Tree tree = new Tree(symbol);
    List<Alternative> alternatives = new ArrayList<>();
    for (RewriteRule rule : alphabet.rulesOf(symbol)) {
      String name = Specification.ruleName(symbol.name(), alternatives.size());
      alternatives.add(Alternative.of(name, rule, alphabet, tree.table));
      for (int i = 0; i < symbol.arity(); i++) {
        int size = rule.left().arguments().get(i).subterms().size();
        tree.patternSizes[i] = Math.max(tree.patternSizes[i], size);
      }
    }
    List<Subterm> held = new ArrayList<>(tree.arguments);
    Subterm subject =
        held.isEmpty() ? null : held.remove(alphabet.principalArgument(alphabet.agent(symbol)));
    return new Decision(tree, subject, held, alternatives, Shapes.NONE);
  }

  /** What is left to try for each constructor that is tested for, and last for any other. */
  Map<Agent, List<Alternative>> branches() {
    Map<Agent, List<Alternative>> branches = new LinkedHashMap<>();
    List<Alternative.Test> first = alternatives.get(0).tests();
    if (subject == null || first.isEmpty() || !first.get(0).subject().is(subject)) {
      return Map.of(Agent.ANY_VALUE, alternatives);
    }
    for (Alternative alternative : alternatives) {
      for (Alternative.Test test : alternative.tests()) {
        if (test.subject().is(subject) && !branches.containsKey(test.constructor())) {
          branches.put(test.constructor(), new ArrayList<>());
        }
      }
    }
    branches.put(Agent.ANY_VALUE, new ArrayList<>());
    for (Alternative alternative : alternatives) {
      Agent required = alternative.requiredOf(subject);
      for (Agent constructor : required == null ? branches.keySet() : List.of(required)) {
        List<Alternative> left = branches.getOrDefault(constructor, List.of());
        Alternative rest = isCertain(left) ? null : alternative.knowing(subject, constructor);
        if (rest != null) {
          left.add(rest);
        }
      }
    }
    return branches;
  }

  /** Whether one of these alternatives is sure to apply. None after it is ever listed. */
  static boolean isCertain(List<Alternative> alternatives) {
    return !alternatives.isEmpty() && alternatives.get(alternatives.size() - 1).tests().isEmpty();
  }
}
