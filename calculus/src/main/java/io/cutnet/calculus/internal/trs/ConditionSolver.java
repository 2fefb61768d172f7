package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.trs.CaseSearch.Link;
import io.cutnet.calculus.internal.trs.CaseSearch.PatternCase;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.Compound;
import io.cutnet.calculus.internal.trs.FirstOrderTerm.RuleVariable;
import io.cutnet.calculus.internal.trs.RewriteRule.Condition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether all the rules that match a case can fail on it. It evaluates nothing: it knows
 * only that one term has one value, that different constructors differ, and that a term which is
 * none of the other heads of its sort is the last one.
 */
final class ConditionSolver {
  /** How the rules of a case fare. */
  enum Cover {
    ALWAYS,
    PERHAPS,
    NEVER
  }

  private record InstanceKey(FunctionSymbol symbol, List<FirstOrderTerm> arguments) {}

  /** The rules before this one have failed under these assumptions. */
  private record Supposition(int rule, @Nullable Link<Condition> assumed) {}

  private final NormalHeads heads;
  private final Budget budget;

  /** Each instance is made once, so equal ones are identical. */
  private final Map<InstanceKey, FirstOrderTerm> instances = new HashMap<>();

  private final List<List<Condition>> guards = new ArrayList<>();
  private int unknowns;

  private ConditionSolver(NormalHeads heads, Budget budget) {
    this.heads = heads;
    this.budget = budget;
  }

  /** How a case is covered; if a rule is given, only where the conditions of that one hold. */
  static Cover cover(
      PatternCase found, @Nullable RewriteRule given, NormalHeads heads, Budget budget) {
    ConditionSolver solver = new ConditionSolver(heads, budget);
    FirstOrderTerm term =
        solver.instance(
            found.term(sort -> new RuleVariable("_" + solver.unknowns++, sort)), Map.of());
    for (Condition needed : given == null ? List.<Condition>of() : solver.guard(given, term)) {
      solver.guards.add(List.of(negation(needed)));
    }
    for (RewriteRule rule : found.rules()) {
      solver.guards.add(solver.guard(rule, term));
    }
    return solver.solve();
  }

  private static Condition negation(Condition condition) {
    return new Condition(condition.left(), !condition.equal(), condition.right());
  }

  /** What a rule asks of a term that has its symbols: its repeated variables and its conditions. */
  private List<Condition> guard(RewriteRule rule, FirstOrderTerm term) {
    List<Condition> guard = new ArrayList<>();
    Map<FirstOrderTerm, FirstOrderTerm> bindings = new HashMap<>();
    ArrayDeque<FirstOrderTerm> patterns = new ArrayDeque<>(List.of(rule.left()));
    ArrayDeque<FirstOrderTerm> values = new ArrayDeque<>(List.of(term));
    while (!patterns.isEmpty()) {
      budget.spend();
      FirstOrderTerm pattern = patterns.remove();
      FirstOrderTerm value = values.remove();
      if (pattern instanceof Compound) {
        patterns.addAll(pattern.arguments());
        values.addAll(value.arguments());
        continue;
      }
      FirstOrderTerm earlier = bindings.putIfAbsent(pattern, value);
      if (earlier != null) {
        guard.add(oriented(earlier, true, value));
      }
    }
    for (Condition condition : rule.conditions()) {
      guard.add(
          oriented(
              instance(condition.left(), bindings),
              condition.equal(),
              instance(condition.right(), bindings)));
    }
    return guard;
  }

  /** A constant goes on the right. */
  private Condition oriented(FirstOrderTerm one, boolean equal, FirstOrderTerm other) {
    return isConstant(one) ? new Condition(other, equal, one) : new Condition(one, equal, other);
  }

  private boolean isConstant(FirstOrderTerm term) {
    return term instanceof Compound constant
        && constant.arguments().isEmpty()
        && heads.isInert(constant.symbol());
  }

  private FirstOrderTerm instance(
      FirstOrderTerm term, Map<FirstOrderTerm, FirstOrderTerm> bindings) {
    List<FirstOrderTerm> parts = term.subterms();
    budget.spend(parts.size());
    ArrayDeque<FirstOrderTerm> made = new ArrayDeque<>();
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i) instanceof Compound compound) {
        List<FirstOrderTerm> arguments = new ArrayList<>();
        while (arguments.size() < compound.symbol().arity()) {
          arguments.add(made.pop());
        }
        made.push(
            instances.computeIfAbsent(
                new InstanceKey(compound.symbol(), arguments),
                key -> new Compound(key.symbol(), key.arguments())));
      } else {
        made.push(bindings.getOrDefault(parts.get(i), parts.get(i)));
      }
    }
    return made.pop();
  }

  private Cover solve() {
    ArrayDeque<Supposition> pending = new ArrayDeque<>(List.of(new Supposition(0, null)));
    while (!pending.isEmpty()) {
      Supposition state = pending.pop();
      if (state.rule() == guards.size()) {
        return state.assumed() == null ? Cover.NEVER : Cover.PERHAPS;
      }
      Condition open = null;
      boolean fails = false;
      for (Condition condition : guards.get(state.rule())) {
        Boolean equal = areEqual(condition.left(), condition.right(), state.assumed());
        open = open == null && equal == null ? condition : open;
        fails |= Objects.equals(equal, !condition.equal());
      }
      if (fails) {
        pending.push(new Supposition(state.rule() + 1, state.assumed()));
      } else if (open != null) {
        pending.push(new Supposition(state.rule(), new Link<>(open, state.assumed())));
        pending.push(
            new Supposition(state.rule() + 1, new Link<>(negation(open), state.assumed())));
      }
    }
    return Cover.ALWAYS;
  }

  /** Whether two terms have one value, or null if the assumptions do not tell. */
  private @Nullable Boolean areEqual(
      FirstOrderTerm left, FirstOrderTerm right, @Nullable Link<Condition> assumed) {
    budget.spend();
    if (left.equals(right)) {
      return true;
    } else if (left instanceof Compound one
        && right instanceof Compound other
        && heads.isInert(one.symbol())
        && heads.isInert(other.symbol())
        && !one.symbol().equals(other.symbol())) {
      return false;
    }
    int excluded = 0;
    for (Link<Condition> link = assumed; link != null; link = link.next) {
      budget.spend();
      Condition known = link.item;
      boolean sameLeft = known.left().equals(left);
      if (sameLeft
          ? known.right().equals(right)
          : known.left().equals(right) && known.right().equals(left)) {
        return known.equal();
      } else if (sameLeft && isConstant(right) && isConstant(known.right())) {
        if (known.equal()) {
          return false;
        }
        excluded++;
      }
    }
    boolean isLastLeft = isConstant(right) && excluded == heads.of(right.sort()).size() - 1;
    return isLastLeft ? true : null;
  }
}
