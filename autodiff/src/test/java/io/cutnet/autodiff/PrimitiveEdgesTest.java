package io.cutnet.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The first and second derivatives of every primitive, in both modes, against closed forms. */
class PrimitiveEdgesTest {
  private static final double[] ANYWHERE = {
    0, -1, 1, -2.5, 0.3, 1e-100, -1e-100, 30, -30, 300, -300
  };
  private static final double[] UNIT = {0, -1, 1, -0.6, 1e-100, 1 - 0x1p-40};
  private static final double[] POSITIVE = {0, 1e-100, 0.3, 1, 1e100};
  private static final double[] NONZERO = {-2.5, 1e-60, -1e-60, 1, 1e60};

  /** A formula in x, with its first and second derivatives. */
  @SuppressWarnings("ArrayRecordComponent") // Cases are never compared.
  record Case(
      String formula, double[] points, DoubleUnaryOperator first, DoubleUnaryOperator second) {
    @Override
    public String toString() {
      return formula;
    }
  }

  private static double sech(double x) {
    return 1 / Math.cosh(x);
  }

  private static double sigmoidSlope(double x) {
    return Math.pow(sech(x / 2), 2) / 4;
  }

  private static Case linear(String formula, DoubleUnaryOperator slope) {
    return new Case(formula, ANYWHERE, slope, x -> 0);
  }

