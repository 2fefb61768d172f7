package io.cutnet.calculus.internal.primitive;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * A partial derivative written over primitives, constants, and the arguments and result of the
 * primitive it belongs to. High derivatives share subexpressions, so walk one with {@link
 * #interpret}, which visits each once.
 */
public sealed interface Expression {
  Expression ZERO = new Zero();
  Expression ONE = new Constant(1);
  Expression RESULT = new Result();

  /** The structural zero: no dependence at all, so it is never multiplied. Never inside a call. */
  record Zero() implements Expression {}

  /** A number. */
  record Constant(double value) implements Expression {}

  /** An argument of the primitive, counted from 0. */
  record Argument(int index) implements Expression {}

  /** The primitive's own value at its arguments. */
  record Result() implements Expression {}

  /** A primitive applied to as many expressions as its arity. */
  record Call(Primitive primitive, List<Expression> arguments) implements Expression {
    public Call {
      arguments = List.copyOf(arguments);
      if (arguments.size() != primitive.arity()) {
        throw new IllegalArgumentException(
            primitive + " takes " + primitive.arity() + " arguments");
      }
    }
  }

  /** What expressions mean in some domain: numbers, wires, registers. */
  interface Interpretation<T> {
    T constant(double value);

    T argument(int index);

    T result();

    T call(Primitive primitive, List<T> arguments);
  }

  /** The meaning of this expression. The structural zero is read as the constant 0. */
  default <T> T interpret(Interpretation<T> meaning) {
    return interpret(this, meaning, new IdentityHashMap<>(4));
  }

  private static <T> T interpret(
      Expression expression, Interpretation<T> meaning, IdentityHashMap<Expression, T> seen) {
    T value = seen.get(expression);
    if (value != null) {
      return value;
    }
    if (expression instanceof Call call) {
      List<T> arguments = new ArrayList<>(call.arguments().size());
      for (Expression argument : call.arguments()) {
        arguments.add(interpret(argument, meaning, seen));
      }
      value = meaning.call(call.primitive(), arguments);
    } else if (expression instanceof Argument argument) {
      value = meaning.argument(argument.index());
    } else if (expression instanceof Result) {
      value = meaning.result();
    } else {
      value = meaning.constant(expression instanceof Constant constant ? constant.value() : 0);
    }
    seen.put(expression, value);
    return value;
  }
}
