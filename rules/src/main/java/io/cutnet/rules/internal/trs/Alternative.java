package io.cutnet.rules.internal.trs;

import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.RewriteRule;
import io.cutnet.engine.internal.net.Agent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rewrite rule as a row of the matching problem: the tests that it has yet to pass, in order.
 *
 * @param result its right side, or null if it is known to fail. Its tests then remain only because
 *     they take steps, which may never end.
 */
record Alternative(String name, List<Test> tests, @Nullable Subterm result) {
  /** That a value has a constructor at its top, or that it has another. */
  record Test(Subterm subject, Agent constructor, boolean positive) {}

  /** The tests are the patterns in prefix order, repeated variables, and then the conditions. */
  static Alternative of(String name, RewriteRule rule, Alphabet alphabet, Subterm.Table table) {
    Reading reading = new Reading(alphabet, table);
    List<FirstOrderTerm> arguments = rule.left().arguments();
    for (int i = 0; i < arguments.size(); i++) {
      reading.match(table.argument(i), arguments.get(i));
    }
    reading.tests.addAll(reading.repeats);
    for (RewriteRule.Condition condition : rule.conditions()) {
      reading.require(condition);
    }
    return new Alternative(name, reading.tests, reading.subterm(rule.right()));
  }

  /**
   * What is left of it once a value is known to have a constructor; null if nothing is.
   *
   * @param constructor {@link Agent#ANY_VALUE} for one that no test names
   */
  @Nullable Alternative knowing(Subterm subject, Agent constructor) {
    List<Test> left = new ArrayList<>();
    int untilLastCall = 0;
    for (Test test : tests) {
      if (!test.subject().is(subject)) {
        left.add(test);
        untilLastCall = test.subject().calls ? left.size() : untilLastCall;
      } else if ((test.constructor() == constructor) != test.positive()) {
        return untilLastCall == 0
            ? null
            : new Alternative(name, left.subList(0, untilLastCall), null);
      }
    }
    return result == null && untilLastCall == 0 ? null : new Alternative(name, left, result);
  }

  /** The constructor that it needs a value to have before it takes any step, if there is one. */
  @Nullable Agent requiredOf(Subterm subject) {
    for (Test test : tests) {
      if (test.subject().is(subject)) {
        return test.positive() ? test.constructor() : null;
      } else if (test.subject().calls) {
        break;
      }
    }
    return null;
  }

  /** Turns the terms of one rule into tests and subterms. */
  private static final class Reading {
    final List<Test> tests = new ArrayList<>();
    final List<Test> repeats = new ArrayList<>();
    private final Map<String, Subterm> variables = new HashMap<>();
    private final Alphabet alphabet;
    private final Subterm.Table table;

    Reading(Alphabet alphabet, Subterm.Table table) {
      this.alphabet = alphabet;
      this.table = table;
    }

    void match(Subterm value, FirstOrderTerm pattern) {
      ArrayDeque<Subterm> values = new ArrayDeque<>(List.of(value));
      ArrayDeque<FirstOrderTerm> patterns = new ArrayDeque<>(List.of(pattern));
      while (!patterns.isEmpty()) {
        Subterm subject = values.pop();
        FirstOrderTerm next = patterns.pop();
        if (next instanceof FirstOrderTerm.Compound compound) {
          Agent constructor = alphabet.constructor(compound.symbol());
          tests.add(new Test(subject, constructor, true));
          for (int i = constructor.arity() - 1; i >= 0; i--) {
            values.push(table.part(subject, constructor, i));
            patterns.push(compound.arguments().get(i));
          }
        } else if (next instanceof FirstOrderTerm.RuleVariable variable) {
          Subterm first = variables.putIfAbsent(variable.name(), subject);
          if (first != null) {
            repeats.add(equality(first, subject, true));
          }
        }
      }
    }

    /** A comparison with a constant is a pattern, so that one branch serves all its rules. */
    void require(RewriteRule.Condition condition) {
      Subterm left = subterm(condition.left());
      Subterm right = subterm(condition.right());
      Subterm constant = right.ground ? right : left;
      Subterm subject = right.ground ? left : right;
      if (!constant.ground || !constant.children.isEmpty()) {
        tests.add(equality(left, right, condition.equal()));
      } else {
        tests.add(new Test(subject.value(), constant.agent, condition.equal()));
      }
    }

    private Test equality(Subterm one, Subterm other, boolean equal) {
      return new Test(table.apply(Alphabet.EQUAL, List.of(one, other)), Alphabet.SAME, equal);
    }

    Subterm subterm(FirstOrderTerm term) {
      List<Subterm> made = new ArrayList<>();
      for (FirstOrderTerm next : Alphabet.inPostOrder(term)) {
        if (next instanceof FirstOrderTerm.Compound compound) {
          List<Subterm> top = made.subList(made.size() - next.arguments().size(), made.size());
          Subterm applied = table.apply(alphabet.agent(compound.symbol()), List.copyOf(top));
          top.clear();
          made.add(applied);
        } else if (next instanceof FirstOrderTerm.RuleVariable variable) {
          made.add(variables.get(variable.name()));
        }
      }
      return made.get(0);
    }
  }
}
