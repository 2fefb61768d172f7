package io.cutnet.engine.internal.rule;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * A computation on the numbers of a redex. Every value is 64 bits: an integer, or a double's bits.
 * Evaluation recurses, so whoever builds an expression keeps it within {@link #MAX_DEPTH}.
 */
public sealed interface Expr {
  /** The deepest expression that is safe on any thread's stack. */
  int MAX_DEPTH = 500;

  /** The guard that always holds. */
  Expr TRUE = new Constant(1);

  /**
   * The value, given the variables.
   *
   * @throws ArithmeticException on division by zero
   */
  long evaluate(long[] variables);

  /** A number. */
  record Constant(long value) implements Expr {
    @Override
    public long evaluate(long[] variables) {
      return value;
    }
  }

  /** A variable, numbered as {@link Rule} says. */
  record Variable(int index) implements Expr {
    @Override
    public long evaluate(long[] variables) {
      return variables[index];
    }
  }

  /** Integer arithmetic. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {
    @Override
    public long evaluate(long[] variables) {
      long a = left.evaluate(variables);
      boolean settled = operator == Operator.AND ? a == 0 : operator == Operator.OR && a != 0;
      return operator.apply(a, settled ? 0 : right.evaluate(variables));
    }
  }

  /** A function of an integer, called once each time it is reached, from any thread. */
  record Call(LongUnaryOperator function, Expr argument) implements Expr {
    @Override
    public long evaluate(long[] variables) {
      return function.applyAsLong(argument.evaluate(variables));
    }
  }

  /** A pure function of a double. */
  record RealUnary(DoubleUnaryOperator function, Expr argument) implements Expr {
    @Override
    public long evaluate(long[] variables) {
      double a = Double.longBitsToDouble(argument.evaluate(variables));
      return Double.doubleToRawLongBits(function.applyAsDouble(a));
    }
  }

  /** A pure function of two doubles. */
  record RealBinary(DoubleBinaryOperator function, Expr left, Expr right) implements Expr {
    @Override
    public long evaluate(long[] variables) {
      double a = Double.longBitsToDouble(left.evaluate(variables));
      double b = Double.longBitsToDouble(right.evaluate(variables));
      return Double.doubleToRawLongBits(function.applyAsDouble(a, b));
    }
  }
}
