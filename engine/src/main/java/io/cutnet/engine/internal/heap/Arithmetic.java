package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleFailure;
import java.util.function.LongUnaryOperator;

/** Compiled expressions of a {@link Stencil}, and the checks that all compiled expressions make. */
public abstract class Arithmetic {
  protected Arithmetic() {}

  /** Evaluates on the variables of a rule, and may set some of them. */
  public abstract long evaluate(long[] variables);

  /** Checks a divisor in a {@link Rule}. */
  public static long divisor(long value, Object rule) {
    if (value == 0) {
      throw RuleFailure.divisionByZero((Rule) rule);
    }
    return value;
  }

  /** Calls a function of an integer as the stepper does. */
  public static long call(LongUnaryOperator function, long argument, Object rule) {
    try {
      return function.applyAsLong(argument);
    } catch (ArithmeticException e) {
      throw RuleFailure.divisionByZero((Rule) rule);
    }
  }
}
