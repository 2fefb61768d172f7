package io.cutnet.calculus.internal.primitive;

import io.cutnet.calculus.internal.source.SourceException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The table of built-in primitives: each entry is a name, a value and the partials. A partial that
 * would lose digits if spelt out, or that follows a convention, is an entry itself, named {@code
 * f'1}. Entries are made on first use, to keep start-up short.
 */
public final class Primitives {
  /** The names of the built-in primitives. Those added since the first release start at erf. */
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
          "ne",
          "erf",
          "erfc",
          "normcdf",
          "lgamma",
          "digamma",
          "ln",
          "log2",
          "log10",
          "asinh",
          "acosh",
          "atanh",
          "cbrt",
          "floor",
          "ceil",
          "sign",
          "mod",
          "maxw",
          "minw");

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

  /**
   * The division in the slopes of roots and logarithms, which reads a divisor of −0 as 0. No source
   * can name it, so a term has {@link #DIV} in its place.
   */
  public static final Primitive DIV_FROM_ABOVE =
      own(
          "div",
          2,
          "divFromAbove",
          Elementary::divFromAbove,
          () -> divPartials(Primitives.DIV_FROM_ABOVE));

  private Primitives() {}

  private static Primitive entry(String name) {
    return switch (name) {
      case "add" -> own(name, 2, "add", Elementary::add, () -> List.of(ONE, ONE));
      case "sub" -> own(name, 2, "sub", Elementary::sub, () -> List.of(ONE, number(-1)));
      case "mul" -> own(name, 2, "mul", Elementary::mul, () -> List.of(Y, X));
      case "div" -> own(name, 2, "div", Elementary::div, () -> divPartials(DIV));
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
      case "asinh" ->
          own(name, 1, name, (x, y) -> Elementary.asinh(x), () -> List.of(call("asinh'1", X)));
      case "asinh'1" ->
          own(
              name,
              1,
              "asinhSlope",
              (x, y) -> Elementary.asinhSlope(x),
              () -> List.of(call("neg", times(X, RESULT, RESULT, RESULT))));
      case "acosh" ->
          own(name, 1, name, (x, y) -> Elementary.acosh(x), () -> List.of(call("acosh'1", X)));
      case "acosh'1" ->
          own(
              name,
              1,
              "acoshSlope",
              (x, y) -> Elementary.acoshSlope(x),
              () -> List.of(call("neg", times(X, RESULT, RESULT, RESULT))));
      case "atanh" ->
          own(name, 1, name, (x, y) -> Elementary.atanh(x), () -> List.of(call("atanh'1", X)));
      case "atanh'1" ->
          own(
              name,
              1,
              "atanhSlope",
              (x, y) -> Elementary.atanhSlope(x),
              () -> List.of(times(X, RESULT, RESULT, number(2))));
      case "exp" -> math(name, 1, (x, y) -> Math.exp(x), () -> List.of(RESULT));
      case "expm1" -> math(name, 1, (x, y) -> Math.expm1(x), () -> List.of(call("exp", X)));
      case "log", "ln" ->
          Primitive.direct(
              name,
              1,
              new Primitive.Method(Math.class, "log"),
              (x, y) -> Math.log(x),
              () -> over(1, X));
      case "log2" ->
          own(name, 1, name, (x, y) -> Elementary.log2(x), () -> over(1 / Elementary.LN_2, X));
      case "log10" -> math(name, 1, (x, y) -> Math.log10(x), () -> over(Math.log10(Math.E), X));
      case "log1p" ->
          math(name, 1, (x, y) -> Math.log1p(x), () -> List.of(DIV.call(ONE, ADD.call(ONE, X))));
      case "sqrt" -> math(name, 1, (x, y) -> Math.sqrt(x), () -> over(0.5, RESULT));
      case "cbrt" ->
          math(name, 1, (x, y) -> Math.cbrt(x), () -> over(1.0 / 3, times(RESULT, RESULT)));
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
      case "abs'1", "sign" ->
          Primitive.direct(
              name,
              1,
              new Primitive.Method(Math.class, "signum"),
              (x, y) -> Math.signum(x),
              () -> List.of(ZERO));
      case "floor" -> math(name, 1, (x, y) -> Math.floor(x), () -> List.of(ZERO));
      case "ceil" -> math(name, 1, (x, y) -> Math.ceil(x), () -> List.of(ZERO));
      case "mod" -> own(name, 2, name, Elementary::mod, () -> List.of(ONE, call("mod'2", X, Y)));
      case "mod'2" -> stepwise(name, "modSlope", Elementary::modSlope);
      case "min" ->
          math(name, 2, Math::min, () -> List.of(call("max'1", Y, X), call("max'1", X, Y)));
      case "max" ->
          math(name, 2, Math::max, () -> List.of(call("max'1", X, Y), call("max'1", Y, X)));
      case "max'1" -> stepwise(name, "maxSlope", Elementary::maxSlope);
      case "maxw" ->
          Primitive.of(
              name, 3, x -> Math.max(x[0], x[1]), () -> shares(call("le", Y, X), call("le", X, Y)));
      case "minw" ->
          Primitive.of(
              name, 3, x -> Math.min(x[0], x[1]), () -> shares(call("le", X, Y), call("le", Y, X)));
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
      case "erf" -> special(name, name, (x, y) -> Special.erf(x), () -> call("erf'1", X));
      case "erf'1" ->
          special(
              name, "erfSlope", (x, y) -> Special.erfSlope(x), () -> times(X, RESULT, number(-2)));
      case "erfc" ->
          special(name, name, (x, y) -> Special.erfc(x), () -> call("neg", call("erf'1", X)));
      case "normcdf" ->
          special(name, name, (x, y) -> Special.normcdf(x), () -> call("normcdf'1", X));
      case "normcdf'1" ->
          special(
              name,
              "normcdfSlope",
              (x, y) -> Special.normcdfSlope(x),
              () -> call("neg", times(X, RESULT)));
      case "lgamma" -> special(name, name, (x, y) -> Special.lgamma(x), () -> call("digamma", X));
      case "digamma" ->
          special(name, name, (x, y) -> Special.digamma(x), () -> call("digamma'1", X));
      case "digamma'1" ->
          special(name, "trigamma", (x, y) -> Special.trigamma(x), () -> polygamma(2).call(X));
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

  /** Whether a text has a word that names a primitive now, but did not in the first release. */
  public static boolean hasLaterName(String text) {
    String later = String.join("|", NAMES.subList(NAMES.indexOf("erf"), NAMES.size()));
    return Pattern.compile("\\b(" + later + ")\\b").matcher(text).find();
  }

  /** Whether a primitive gives one of its arguments, and its partials say which. */
  public static boolean isChoice(Primitive primitive) {
    return switch (primitive.name()) {
      case "max", "min", "maxw", "minw" -> primitive == named(primitive.name());
      default -> false;
    };
  }

  private static List<Expression> divPartials(Primitive div) {
    return List.of(div.call(ONE, Y), call("neg", div.call(RESULT, Y)));
  }

  private static List<Expression> over(double numerator, Expression divisor) {
    return List.of(DIV_FROM_ABOVE.call(number(numerator), divisor));
  }

  /** The partials of a choice in which the first argument counts as often as the third says. */
  private static List<Expression> shares(Expression firstWins, Expression secondWins) {
    Expression first = times(new Expression.Argument(2), firstWins);
    Expression all = ADD.call(first, secondWins);
    return List.of(DIV.call(first, all), DIV.call(secondWins, all), ZERO);
  }

  private static Primitive polygamma(int order) {
    return MADE.computeIfAbsent(
        "digamma" + "'1".repeat(order),
        name ->
            Primitive.direct(
                name,
                1,
                null,
                (x, y) -> Special.polygamma(order, x),
                () -> List.of(polygamma(order + 1).call(X))));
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

  private static Primitive special(
      String name, String method, DoubleBinaryOperator value, Supplier<Expression> slope) {
    return Primitive.direct(
        name, 1, new Primitive.Method(Special.class, method), value, () -> List.of(slope.get()));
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
