package io.cutnet.calculus.internal.random;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.RuleVariable;
import io.cutnet.calculus.internal.trs.FunctionSymbol;
import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.calculus.internal.trs.RewriteRule.Condition;
import io.cutnet.calculus.internal.trs.Specification;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Seeded rewriting systems, with overlapping and non-linear patterns, conditions, repeated subterms
 * and terms that no rule rewrites. An operation calls earlier ones, and itself on a part of its
 * first argument, so nearly all reductions end. Some take very long, or have huge results.
 */
public final class RandomSpecifications {
  private static final Source GENERATED = new Source("random", "");
  private static final String BOOL = "Bool";

  private final RandomGenerator random;
  private final List<String> sorts = new ArrayList<>();
  private final List<FunctionSymbol> constructors = new ArrayList<>();
  private final List<FunctionSymbol> operations = new ArrayList<>();
  private final List<RewriteRule> rules = new ArrayList<>();

  /** The subterms of the present operation's rules, to be used again. */
  private final List<FirstOrderTerm> earlier = new ArrayList<>();

  private final List<FirstOrderTerm> variables = new ArrayList<>();

  /** The variables strictly inside the first argument, which a recursive call may take. */
  private final List<FirstOrderTerm> smaller = new ArrayList<>();

  /** Ends each variable of the present rule, so that rules name one position differently. */
  private String mark = "";

  private RandomSpecifications(RandomGenerator random) {
    this.random = random;
  }

  /** The system of a seed, with three terms to reduce. */
  public static Specification of(long seed) {
    return new RandomSpecifications(new SplittableRandom(seed)).specification();
  }

  private Specification specification() {
    declareConstructors();
    if (chance(15)) {
      collapse(pick(constructors));
    }
    for (int i = 0, count = 4 + random.nextInt(5); i < count; i++) {
      List<String> arguments = someSorts(random.nextInt(3));
      if (i >= count - 3 || chance(70)) {
        arguments.add(0, pick(sorts.subList(1, sorts.size())));
      }
      FunctionSymbol operation = new FunctionSymbol("f" + i, arguments, someSort(), false);
      define(operation);
      operations.add(operation);
    }
    List<FirstOrderTerm> terms = new ArrayList<>();
    for (int i = 1; i <= 3; i++) {
      terms.add(ground(operations.get(operations.size() - i), 8 + random.nextInt(32)));
    }
    List<FunctionSymbol> symbols = new ArrayList<>(constructors);
    symbols.addAll(operations);
    return new Specification("Random", sorts, symbols, rules, terms);
  }

  private void declareConstructors() {
    sorts.add(BOOL);
    sorts.addAll(List.of("A", "B", "C").subList(0, 1 + random.nextInt(3)));
    constructors.add(new FunctionSymbol("true", List.of(), BOOL, true));
    constructors.add(new FunctionSymbol("false", List.of(), BOOL, true));
    for (String sort : sorts.subList(1, sorts.size())) {
      for (int i = 0, count = 2 + random.nextInt(3); i < count; i++) {
        List<String> arguments = someSorts(i == 0 ? 0 : random.nextInt(i == 1 ? 3 : 4));
        if (i == 1) {
          arguments.add(random.nextInt(arguments.size() + 1), sort);
        }
        constructors.add(new FunctionSymbol("c" + sort + i, arguments, sort, true));
      }
    }
  }

  /** A rule for a constructor, which makes its term smaller. */
  private void collapse(FunctionSymbol constructor) {
    if (constructor.arity() > 0) {
      Compound left = left(constructor, null, 2);
      rules.add(rule(left, leaf(constructor.sort()), List.of()));
    }
  }

