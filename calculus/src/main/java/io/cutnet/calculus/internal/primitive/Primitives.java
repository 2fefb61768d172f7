package io.cutnet.calculus.internal.primitive;

import io.cutnet.calculus.internal.source.SourceException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The table of built-in primitives: each entry is a name, a value and the partials. A partial that
 * would lose digits if spelt out, or that follows a convention, is an entry itself, named {@code
 * f'1}. Entries are made on first use, to keep start-up short.
 */
public final class Primitives {
  /** The names of the built-in primitives. */
  public static final List<String> NAMES =
      List.of(
          "add",
          "sub",
          "mul",
          "div",
          "neg",
          "sin",
          "cos",
          "tan",
          "asin",
          "acos",
          "atan",
          "atan2",
          "sinh",
          "cosh",
          "tanh",
          "exp",
          "expm1",
          "log",
          "log1p",
          "sqrt",
          "pow",
          "hypot",
          "abs",
          "min",
          "max",
          "sigmoid",
          "softplus",
          "lt",
          "le",
          "eq",
          "ne");

  /** The highest derivative that a name may ask for. */
  public static final int MAX_ORDER = 24;

  private static final Expression X = new Expression.Argument(0);
  private static final Expression Y = new Expression.Argument(1);
  private static final Expression RESULT = Expression.RESULT;
  private static final Expression ZERO = Expression.ZERO;
  private static final Expression ONE = Expression.ONE;
  private static final Map<String, Primitive> MADE = new ConcurrentHashMap<>();

  public static final Primitive ADD = named("add");
  public static final Primitive SUB = named("sub");
  public static final Primitive MUL = named("mul");
  public static final Primitive DIV = named("div");

  private Primitives() {}

  private static Primitive entry(String name) {
    return switch (name) {
      case "add" -> own(name, 2, "add", Elementary::add, () -> List.of(ONE, ONE));
      case "sub" -> own(name, 2, "sub", Elementary::sub, () -> List.of(ONE, number(-1)));
      case "mul" -> own(name, 2, "mul", Elementary::mul, () -> List.of(Y, X));
      case "div" ->
          own(
              name,
              2,
              "div",
              Elementary::div,
              () -> List.of(DIV.call(ONE, Y), call("neg", DIV.call(RESULT, Y))));
      case "neg" -> own(name, 1, "neg", (x, y) -> Elementary.neg(x), () -> List.of(number(-1)));
      case "sin" -> math(name, 1, (x, y) -> Math.sin(x), () -> List.of(call("cos", X)));
      case "cos" ->
          math(name, 1, (x, y) -> Math.cos(x), () -> List.of(call("neg", call("sin", X))));
      case "tan" ->
          math(name, 1, (x, y) -> Math.tan(x), () -> List.of(ADD.call(ONE, times(RESULT, RESULT))));
      case "asin" -> math(name, 1, (x, y) -> Math.asin(x), () -> List.of(call("asin'1", X)));
      case "asin'1" ->
          own(
              name,
              1,
              "asinSlope",
              (x, y) -> Elementary.asinSlope(x),
              () -> List.of(times(X, RESULT, RESULT, RESULT)));
      case "acos" ->
          math(name, 1, (x, y) -> Math.acos(x), () -> List.of(call("neg", call("asin'1", X))));
      case "atan" -> math(name, 1, (x, y) -> Math.atan(x), () -> List.of(call("atan'1", X)));
      case "atan'1" ->
          own(
              name,
              1,
              "atanSlope",
              (x, y) -> Elementary.atanSlope(x),
              () -> List.of(times(X, RESULT, RESULT, number(-2))));
      case "atan2" ->
          math(
              name,
              2,
              Math::atan2,
              () -> {
                Expression radius = call("hypot", X, Y);
                return List.of(
                    DIV.call(DIV.call(Y, radius), radius),
                    call("neg", DIV.call(DIV.call(X, radius), radius)));
              });
      case "sinh" -> math(name, 1, (x, y) -> Math.sinh(x), () -> List.of(call("cosh", X)));
      case "cosh" -> math(name, 1, (x, y) -> Math.cosh(x), () -> List.of(call("sinh", X)));
      case "tanh" ->
          own(name, 1, name, (x, y) -> Elementary.tanh(x), () -> List.of(call("tanh'1", X)));
      case "tanh'1" ->
          own(
              name,
              1,
              "tanhSlope",
              (x, y) -> Elementary.tanhSlope(x),
              () -> List.of(times(number(-2), call("tanh", X), RESULT)));
      case "exp" -> math(name, 1, (x, y) -> Math.exp(x), () -> List.of(RESULT));
      case "expm1" -> math(name, 1, (x, y) -> Math.expm1(x), () -> List.of(call("exp", X)));
      case "log" -> math(name, 1, (x, y) -> Math.log(x), () -> List.of(DIV.call(ONE, X)));
      case "log1p" ->
          math(name, 1, (x, y) -> Math.log1p(x), () -> List.of(DIV.call(ONE, ADD.call(ONE, X))));
      case "sqrt" ->
          math(name, 1, (x, y) -> Math.sqrt(x), () -> List.of(DIV.call(number(0.5), RESULT)));
      case "pow" -> math(name, 2, Math::pow, () -> powPartials(name, 0, 0));
      case "pow'1" ->
          own(name, 2, "powBaseSlope", Elementary::powBaseSlope, () -> powPartials(name, 1, 0));
      case "pow'2" ->
          own(
              name,
              2,
              "powExponentSlope",
              Elementary::powExponentSlope,
              () -> powPartials(name, 0, 1));
      case "hypot" ->
          math(name, 2, Math::hypot, () -> List.of(call("hypot'1", X, Y), call("hypot'1", Y, X)));
      case "hypot'1" ->
          own(
              name,
              2,
              "hypotSlope",
              Elementary::hypotSlope,
              () -> {
                Expression sine = call("hypot'1", Y, X);
                Expression turn = DIV.call(sine, call("hypot", X, Y));
                return List.of(times(sine, turn), call("neg", times(RESULT, turn)));
              });
      case "abs" -> math(name, 1, (x, y) -> Math.abs(x), () -> List.of(call("abs'1", X)));
      case "abs'1" ->
          Primitive.direct(
              name,
              1,
              new Primitive.Method(Math.class, "signum"),
              (x, y) -> Math.signum(x),
              () -> List.of(ZERO));
      case "min" ->
          math(name, 2, Math::min, () -> List.of(call("max'1", Y, X), call("max'1", X, Y)));
      case "max" ->
          math(name, 2, Math::max, () -> List.of(call("max'1", X, Y), call("max'1", Y, X)));
      case "max'1" -> stepwise(name, "maxSlope", Elementary::maxSlope);
      case "sigmoid" ->
          own(name, 1, name, (x, y) -> Elementary.sigmoid(x), () -> List.of(call("sigmoid'1", X)));
      case "sigmoid'1" ->
          own(
              name,
              1,
              "sigmoidSlope",
              (x, y) -> Elementary.sigmoidSlope(x),
              () -> List.of(times(call("tanh", times(number(-0.5), X)), RESULT)));
      case "softplus" ->
          own(name, 1, name, (x, y) -> Elementary.softplus(x), () -> List.of(call("sigmoid", X)));
      case "lt" -> stepwise(name, name, Elementary::lt);
      case "le" -> stepwise(name, name, Elementary::le);
      case "eq" -> stepwise(name, name, Elementary::eq);
      case "ne" -> stepwise(name, name, Elementary::ne);
      default -> throw new IllegalArgumentException("no primitive is named " + name);
    };
  }

  /** The entry with this name, which must exist. */
  public static Primitive named(String name) {
    Primitive known = MADE.get(name);
    if (known != null) {
      return known;
    }
    Primitive made = entry(name);
    Primitive raced = MADE.putIfAbsent(name, made);
    return raced == null ? made : raced;
  }

  /**
   * The primitive that a name in a source means, such as {@code sin} or {@code pow'1'2}, if any.
   *
   * @throws SourceException if it is a derivative past {@link #MAX_ORDER}
   */
  public static @Nullable Primitive find(String name) {
    int prime = name.indexOf('\'');
    String base = prime < 0 ? name : name.substring(0, prime);
    if (!NAMES.contains(base)) {
      return null;
    }
    Primitive primitive = named(base);
    for (int i = base.length(); i < name.length(); i += 2) {
      int argument =
          name.charAt(i) == '\'' && i + 1 < name.length() ? name.charAt(i + 1) - '1' : -1;
      if (argument < 0 || argument >= primitive.arity()) {
        return null;
      }
      if (i - base.length() == 2 * MAX_ORDER) {
        throw new SourceException(
            SourceException.Kind.LIMIT,
            "a primitive can be named with at most " + MAX_ORDER + " derivatives");
      }
      primitive = primitive.derivative(argument);
    }
    return primitive;
  }

  /**
   * The partial of {@code pow} in its base when the exponent is this constant, for a simplifier.
   */
  public static Expression powerRule(double exponent) {
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? ZERO : ONE;
    }
    return times(number(exponent), exponent == 2 ? X : call("pow", X, number(exponent - 1)));
  }

  /**
   * Spelt out, a derivative of pow would meet 0 × ∞ at a zero base, so each is its own primitive.
   */
  private static List<Expression> powPartials(String name, int inBase, int inExponent) {
    return List.of(
        powDerivative(name + "'1", inBase + 1, inExponent).call(X, Y),
        powDerivative(name + "'2", inBase, inExponent + 1).call(X, Y));
  }

  private static Primitive powDerivative(String name, int inBase, int inExponent) {
    if (inBase + inExponent == 1) {
      return named(name);
    }
    return MADE.computeIfAbsent(
        name,
        unused ->
            Primitive.direct(
                name,
                2,
                null,
                (x, y) -> Elementary.powDerivative(inBase, inExponent, x, y),
                () -> powPartials(name, inBase, inExponent)));
  }

  private static Primitive math(
      String name, int arity, DoubleBinaryOperator value, Supplier<List<Expression>> partials) {
    return Primitive.direct(name, arity, new Primitive.Method(Math.class, name), value, partials);
  }

  private static Primitive own(
      String name,
      int arity,
      String method,
      DoubleBinaryOperator value,
      Supplier<List<Expression>> partials) {
    return Primitive.direct(
        name, arity, new Primitive.Method(Elementary.class, method), value, partials);
  }

  private static Primitive stepwise(String name, String method, DoubleBinaryOperator value) {
    return own(name, 2, method, value, () -> List.of(ZERO, ZERO));
  }

  private static Expression call(String name, Expression... arguments) {
    return named(name).call(arguments);
  }

  /** Multiplies from the left, so the order of the factors can keep a product in range. */
  private static Expression times(Expression first, Expression... factors) {
    Expression product = first;
    for (Expression factor : factors) {
      product = MUL.call(product, factor);
    }
    return product;
  }

  private static Expression number(double value) {
    return new Expression.Constant(value);
  }
}
