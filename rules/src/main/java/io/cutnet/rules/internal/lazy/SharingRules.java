package io.cutnet.rules.internal.lazy;

import static io.cutnet.rules.internal.lazy.LazyAgents.SHARED;
import static io.cutnet.rules.internal.lazy.LazyAgents.UPDATE;
import static io.cutnet.rules.internal.proof.Agents.COPY;
import static io.cutnet.rules.internal.proof.Agents.ERASE;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.Template;
import io.cutnet.rules.internal.proof.RuleName;

/**
 * Copying, sharing and erasing in lazy nets.
 *
 * <p>Which reference to a shared node goes last depends on the order of rewriting. So the last is
 * served like any other, and what it leaves in the node is then erased: every order makes the same
 * rewrites.
 */
final class SharingRules {
  private SharingRules() {}

  /** What a copy does. By name it shares nothing, and otherwise all that it cannot copy at once. */
  static Rule copy(Agent data, Passing passing) {
    if (data == SHARED) {
      return copyReference();
    }
    boolean atom = data.arity() == 0 && !Closure.isThunk(data);
    return atom || passing == Passing.BY_NAME ? duplicate(COPY, data) : share(data);
  }

  /** {@code copy(C(M, …)) ⟶ C(a, …), C(b, …)}, where {@code a, b = copy(M)}; so does an update. */
  static Rule duplicate(Agent copier, Agent data) {
    return Rule.of(
        name(data, RuleName.COPY, RuleName.COPY_BOX),
        copier,
        data,
        side -> {
          int[] first = new int[data.arity()];
          int[] second = new int[data.arity()];
          for (int i = 0; i < first.length; i++) {
            int copy = side.net().add(COPY);
            side.link(side.net().port(copy, 0), side.right(i + 1));
            first[i] = side.net().port(copy, 1);
            second[i] = side.net().port(copy, 2);
          }
          side.link(side.left(1), Repeats.over(side, data, first));
          side.link(side.left(2), Repeats.over(side, data, second));
        });
  }

  /** {@code copy(M) ⟶} two references to a new shared node that holds M. */
  private static Rule share(Agent data) {
    return Rule.of(
        "copy-share",
        COPY,
        data,
        side ->
            side.link(
                side.make(COPY, side.left(1), side.left(2)),
                side.make(SHARED, Repeats.right(side, data))));
  }

  /** {@code copy(reference) ⟶ reference, reference} */
  private static Rule copyReference() {
    return Rule.of(
        "copy-reference",
        COPY,
        SHARED,
        side -> {
          side.link(side.left(1), side.make(Agent.REFERENCE));
          side.link(side.left(2), side.make(Agent.REFERENCE));
          side.link(side.right(1), side.make(Template.KEEP));
        });
  }

  /** {@code erase(C(M, …)) ⟶ erase(M), …}, and {@code erase(reference) ⟶} nothing. */
  static Rule erase(Agent data) {
    if (data == SHARED) {
      RuleBuilder rule = new RuleBuilder("erase-reference", ERASE, SHARED);
      for (Agent heir : new Agent[] {ERASE, Template.KEEP}) {
        RightSide side = clause(rule, heir);
        side.link(side.right(1), side.make(heir));
      }
      return rule.build();
    }
    return Rule.of(
        name(data, RuleName.ERASE, RuleName.ERASE_BOX),
        ERASE,
        data,
        side -> {
          for (int slot = 1; slot <= data.arity(); slot++) {
            side.link(side.right(slot), side.make(ERASE));
          }
        });
  }

  /**
   * {@code f(reference to M) ⟶ f(a)}, where {@code a, b = update(M)} and the node now holds b. A
   * second reference that asks meanwhile waits on b, so M is evaluated once.
   */
  static Rule fetch(Agent strict) {
    RuleBuilder rule = new RuleBuilder("copy-fetch", strict, SHARED);
    for (Agent heir : new Agent[] {ERASE, Template.KEEP}) {
      RightSide side = clause(rule, heir);
      side.link(side.right(1), side.make(UPDATE, Repeats.left(side, strict), side.make(heir)));
    }
    return rule.build();
  }

  /** The clause in which a shared node's content goes to an eraser, or stays. */
  private static RightSide clause(RuleBuilder rule, Agent heir) {
    return heir == ERASE
        ? rule.when(new Expr.Binary(Operator.EQUAL, rule.rightNumber(), new Expr.Constant(1)))
        : rule.otherwise();
  }

  private static String name(Agent data, RuleName plain, RuleName function) {
    return Closure.isThunk(data)
        ? plain.text() + "-thunk"
        : (Closure.isFunction(data) ? function : plain).text();
  }
}
