package io.cutnet.rules.internal.lazy;

import static io.cutnet.rules.internal.lazy.LazyAgents.DEMAND;
import static io.cutnet.rules.internal.lazy.LazyAgents.IF;
import static io.cutnet.rules.internal.lazy.LazyAgents.LAMBDA;
import static io.cutnet.rules.internal.lazy.LazyAgents.MULTIPLIER;
import static io.cutnet.rules.internal.lazy.LazyAgents.SHARED;
import static io.cutnet.rules.internal.lazy.LazyAgents.STUCK;
import static io.cutnet.rules.internal.lazy.LazyAgents.UPDATE;
import static io.cutnet.rules.internal.proof.Agents.APPLY;
import static io.cutnet.rules.internal.proof.Agents.COPY;
import static io.cutnet.rules.internal.proof.Agents.ERASE;
import static io.cutnet.rules.internal.proof.Agents.RESULT;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.RuleName;
import org.jspecify.annotations.Nullable;

/** The rules of lazy nets. Patterns and operations meet values as they do in proof nets. */
public final class LazyRules implements RuleSet.Schema {
  /** The name of the rule that opens a thunk. */
  public static final String FORCE = "beta-force";

  private static final String BETA = RuleName.BETA_LAMBDA.text();

  private final Passing passing;
  private final RuleSet proofRules = ProofRules.all();

  LazyRules(Passing passing) {
    this.passing = passing;
  }

  @Override
  public @Nullable Rule rule(Agent left, Agent right) {
    if (left.kind() != Agent.Kind.FUNCTION || right.kind() == Agent.Kind.FUNCTION) {
      return null;
    } else if (right == LAMBDA) {
      return left == APPLY ? redex() : null;
    } else if (left == COPY) {
      return SharingRules.copy(right, passing);
    } else if (left == ERASE) {
      return SharingRules.erase(right);
    } else if (right == SHARED) {
      return SharingRules.fetch(left);
    } else if (Closure.isThunk(right)) {
      return force(left, right);
    } else if (left == UPDATE) {
      return SharingRules.duplicate(left, right);
    } else if (left == DEMAND) {
      return demand(right);
    } else if (left == APPLY) {
      return apply(right);
    } else if (left == IF) {
      return right == Agent.REAL ? branch() : null;
    }
    boolean operand = left.meaning() instanceof Operation && right == Agent.REAL;
    return operand || LazyAgents.matches(left, right) ? proofRules.find(left, right) : null;
  }

  /** {@code f(thunk M) ⟶ f(M)} */
  private static Rule force(Agent strict, Agent thunk) {
    return Rule.of(
        FORCE, strict, thunk, side -> Closure.open(thunk, side, Repeats.left(side, strict)));
  }

  /** {@code (λp. M) N ⟶ let p = N in M}, where the body is already in the net. */
  private static Rule redex() {
    return Rule.of(
        BETA,
        APPLY,
        LAMBDA,
        side -> {
          side.link(side.left(1), side.right(1));
          side.link(side.left(2), side.right(2));
        });
  }

  private static @Nullable Rule apply(Agent function) {
    if (Closure.isFunction(function)) {
      // (λp. M) N ⟶ let p = N in M
      return Rule.opening(BETA, APPLY, function);
    } else if (function == STUCK || function == Agent.INTEGER) {
      // x M … applied to N ⟶ x M … N
      return Rule.of(
          "stuck",
          APPLY,
          function,
          side ->
              side.link(
                  side.left(2), side.make(STUCK, Repeats.right(side, function), side.left(1))));
    } else if (function == MULTIPLIER) {
      // ((*.) M) N ⟶ M *. N
      return Rule.of(
          BETA,
          APPLY,
          function,
          side ->
              side.link(
                  side.right(1), side.make(Operation.SCALE.agent(), side.left(2), side.left(1))));
    }
    return null;
  }

  /** {@code if r then M else N ⟶ M}, or N if r is 0. */
  private static Rule branch() {
    RuleBuilder rule = new RuleBuilder(RuleName.BETA_IF.text(), IF, Agent.REAL);
    Expr truth = new Expr.RealUnary(number -> number != 0 ? 1 : 0, rule.rightNumber());
    take(rule.when(new Expr.Binary(Operator.NOT_EQUAL, truth, new Expr.Constant(0))), 2, 3);
    take(rule.otherwise(), 3, 2);
    return rule.build();
  }

  private static void take(RightSide side, int taken, int other) {
    side.link(side.left(RESULT), side.left(taken));
    side.link(side.left(other), side.make(ERASE));
  }

  /** {@code demand(C(M, …)) ⟶ C(demand(M), …)}. A function or a stuck term stays as it is. */
  private static Rule demand(Agent value) {
    return Rule.of(
        "read-value",
        DEMAND,
        value,
        side -> {
          if (value == STUCK || Closure.isFunction(value)) {
            side.link(side.left(RESULT), Repeats.right(side, value));
            return;
          }
          int[] parts = new int[value.arity()];
          for (int i = 0; i < parts.length; i++) {
            parts[i] = side.wire();
            side.link(side.right(i + 1), side.make(DEMAND, parts[i]));
          }
          side.link(side.left(RESULT), Repeats.over(side, value, parts));
        });
  }
}
