package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import org.jspecify.annotations.Nullable;

/**
 * The interaction rules of proof nets, flat or sealed. The consumer is on the left of each, and a
 * rule is made when its pair is first met.
 */
public final class ProofRules {
  private ProofRules() {}

  /** All the rules: with {@code Reducer.reduce}, the strategy {@code safe}. */
  public static RuleSet all() {
    RuleSet rules = structural();
    rules.add(FlopRules::rule);
    return rules;
  }

  /** The rules of β, copying and erasing, which leave every operation as it is. */
  public static RuleSet structural() {
    RuleSet rules = new RuleSet(false);
    rules.add(ProofRules::rule);
    return rules;
  }

  private static @Nullable Rule rule(Agent left, Agent right) {
    if (left.kind() != Agent.Kind.FUNCTION || right.kind() == Agent.Kind.FUNCTION) {
      return null;
    }
    Role value = Role.of(right);
    return switch (Role.of(left)) {
      case APPLY ->
          switch (value) {
            case CLOSURE -> Rule.opening(RuleName.BETA_LAMBDA.text(), left, right);
            case LAMBDA ->
                Rule.rewriting(RuleName.BETA_LAMBDA.text(), left, right, BoxRules::apply);
            default -> null;
          };
      case MATCH_TENSOR -> value == Role.TENSOR ? match(RuleName.BETA_TENSOR, left, right) : null;
      case MATCH_WITH -> value == Role.WITH ? match(RuleName.BETA_WITH, left, right) : null;
      case MATCH_BANG -> value == Role.BANG ? match(RuleName.BETA_BANG, left, right) : null;
      case MATCH_UNIT -> value == Role.UNIT ? match(RuleName.BETA_UNIT, left, right) : null;
      case IF ->
          value == Role.NUMBER
              ? Rule.rewriting(RuleName.BETA_IF.text(), left, right, BoxRules::branch)
              : null;
      case COPY ->
          value == Role.LAMBDA
              ? Rule.rewriting(RuleName.COPY_BOX.text(), left, right, BoxRules::copy)
              : copy(value == Role.CLOSURE ? RuleName.COPY_BOX : RuleName.COPY, left, right);
      case ERASE ->
          value == Role.LAMBDA
              ? Rule.rewriting(RuleName.ERASE_BOX.text(), left, right, BoxRules::erase)
              : erase(value == Role.CLOSURE ? RuleName.ERASE_BOX : RuleName.ERASE, left, right);
      default -> null;
    };
  }

  /** {@code let (p, q) = (M, N) ⟶ let p = M, q = N}, and alike for ⟨,⟩, ! and (). */
  private static Rule match(RuleName name, Agent pattern, Agent value) {
    RuleBuilder rule = new RuleBuilder(name.text(), pattern, value);
    RightSide side = rule.otherwise();
    for (int slot = 1; slot <= value.arity(); slot++) {
      side.link(side.left(slot), side.right(slot));
    }
    return rule.build();
  }

  /** {@code copy(C(M, …)) ⟶ C(a, …), C(b, …)}, where {@code a, b = copy(M)}. */
  private static Rule copy(RuleName name, Agent copy, Agent value) {
    RuleBuilder rule = new RuleBuilder(name.text(), copy, value);
    RightSide side = rule.otherwise();
    if (value == Agent.REAL) {
      side.link(side.left(1), side.number(value, rule.rightNumber()));
      side.link(side.left(2), side.number(value, rule.rightNumber()));
      return rule.build();
    }
    Net net = side.net();
    int first = net.add(value);
    int second = net.add(value);
    side.link(side.left(1), net.port(first, 0));
    side.link(side.left(2), net.port(second, 0));
    Agent inner = value == Agents.BANG ? Agents.COPY : copy;
    for (int slot = 1; slot <= value.arity(); slot++) {
      side.link(side.right(slot), side.make(inner, net.port(first, slot), net.port(second, slot)));
    }
    return rule.build();
  }

  /** {@code erase(C(M, …)) ⟶ erase(M), …}. */
  private static Rule erase(RuleName name, Agent eraser, Agent value) {
    RuleBuilder rule = new RuleBuilder(name.text(), eraser, value);
    RightSide side = rule.otherwise();
    for (int slot = 1; slot <= value.arity(); slot++) {
      side.link(side.right(slot), side.make(eraser));
    }
    return rule.build();
  }
}
