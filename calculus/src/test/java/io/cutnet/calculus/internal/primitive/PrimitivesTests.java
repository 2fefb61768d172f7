package io.cutnet.calculus.internal.primitive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrimitivesTests {
  static List<String> names() {
    return Primitives.NAMES;
  }

  @ParameterizedTest
  @MethodSource("names")
  void threeOrdersOfPartialsMatchFiniteDifferences(String name)
      throws ReflectiveOperationException {
    Primitive primitive = Primitives.named(name);
    for (double[] point :
        new double[][] {{0.3, 0.8, 1}, {0.7, -1.6, 2}, {-0.45, 0.6, 3}, {2.5, 1.15, 1}}) {
      double[] at = Arrays.copyOf(point, primitive.arity());
      if (Double.isFinite(primitive.apply(at))) {
        checkPartials(primitive, at, 3);
      }
    }
  }

  private static void checkPartials(Primitive primitive, double[] at, int orders)
      throws ReflectiveOperationException {
    Primitive.Method method = primitive.method();
    if (method != null) {
      Class<?>[] doubles = Collections.nCopies(at.length, double.class).toArray(new Class<?>[0]);
      assertEquals(
          primitive.apply(at),
          method
              .owner()
              .getMethod(method.name(), doubles)
              .invoke(null, Arrays.stream(at).boxed().toArray()));
    }
    if (at.length <= 2) {
      assertEquals(
          primitive.apply(at),
          at.length == 1 ? primitive.apply(at[0]) : primitive.apply(at[0], at[1]));
    }
    for (int i = 0; orders > 0 && i < at.length; i++) {
      double step = 1e-6;
      double[] above = at.clone();
      double[] below = at.clone();
      above[i] += step;
      below[i] -= step;
      double slope = (primitive.apply(above) - primitive.apply(below)) / (2 * step);
      Primitive derivative = primitive.derivative(i);
      assertEquals(slope, derivative.apply(at), 1e-6 * (1 + Math.abs(slope)), derivative.name());
      assertSame(derivative, Primitives.find(primitive.name() + "'" + (i + 1)));
      checkPartials(derivative, at, orders - 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      textBlock =
          """
      tanh'1, 20, 0, 1.6993417021166356e-17
      tanh'1'1, 20, 0, -3.398683404233271e-17
      tanh'1'1, 1e-200, 0, -2e-200
      tanh'1'1, -1e308, 0, 0
      sigmoid, -700, 0, 9.85967654375977e-305
      sigmoid'1, 700, 0, 9.85967654375977e-305
      sigmoid'1'1, 700, 0, -9.85967654375977e-305
      sigmoid'1'1, 1e-200, 0, -1.25e-201
      softplus, 1000, 0, 1000
      softplus, -700, 0, 9.85967654375977e-305
      softplus'1, 0, 0, 0.5
      softplus'1'1, -1000, 0, 0
      expm1'1, -700, 0, 9.85967654375977e-305
      log1p'1'1, 1e-200, 0, -1
      log1p'1, -1, 0, Infinity
      log'1, 0, 0, Infinity
      log'1'1, 0, 0, -Infinity
      log'1'1, 1e150, 0, -1e-300
      sqrt'1, 0, 0, Infinity
      sqrt'1'1, 0, 0, -Infinity
      sqrt'1'1, 1e200, 0, -2.5e-301
      asin'1, 1, 0, Infinity
      asin'1'1, -1, 0, -Infinity
      asin'1'1, 1e-200, 0, 1e-200
      acos'1, -1, 0, -Infinity
      atan'1'1, 1e100, 0, -2e-300
      atan'1'1, 1e308, 0, 0
      atan2'1, 3e200, 4e200, 1.6e-201
      atan2'2, 3e-200, 4e-200, -1.2e199
      atan2'1'1, 3e100, 4e100, -3.84e-202
      hypot'1, 3e200, 4e200, 0.6
      hypot'2, 3e-200, -4e-200, -0.8
      hypot'1'1, 1, 1e-20, 1e-40
      hypot'1, 0, 0, 0
      div'2, 1e200, 1e200, -1e-200
      pow'1, 0, 0, 0
      pow'1, 0, 1, 1
      pow'1, 0, 2, 0
      pow'1'1, 0, 0, 0
      pow'1'1, 0, 1, 0
      pow'1'1, 0, 2, 2
      pow'1'1'1, 0, 2, 0
      pow'1'1, 1e-200, 0, 0
      pow'1, -2, 10, -5120
      pow'1'1, -2, 3, -12
      pow'1, 0, 0.5, Infinity
      pow'2, 0, 2, 0
      pow'1'2, 0, 2, 0
      pow'1'2, 4, 0, 0.25
      abs'1, 0, 0, 0
      abs'1, -1e-320, 0, -1
      abs'1'1, 0, 0, 0
      max'1, 2, 2, 0.5
      min'2, 2, 2, 0.5
      min'1, -Infinity, 2, 1
      lt'1, NaN, 2, 0
      sqrt'1, -0.0, 0, Infinity
      log'1, -0.0, 0, Infinity
      log'1'1, -0.0, 0, -Infinity
      log2'1, -0.0, 0, Infinity
      log2, 0, 0, -Infinity
      log2, -1, 0, NaN
      cbrt'1, 0, 0, Infinity
      acosh, -1e300, 0, NaN
      acosh'1, 1, 0, Infinity
      atanh, -1, 0, -Infinity
      atanh, 1e300, 0, NaN
      erf'1, Infinity, 0, 0
      normcdf, -Infinity, 0, 0
      normcdf, Infinity, 0, 1
      normcdf, NaN, 0, NaN
      lgamma, -3, 0, Infinity
      lgamma, Infinity, 0, Infinity
      digamma, -0.0, 0, -Infinity
      digamma, -3, 0, NaN
      digamma, -Infinity, 0, NaN
      digamma'1, -3, 0, Infinity
      digamma'1, Infinity, 0, 0
      digamma'1'1, NaN, 0, NaN
      floor, -1.5, 0, -2
      ceil, -1.5, 0, -1
      floor'1, 2, 0, 0
      sign, -1e-320, 0, -1
      sign'1, 0, 0, 0
      mod, -7, 3, 2
      mod, 7, -3, -2
      mod, -7, -3, -1
      mod, 1, 0, NaN
      mod, 5, Infinity, 5
      mod, 1, 0.1, 0.09999999999999995
      mod'2, 1, 0.1, -9
      mod'2, -7, 3, 3
      mod'2, 6, 3, -2
      """)
  void edges(String name, double x, double y, double expected) {
    Primitive primitive = Primitives.find(name);
    double actual = primitive.apply(Arrays.copyOf(new double[] {x, y}, primitive.arity()));
    assertEquals(expected, actual, Double.isFinite(expected) ? 1e-13 * Math.abs(expected) : 0);
  }

  @Test
  void log2IsExactAtPowersOfTwo() {
    for (int power = -1074; power <= 1023; power++) {
      assertEquals(power, Primitives.named("log2").apply(Math.scalb(1.0, power)), 0);
    }
  }

  @Test
  void highOrdersStaySmall() {
    // The tangent number T(23), and 24! for the derivative of 1/y.
    assertEquals(
        (double) 1015423886506852352L, Primitives.find("tan" + "'1".repeat(23)).apply(0), 1e5);
    assertEquals(6.20448401733239e23, Primitives.find("div" + "'2".repeat(24)).apply(1, 1), 1e11);
  }

  @Test
  void partialsAreVisibleToASimplifier() {
    assertEquals(Expression.ONE, Primitives.ADD.partial(0));
    assertEquals(new Expression.Argument(1), Primitives.MUL.partial(0));
    assertEquals(Expression.RESULT, Primitives.named("exp").partial(0));
    assertEquals(Expression.ZERO, Primitives.find("mul'1").partial(0));
    assertEquals(Expression.ZERO, Primitives.powerRule(0));
    assertEquals(
        Primitives.MUL.call(new Expression.Constant(2), new Expression.Argument(0)),
        Primitives.powerRule(2));
  }

  @Test
  void declaredPrimitivesHaveDerivativesOfAnyOrder() {
    Expression x = new Expression.Argument(0);
    Expression y = new Expression.Argument(1);
    Primitive fma =
        Primitive.of(
            "fma", 3, a -> Math.fma(a[0], a[1], a[2]), () -> List.of(y, x, Expression.ONE));
    double[] at = {2, 3, 4};
    assertEquals(3, fma.derivative(0).apply(at));
    assertEquals(1, fma.derivative(0).derivative(1).apply(at));
    assertEquals(0, fma.derivative(2).derivative(1).derivative(0).apply(at));
    assertThrows(
        IllegalArgumentException.class,
        () -> Primitive.of("f", 2, a -> 0, () -> List.of(x)).partial(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sine", "sin'", "sin'2", "sin'0", "mul'12", "'1"})
  void otherNamesAreNotPrimitives(String name) {
    assertNull(Primitives.find(name));
  }
}
