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
  record Zero() implements Expression {
    @Override
    public <T> T interpret(Interpretation<T> meaning) {
      return meaning.constant(0);
    }
  }

  /** A number. */
  record Constant(double value) implements Expression {
    @Override
    public <T> T interpret(Interpretation<T> meaning) {
      return meaning.constant(value);
    }
  }

  /** An argument of the primitive, counted from 0. */
  record Argument(int index) implements Expression {
    @Override
    public <T> T interpret(Interpretation<T> meaning) {
      return meaning.argument(index);
    }
  }

  /** The primitive's own value at its arguments. */
  record Result() implements Expression {
    @Override
    public <T> T interpret(Interpretation<T> meaning) {
      return meaning.result();
    }
  }

  /** A primitive applied to as many expressions as its arity. */
  record Call(Primitive primitive, List<Expression> arguments) implements Expression {
    public Call {
      arguments = List.copyOf(arguments);
      if (arguments.size() != primitive.arity()) {
        throw new IllegalArgumentException(
            primitive + " takes " + primitive.arity() + " arguments");
      }
    }

    @Override
    public <T> T interpret(Interpretation<T> meaning) {
      return interpret(meaning, new IdentityHashMap<>(4));
    }

    private <T> T interpret(Interpretation<T> meaning, IdentityHashMap<Expression, T> seen) {
      List<T> values = new ArrayList<>(arguments.size());
      for (Expression argument : arguments) {
        T value = seen.get(argument);
        if (value == null) {
          value =
              argument instanceof Call call
                  ? call.interpret(meaning, seen)
                  : argument.interpret(meaning);
          seen.put(argument, value);
        }
        values.add(value);
      }
      return meaning.call(primitive, values);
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
  <T> T interpret(Interpretation<T> meaning);
}
