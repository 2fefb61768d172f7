package io.cutnet.calculus.internal.primitive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A function of real numbers that costs one flop, with its partial derivatives. Primitives are
 * compared by identity and are safe to share between threads. Arguments count from 0 here, and from
 * 1 in the name {@code f'1}.
 */
public final class Primitive {
  /** A public static method from doubles to a double, which compiled code may call directly. */
  public record Method(Class<?> owner, String name) {}

  private final String name;
  private final int arity;
  private final ToDoubleFunction<double[]> value;
  private final @Nullable DoubleBinaryOperator direct;
  private final @Nullable Method method;
  private final @Nullable Expression definition;
  private final Supplier<List<Expression>> declaration;
  private final @Nullable Primitive[] derivatives;
  private volatile @Nullable List<Expression> partials;
  private volatile @Nullable Object companion;

  private Primitive(
      String name,
      int arity,
      ToDoubleFunction<double[]> value,
      @Nullable DoubleBinaryOperator direct,
      @Nullable Method method,
      @Nullable Expression definition,
      Supplier<List<Expression>> declaration) {
    if (arity < 1) {
      throw new IllegalArgumentException(name + " must take at least one argument");
    }
    this.name = name;
    this.arity = arity;
    this.value = value;
    this.direct = direct;
    this.method = method;
    this.definition = definition;
    this.declaration = declaration;
    this.derivatives = new Primitive[arity];
  }

  /**
   * Declares a primitive. Its partials, one for each argument, are asked for when first needed, so
   * they may mention it.
   */
  public static Primitive of(
      String name,
      int arity,
      ToDoubleFunction<double[]> value,
      Supplier<List<Expression>> partials) {
    return new Primitive(name, arity, value, null, null, null, partials);
  }

  /**
   * A primitive that is evaluated without an array. If it is unary, it ignores the second number.
   */
  static Primitive direct(
      String name,
      int arity,
      @Nullable Method method,
      DoubleBinaryOperator value,
      Supplier<List<Expression>> partials) {
    return new Primitive(
        name, arity, x -> value.applyAsDouble(x[0], x[arity - 1]), value, method, null, partials);
  }

  public String name() {
    return name;
  }

  public int arity() {
    return arity;
  }

  /** The value of a unary primitive. */
  public double apply(double x) {
    return direct != null ? direct.applyAsDouble(x, x) : value.applyAsDouble(new double[] {x});
  }

  /** The value of a binary primitive. */
  public double apply(double x, double y) {
    return direct != null ? direct.applyAsDouble(x, y) : value.applyAsDouble(new double[] {x, y});
  }

  /** The value at as many arguments as the arity. */
  public double apply(double[] arguments) {
    return value.applyAsDouble(arguments);
  }

  /** The method that computes the value, if there is one. */
  public @Nullable Method method() {
    return method;
  }

  /** For a derivative with no method of its own, its value in terms of its arguments alone. */
  public @Nullable Expression definition() {
    return definition;
  }

  /** The partial derivative in an argument, as an expression. */
  public Expression partial(int argument) {
    List<Expression> known = partials;
    if (known == null) {
      known = List.copyOf(declaration.get());
      if (known.size() != arity) {
        throw new IllegalArgumentException(
            name + " needs " + arity + " partials, not " + known.size());
      }
      partials = known;
    }
    return known.get(argument);
  }

  /** The partial derivative in an argument as a primitive: {@code f'1} for argument 0. */
  public Primitive derivative(int argument) {
    Expression partial = partial(argument);
    synchronized (derivatives) {
      Primitive known = derivatives[argument];
      if (known == null) {
        known = derive(name + "'" + (argument + 1), partial);
        derivatives[argument] = known;
      }
      return known;
    }
  }

  private Primitive derive(String derivedName, Expression partial) {
    if (partial instanceof Expression.Call call && call.primitive().name.equals(derivedName)) {
      return call.primitive();
    }
    StraightLine line = new StraightLine(this, partial);
    Expression spelt = partial instanceof Expression.Zero ? partial : line.expression();
    return new Primitive(
        derivedName,
        arity,
        line::evaluate,
        null,
        null,
        spelt,
        () -> {
          List<Expression> second = new ArrayList<>();
          for (int i = 0; i < arity; i++) {
            second.add(new StraightLine(this, spelt).differentiate(i));
          }
          return second;
        });
  }

  /**
   * The one object that a later layer keeps for this primitive, made on first use. A table of them
   * would keep each primitive alive.
   */
  public <T> T companion(Class<T> type, Function<Primitive, T> maker) {
    Object known = companion;
    if (known == null) {
      synchronized (derivatives) {
        known = companion;
        if (known == null) {
          known = maker.apply(this);
          companion = known;
        }
      }
    }
    return type.cast(known);
  }

  /** This primitive applied to expressions. */
  public Expression call(Expression... arguments) {
    return new Expression.Call(this, List.of(arguments));
  }

  @Override
  public String toString() {
    return name;
  }
}
