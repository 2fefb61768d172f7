package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.RuleVariable;
import io.cutnet.calculus.internal.trs.RewriteRule.Condition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Numbers the subterms of rules, so that two have one number if they are equal once each variable
 * is replaced by the path to its first occurrence in its rule's left side. When two rules match one
 * term, their subterms of one number have one value.
 */
public final class SubtermNumbers {
  private record Descent(int from, FunctionSymbol symbol, int argument) {}

  private record NumberedCall(FunctionSymbol symbol, List<Integer> arguments) {}

  private record Position(FirstOrderTerm pattern, int path) {}

  private final Map<Object, Integer> numbers = new HashMap<>();

  /** The number of each subterm of a rule's right side and conditions, and of each variable. */
  public Map<FirstOrderTerm, Integer> of(RewriteRule rule) {
    Map<FirstOrderTerm, Integer> found = new HashMap<>();
    ArrayDeque<Position> pending = new ArrayDeque<>(List.of(new Position(rule.left(), -1)));
    while (!pending.isEmpty()) {
      Position next = pending.pop();
      if (next.pattern() instanceof Compound compound) {
        for (int i = compound.arguments().size() - 1; i >= 0; i--) {
          int path = number(new Descent(next.path(), compound.symbol(), i));
          pending.push(new Position(compound.arguments().get(i), path));
        }
      } else if (next.pattern() instanceof RuleVariable variable) {
        found.putIfAbsent(variable, next.path());
      }
    }
    for (Condition condition : rule.conditions()) {
      add(condition.left(), found);
      add(condition.right(), found);
    }
    add(rule.right(), found);
    return found;
  }

  private void add(FirstOrderTerm term, Map<FirstOrderTerm, Integer> found) {
    List<FirstOrderTerm> subterms = term.subterms();
    for (int i = subterms.size() - 1; i >= 0; i--) {
      if (subterms.get(i) instanceof Compound compound) {
        List<Integer> arguments = new ArrayList<>();
        for (FirstOrderTerm argument : compound.arguments()) {
          arguments.add(Objects.requireNonNull(found.get(argument)));
        }
        found.put(compound, number(new NumberedCall(compound.symbol(), arguments)));
      }
    }
  }

  private int number(Object key) {
    numbers.putIfAbsent(key, numbers.size());
    return numbers.get(key);
  }
}