  private void define(FunctionSymbol operation) {
    earlier.clear();
    for (int i = random.nextInt(3); i > 0; i--) {
      Compound left = left(operation, null, 1 + random.nextInt(3));
      // A general rule this early would mostly end the recursion at once.
      if (!smaller.isEmpty() || chance(25)) {
        addRules(left, 50, 30);
      }
    }
    boolean partial = chance(15);
    if (operation.arity() > 0) {
      for (FunctionSymbol constructor : ofSort(constructors, operation.arguments().get(0))) {
        if (!partial || chance(70)) {
          addRules(left(operation, constructor, 0), 30, partial ? 60 : 100);
        }
      }
    }
    if (chance(operation.arity() == 0 ? 85 : 35)) {
      addRules(left(operation, null, 0), 15, 80);
    }
  }

  /** One rule, or two that test the same term. The numbers are chances in a hundred. */
  private void addRules(Compound left, int conditional, int complemented) {
    FunctionSymbol head = left.symbol();
    if (!chance(conditional)) {
      rules.add(rule(left, right(head), List.of()));
      return;
    }
    List<Condition> conditions = new ArrayList<>();
    do {
      conditions.add(condition(head));
    } while (conditions.size() < 3 && chance(25));
    rules.add(rule(left, right(head), conditions));
    if (chance(complemented)) {
      Condition first = conditions.get(0);
      Condition opposite = new Condition(first.left(), !first.equal(), first.right());
      if (first.right() instanceof Compound constant
          && constructors.subList(0, 2).contains(constant.symbol())
          && chance(70)) {
        FunctionSymbol other = constructors.get(1 - constructors.indexOf(constant.symbol()));
        opposite = new Condition(first.left(), first.equal(), new Compound(other, List.of()));
      }
      rules.add(rule(left, right(head), chance(25) ? List.of() : List.of(opposite)));
    }
  }

  private static RewriteRule rule(Compound left, FirstOrderTerm right, List<Condition> conditions) {
    return new RewriteRule(left, right, conditions, GENERATED, Source.NOWHERE);
  }

  private Compound left(FunctionSymbol head, @Nullable FunctionSymbol first, int depth) {
    variables.clear();
    smaller.clear();
    mark = chance(25) ? "'" : "";
    List<FirstOrderTerm> arguments = new ArrayList<>();
    for (int i = 0; i < head.arity(); i++) {
      arguments.add(
          i == 0 && first != null
              ? patternOf(first, "0", 0)
              : pattern(head.arguments().get(i), String.valueOf(i), depth));
      if (i == 0 && arguments.get(0) instanceof Compound) {
        smaller.addAll(variables);
      }
    }
    return new Compound(head, arguments);
  }

  private FirstOrderTerm pattern(String sort, String path, int depth) {
    if (depth > 0 && chance(60)) {
      List<FunctionSymbol> stuck = ofSort(operations, sort);
      boolean operation = !stuck.isEmpty() && chance(12);
      return patternOf(pick(operation ? stuck : ofSort(constructors, sort)), path, depth - 1);
    }
    List<FirstOrderTerm> same = withSort(variables, sort);
    if (!same.isEmpty() && chance(depth > 0 ? 35 : 3)) {
      return pick(same);
    }
    RuleVariable variable = new RuleVariable(sort + "_" + path + mark, sort);
    variables.add(variable);
    return variable;
  }

  private Compound patternOf(FunctionSymbol symbol, String path, int depth) {
    List<FirstOrderTerm> arguments = new ArrayList<>();
    for (int i = 0; i < symbol.arity(); i++) {
      arguments.add(pattern(symbol.arguments().get(i), path + i, depth));
    }
    return new Compound(symbol, arguments);
  }

  private Condition condition(FunctionSymbol head) {
    String sort = chance(50) ? BOOL : someSort();
    FirstOrderTerm left = term(head, sort, 2);
    FirstOrderTerm right =
        switch (random.nextInt(4)) {
          case 0 -> term(head, sort, 2);
          case 1 -> data(sort, 3);
          default -> data(sort, 0);
        };
    return chance(10)
        ? new Condition(right, chance(60), left)
        : new Condition(left, chance(60), right);
  }

  /** A right side, which most often holds a recursive call if there can be one. */
  private FirstOrderTerm right(FunctionSymbol head) {
    FirstOrderTerm right = term(head, head.sort(), 3);
    for (int tries = 0; tries < 12 && !smaller.isEmpty() && !calls(right, head); tries++) {
      right = term(head, head.sort(), 3);
    }
    return right;
  }

