package io.cutnet.rules.internal.lazy;

import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.rules.internal.proof.Agents;
import java.util.List;

/**
 * The agents that lazy nets have beside their boxes and those of proof nets. A wire carries a
 * value, a thunk, or a reference to a shared node. Copies and erasers take any of the three; every
 * other function is <em>strict</em>, and goes on until it meets a value.
 */
public final class LazyAgents {
  /** The λ of a redex in the source: its variable and body. It is never copied, so has no box. */
  static final Agent LAMBDA = Agent.constructor("lambda", 2, 1).drawnAs("λ", Shape.HOUSE);

  /** A variable with no value, applied to arguments: the head, and the last argument. */
  public static final Agent STUCK = Agent.constructor("stuck", 2).drawnAs("@", Shape.ROUNDED);

  /** The linear product applied to its first factor. */
  static final Agent MULTIPLIER = Agent.constructor("multiplier", 1).drawnAs("*.", Shape.HOUSE);

  /** Takes a number, and has ports for the result and the two branches. */
  static final Agent IF = Agent.function("if", 3, Agents.RESULT).drawnAs("if", Shape.HEXAGON);

  /** Holds a thunk or a value for all its references. */
  static final Agent SHARED = Agent.shared("shared").drawnAs("shared", Shape.TRIANGLE);

  /** A strict copy: one value goes to whoever asked, and one back into the shared node. */
  static final Agent UPDATE = Agent.function("update", 2, 1, 2).drawnAs("update", Shape.TRIANGLE);

  /** Asks for a result: its weak head form, then that of its components, down to any λ. */
  public static final Agent DEMAND = Agent.function("demand", 1, Agents.RESULT);

  private LazyAgents() {}

  /** The agent of a unit, a pair or a {@code !}. */
  static Agent constructorOf(Term term) {
    if (term instanceof Term.Bang) {
      return Agents.BANG;
    } else if (term instanceof Term.Tensor) {
      return Agents.TENSOR;
    } else if (term instanceof Term.With) {
      return Agents.WITH;
    }
    return term instanceof Term.Unit ? Agents.UNIT : Agents.TOP;
  }

  /** The agent that takes apart a value for a pattern other than a variable. */
  static Agent matcherOf(Pattern pattern) {
    if (pattern instanceof Pattern.Bang) {
      return Agents.MATCH_BANG;
    } else if (pattern instanceof Pattern.Tensor) {
      return Agents.MATCH_TENSOR;
    }
    return pattern instanceof Pattern.With ? Agents.MATCH_WITH : Agents.MATCH_UNIT;
  }

  /** Whether a value of this agent is the one that a pattern's agent takes apart. */
  static boolean matches(Agent matcher, Agent value) {
    return (matcher == Agents.MATCH_BANG && value == Agents.BANG)
        || (matcher == Agents.MATCH_TENSOR && value == Agents.TENSOR)
        || (matcher == Agents.MATCH_WITH && value == Agents.WITH)
        || (matcher == Agents.MATCH_UNIT && value == Agents.UNIT);
  }

  /** The term for a value other than a box or a number. */
  static Term termOf(Agent agent, List<Term> parts) {
    if (agent == STUCK) {
      return Term.apply(parts.get(0), parts.get(1));
    } else if (agent == MULTIPLIER) {
      return Term.apply(Term.SCALE, parts.get(0));
    } else if (agent == Agents.BANG) {
      return Term.bang(parts.get(0));
    } else if (agent == Agents.TENSOR || agent == Agents.UNIT) {
      return Term.tensor(parts);
    } else if (agent == Agents.WITH || agent == Agents.TOP) {
      return Term.with(parts);
    }
    throw new IllegalStateException(agent + " is not a value");
  }
}
