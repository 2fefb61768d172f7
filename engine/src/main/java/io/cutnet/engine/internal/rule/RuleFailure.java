package io.cutnet.engine.internal.rule;

import io.cutnet.engine.internal.net.Agent;
import org.jspecify.annotations.Nullable;

/** An active pair that cannot be rewritten. */
public final class RuleFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Agent left;
  private final transient Agent right;
  private final transient @Nullable Object origin;

  private RuleFailure(String message, Agent left, Agent right, @Nullable Object origin) {
    super(message, null, false, false);
    this.left = left;
    this.right = right;
    this.origin = origin;
  }

  /** No rule for a pair, named function first; {@code note} is the note of one of its nodes. */
  public static RuleFailure noRule(Agent left, Agent right, @Nullable Object note) {
    if (left.kind() != Agent.Kind.FUNCTION && right.kind() == Agent.Kind.FUNCTION) {
      return noRule(right, left, note);
    }
    return new RuleFailure("no rule for " + left + " >< " + right, left, right, note);
  }

  /** An attribute holds another agent, or nothing ever arrives there. */
  public static RuleFailure notANumber(Rule rule, int port, @Nullable Agent found) {
    int leftPorts = rule.left().arity();
    String place =
        port < leftPorts
            ? "port " + (port + 1) + " of " + rule.left()
            : "port " + (port - leftPorts + 1) + " of " + rule.right();
    String instead = found == null ? "none arrives" : "finds " + found;
    return in(rule, "needs a number at " + place + ", but " + instead);
  }

  public static RuleFailure divisionByZero(Rule rule) {
    return in(rule, "divides by zero");
  }

  private static RuleFailure in(Rule rule, String problem) {
    return new RuleFailure(
        "the rule " + rule + " " + problem, rule.left(), rule.right(), rule.origin());
  }

  public Agent left() {
    return left;
  }

  public Agent right() {
    return right;
  }

  /** The origin of the rule at fault or, if there is no rule, a note of the pair's nodes. */
  public @Nullable Object origin() {
    return origin;
  }
}