  private static boolean calls(FirstOrderTerm term, FunctionSymbol head) {
    return term.subterms().stream()
        .anyMatch(part -> part instanceof Compound call && call.symbol().equals(head));
  }

  private FirstOrderTerm term(FunctionSymbol head, String sort, int depth) {
    if (depth == 0 || chance(15)) {
      return leaf(sort);
    }
    List<FirstOrderTerm> again = withSort(earlier, sort);
    again.removeIf(term -> !inScope(term));
    if (!again.isEmpty() && chance(25)) {
      return pick(again);
    }
    List<FunctionSymbol> callable = ofSort(operations, sort);
    List<FirstOrderTerm> parts =
        head.arity() == 0 ? List.of() : withSort(smaller, head.arguments().get(0));
    List<FirstOrderTerm> arguments = new ArrayList<>();
    FunctionSymbol symbol;
    if (head.sort().equals(sort) && !parts.isEmpty() && chance(35)) {
      symbol = head;
      arguments.add(pick(parts));
    } else if (head.sort().equals(sort) && random.nextInt(2000) == 0) {
      symbol = head;
    } else {
      symbol = pick(!callable.isEmpty() && chance(55) ? callable : ofSort(constructors, sort));
    }
    while (arguments.size() < symbol.arity()) {
      arguments.add(term(head, symbol.arguments().get(arguments.size()), depth - 1));
    }
    Compound term = new Compound(symbol, arguments);
    earlier.add(term);
    return term;
  }

  private boolean inScope(FirstOrderTerm term) {
    return term.subterms().stream()
        .allMatch(part -> part instanceof Compound || variables.contains(part));
  }

  private FirstOrderTerm leaf(String sort) {
    List<FirstOrderTerm> bound = withSort(variables, sort);
    return !bound.isEmpty() && chance(90) ? pick(bound) : data(sort, 0);
  }

  private Compound ground(FunctionSymbol operation, int size) {
    List<FirstOrderTerm> arguments = new ArrayList<>();
    for (String sort : operation.arguments()) {
      List<FunctionSymbol> callable = ofSort(operations, sort);
      boolean call = size > 4 && !callable.isEmpty() && chance(20);
      arguments.add(call ? ground(pick(callable), size / 2) : data(sort, size));
    }
    return new Compound(operation, arguments);
  }

  /** A term of constructors, with about so many that have arguments. */
  private Compound data(String sort, int size) {
    List<FunctionSymbol> choices = ofSort(constructors, sort);
    if (size == 0) {
      choices.removeIf(symbol -> symbol.arity() > 0);
    } else if (!sort.equals(BOOL)) {
      choices.removeIf(symbol -> size > 3 && !symbol.arguments().contains(sort));
    }
    FunctionSymbol symbol = pick(choices);
    int shares = (int) symbol.arguments().stream().filter(sort::equals).count();
    List<FirstOrderTerm> arguments = new ArrayList<>();
    for (String argument : symbol.arguments()) {
      int part = argument.equals(sort) ? (size - 1) / shares : random.nextInt(Math.min(size, 4));
      arguments.add(data(argument, part));
    }
    return new Compound(symbol, arguments);
  }

  private String someSort() {
    return chance(15) ? BOOL : pick(sorts.subList(1, sorts.size()));
  }

  private List<String> someSorts(int count) {
    List<String> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      chosen.add(someSort());
    }
    return chosen;
  }

  private static List<FunctionSymbol> ofSort(List<FunctionSymbol> symbols, String sort) {
    List<FunctionSymbol> found = new ArrayList<>(symbols);
    found.removeIf(symbol -> !symbol.sort().equals(sort));
    return found;
  }

  private static List<FirstOrderTerm> withSort(List<FirstOrderTerm> terms, String sort) {
    List<FirstOrderTerm> found = new ArrayList<>(terms);
    found.removeIf(term -> !term.sort().equals(sort));
    return found;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }
}