  static List<Case> cases() {
    return List.of(
        linear("x + 3", x -> 1),
        linear("3 + x", x -> 1),
        linear("x - 3", x -> 1),
        linear("3 - x", x -> -1),
        linear("3 * x", x -> 3),
        linear("x / 3", x -> 1.0 / 3),
        linear("-x", x -> -1),
        linear("abs(x)", Math::signum),
        linear("max(x, 0)", x -> x == 0 ? 0.5 : x > 0 ? 1 : 0),
        linear("max(0, x)", x -> x == 0 ? 0.5 : x > 0 ? 1 : 0),
        linear("min(x, 1)", x -> x == 1 ? 0.5 : x < 1 ? 1 : 0),
        linear("min(1, x)", x -> x == 1 ? 0.5 : x < 1 ? 1 : 0),
        linear("lt(x, 0) + le(x, 1) + eq(x, 0) + ne(1, x)", x -> 0),
        linear("x^0", x -> 0),
        linear("x^1", x -> 1),
        new Case("x * x", ANYWHERE, x -> 2 * x, x -> 2),
        new Case("x^2", ANYWHERE, x -> 2 * x, x -> 2),
        new Case("x^3", ANYWHERE, x -> 3 * x * x, x -> 6 * x),
        new Case("x^1.5", POSITIVE, x -> 1.5 * Math.sqrt(x), x -> 0.75 / Math.sqrt(x)),
        new Case(
            "2^x",
            ANYWHERE,
            x -> Math.pow(2, x) * Math.log(2),
            x -> Math.pow(2, x) * Math.pow(Math.log(2), 2)),
        new Case("0^x", new double[] {1e-100, 1, 1e100}, x -> 0, x -> 0),
        new Case("3 / x", NONZERO, x -> -3 / (x * x), x -> 6 / (x * x * x)),
        new Case("sin(x)", ANYWHERE, Math::cos, x -> -Math.sin(x)),
        new Case("cos(x)", ANYWHERE, x -> -Math.sin(x), x -> -Math.cos(x)),
        new Case(
            "tan(x)",
            ANYWHERE,
            x -> Math.pow(Math.cos(x), -2),
            x -> 2 * Math.sin(x) / Math.pow(Math.cos(x), 3)),
        new Case(
            "asin(x)", UNIT, x -> Math.pow(1 - x * x, -0.5), x -> x * Math.pow(1 - x * x, -1.5)),
        new Case(
            "acos(x)", UNIT, x -> -Math.pow(1 - x * x, -0.5), x -> -x * Math.pow(1 - x * x, -1.5)),
        new Case("atan(x)", ANYWHERE, x -> 1 / (1 + x * x), x -> -2 * x / Math.pow(1 + x * x, 2)),
        new Case(
            "atan2(x, -2)", ANYWHERE, x -> -2 / (4 + x * x), x -> 4 * x / Math.pow(4 + x * x, 2)),
        new Case(
            "atan2(2, x)", ANYWHERE, x -> -2 / (4 + x * x), x -> 4 * x / Math.pow(4 + x * x, 2)),
        new Case(
            "hypot(x, 2)",
            ANYWHERE,
            x -> x / Math.sqrt(4 + x * x),
            x -> 4 * Math.pow(4 + x * x, -1.5)),
        new Case(
            "hypot(2, x)",
            ANYWHERE,
            x -> x / Math.sqrt(4 + x * x),
            x -> 4 * Math.pow(4 + x * x, -1.5)),
        new Case("sinh(x)", ANYWHERE, Math::cosh, Math::sinh),
        new Case("cosh(x)", ANYWHERE, Math::sinh, Math::cosh),
        new Case(
            "tanh(x)",
            ANYWHERE,
            x -> sech(x) * sech(x),
            x -> -2 * Math.tanh(x) * sech(x) * sech(x)),
        new Case("exp(x)", ANYWHERE, Math::exp, Math::exp),
        new Case("expm1(x)", ANYWHERE, Math::exp, Math::exp),
        new Case("log(x)", POSITIVE, x -> 1 / x, x -> -1 / (x * x)),
        new Case(
            "log1p(x)",
            new double[] {-1, -0.5, 0, 1e-100, 1e100},
            x -> 1 / (1 + x),
            x -> -Math.pow(1 + x, -2)),
        new Case("sqrt(x)", POSITIVE, x -> 0.5 / Math.sqrt(x), x -> -0.25 * Math.pow(x, -1.5)),
        new Case(
            "sigmoid(x)",
            ANYWHERE,
            PrimitiveEdgesTest::sigmoidSlope,
            x -> -Math.tanh(x / 2) * sigmoidSlope(x)),
        new Case(
            "softplus(x)",
            ANYWHERE,
            x -> 1 / (1 + Math.exp(-x)),
            PrimitiveEdgesTest::sigmoidSlope));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void derivativesInBothModes(Case known) {
    RealFunction f = RealFunction.parse(known.formula());
    for (RealFunction first : bothModes(f)) {
      check(known, known.first(), first, "first");
      for (RealFunction second : bothModes(first)) {
        check(known, known.second(), second, "second");
      }
    }
  }

  @Test
  void tanhIsWithinAFewUlps() {
    RealFunction tanh = RealFunction.of(Real::tanh);
    new SplittableRandom(1)
        .doubles(20_000, -1.5, 1.5)
        .map(x -> x * x * x * x * x * x * x)
        .forEach(
            x -> assertEquals(StrictMath.tanh(x), tanh.value(x), 4 * Math.ulp(StrictMath.tanh(x))));
    for (double x :
        new double[] {0, -0.0, Double.MIN_VALUE, 1e300, Double.NEGATIVE_INFINITY, Double.NaN}) {
      assertEquals(StrictMath.tanh(x), tanh.value(x));
    }
  }

  @Test
  void eachMethodOfRealIsThePrimitiveOfItsName() throws ReflectiveOperationException {
    for (String name : Primitives.NAMES) {
      Primitive primitive = Primitives.named(name);
      if (primitive.arity() > 2) {
        continue; // A step of maxOf or minOf.
      }
      for (double other : new double[] {0.25, 0.5, 2}) {
        Object result =
            primitive.arity() == 1
                ? Real.class.getMethod(name).invoke(Real.of(0.5))
                : Real.class.getMethod(name, Real.class).invoke(Real.of(0.5), Real.of(other));
        assertEquals(
            primitive.apply(new double[] {0.5, other}),
            Double.parseDouble(result.toString()),
            name);
      }
    }
    RealFunction greater =
        RealFunction.vector(1, x -> new Real[] {x[0].gt(1), x[0].ge(1), x[0].ge(2), x[0].gt(0)});
    assertArrayEquals(new double[] {0, 1, 0, 1}, greater.at(1));
  }

  private static List<RealFunction> bothModes(RealFunction f) {
    return Stream.of(f.jvp(), f.vjp())
        .map(product -> RealFunction.of(x -> product.apply(x, Real.of(1))[0]))
        .toList();
  }

  private static void check(
      Case known, DoubleUnaryOperator expected, RealFunction actual, String order) {
    for (double x : known.points()) {
      double wanted = expected.applyAsDouble(x);
      double slack = Double.isFinite(wanted) ? 1e-11 * Math.abs(wanted) : 0;
      assertEquals(wanted, actual.value(x), slack, order + " derivative of " + known + " at " + x);
    }
  }
}
