package io.cutnet.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class RealFunctionTest {
  private static final RealPrimitive CBRT =
      RealPrimitive.of("cbrt", Math::cbrt, (x, y) -> y.div(x.mul(3)));

  private static Real derivative(UnaryOperator<Real> body, Real at) {
    return RealFunction.of(body).grad().apply(at)[0];
  }

  private static void refused(
      Class<? extends RuntimeException> type, String reason, Runnable misuse) {
    String message = assertThrows(type, misuse::run).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void anInterruptedThreadStillGetsItsGradient() {
    Thread.currentThread().interrupt();
    try {
      assertArrayEquals(new double[] {30, 9}, RealFunction.parse("x^2 * y").grad().at(3, 5));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void everyKindOfDerivative() {
    RealFunction f =
        RealFunction.vector(3, x -> new Real[] {x[0].mul(x[1]), x[2].pow(3).sub(x[0])});
    assertArrayEquals(new double[] {6, 62}, f.at(2, 3, 4));
    assertArrayEquals(new double[] {3, 2, 0, -1, 0, 48}, f.jacobian().at(2, 3, 4));
    assertArrayEquals(new double[] {23, 4799}, f.jvp().at(2, 3, 4, 1, 10, 100));
    assertArrayEquals(new double[] {-7, 2, 480}, f.vjp().at(2, 3, 4, 1, 10));

    RealFunction g = RealFunction.parse("x^2 * y");
    assertEquals(List.of("x", "y"), g.inputNames());
    assertArrayEquals(new double[] {45, 30, 9}, g.valueAndGrad().at(3, 5));
    assertArrayEquals(new double[] {10, 6, 6, 0}, g.hessian().at(3, 5));
    assertArrayEquals(new double[] {70, 6}, g.hvp().at(3, 5, 1, 10));
    assertArrayEquals(
        new double[] {1, 0, 0, 1, 5, 3}, RealFunction.parse("(x, y, x * y)").jacobian().at(3, 5));
  }

  @Test
  void perturbationsAreNotConfused() {
    assertEquals(1, RealFunction.of(x -> x.mul(derivative(x::add, Real.of(1)))).grad().value(1));
    // x · d/dy [y · d/dz (x y z²) at z = y] at y = x is 6x⁴.
    RealFunction deep =
        RealFunction.of(
            x -> x.mul(derivative(y -> y.mul(derivative(z -> x.mul(y).mul(z.pow(2)), y)), x)));
    assertArrayEquals(new double[] {96, 192}, deep.valueAndGrad().at(2));
  }

  @Test
  void closuresWorkInReverseModeAndInProducts() {
    RealFunction outer =
        RealFunction.vector(
            1,
            x -> {
              RealFunction inner = RealFunction.of(2, y -> x[0].pow(2).mul(y[0]).mul(y[1]));
              Real two = Real.of(2);
              return new Real[] {
                inner.grad().apply(two, x[0])[0],
                inner.vjp().apply(two, x[0], x[0])[1],
                inner.hvp().apply(two, two, x[0], two)[1]
              };
            });
    assertArrayEquals(new double[] {27, 54, 27}, outer.jacobian().at(3));
  }

  @Test
  void rosenbrockHessianAtTheOrigin() {
    RealFunction parsed = RealFunction.parse("(1 - x)^2 + 100 * (y - x^2)^2");
    assertArrayEquals(new double[] {2, 0, 0, 200}, parsed.hessian().at(0, 0), 1e-300);
  }

  @Test
  void tenthDerivativeStaysSmall() {
    RealFunction f = RealFunction.of(t -> t.sin().mul(t.pow(10)));
    for (int i = 0; i < 10; i++) {
      f = f.grad();
    }
    double t = 0.7;
    double leibniz = 0;
    double coefficient = 1;
    for (int k = 0; k <= 10; k++) {
      leibniz += coefficient * Math.pow(t, 10 - k) * Math.sin(t + (10 - k) * Math.PI / 2);
      coefficient *= (10.0 - k) * (10 - k) / (k + 1);
    }
    assertEquals(leibniz, f.value(t), 1e-12 * Math.abs(leibniz));
    assertTrue(f.flops() < 2000, f.toString());
  }

  @Test
  void untakenBranchAddsNothingAtAnyOrder() {
    RealFunction traced =
        RealFunction.of(
            x -> {
              Real root = x.sqrt();
              return Real.when(x.gt(1), () -> root, () -> Real.of(0));
            });
    RealFunction shared =
        RealFunction.parse(
            "let s = sqrt(x) in (if x > 1 then s else 0) + (if x > 9 then s * s else 0)");
    for (RealFunction f : List.of(traced, shared)) {
      for (double x : new double[] {0, -1}) {
        assertArrayEquals(new double[] {0, 0}, f.valueAndGrad().at(x), 1e-300);
        assertEquals(0, f.vjp().value(x, 1), 1e-300);
        assertEquals(0, f.hessian().value(x), 1e-300);
        assertArrayEquals(new double[] {0, 0}, f.vjp().vjp().at(x, 1, 1), 1e-300);
      }
      assertArrayEquals(new double[] {-1.0 / 32, 0.25}, f.vjp().vjp().at(4, 1, 1));
    }
  }

  @Test
  void primitiveHasDerivativesOfEveryOrder() {
    RealFunction f = RealFunction.of(CBRT::apply);
    assertArrayEquals(new double[] {2, 1.0 / 12}, f.valueAndGrad().at(8), 1e-15);
    assertEquals(-1.0 / 144, f.hessian().value(8), 1e-15);

    RealPrimitive clamp =
        RealPrimitive.of(
            "clamp",
            3,
            x -> Math.max(x[1], Math.min(x[2], x[0])),
            (x, y) ->
                new Real[] {
                  Real.when(y.eq(x[0]), () -> Real.of(1), () -> Real.of(0)),
                  x[0].lt(x[1]),
                  x[0].gt(x[2])
                });
    RealFunction squared = RealFunction.of(3, x -> clamp.apply(x).pow(2));
    assertArrayEquals(new double[] {4, 0, 0}, squared.grad().at(2, 1, 3));
    assertArrayEquals(
        new double[] {0, 0, 0, 0, 0, 0, 0, 0, 2}, squared.hessian().at(5, 1, 3), 1e-300);
  }

  @Test
  void primitiveIsNotCalledInAnUntakenBranch() {
    DoubleUnaryOperator positive =
        x -> {
          assertTrue(x > 0, "called outside its domain");
          return 1 / x;
        };
    RealPrimitive inverse = RealPrimitive.of("inverse", positive, (x, y) -> y.pow(2).neg());
    RealPrimitive log =
        RealPrimitive.of(
            "ln", x -> -Math.log(positive.applyAsDouble(x)), (x, y) -> inverse.apply(x));
    RealFunction f =
        RealFunction.of(2, x -> Real.when(x[0].le(0), () -> x[1], () -> log.apply(x[0]).mul(x[1])));
    assertArrayEquals(new double[] {3, 0, 1}, f.valueAndGrad().at(-2, 3), 1e-300);
    assertArrayEquals(new double[4], f.hessian().at(-2, 3), 1e-300);
    assertArrayEquals(new double[] {-0.75, 0.5, 0.5, 0}, f.hessian().at(2, 3), 1e-15);
    double[] gradient = new double[1];
    DataSum.of(1, 1, (p, row) -> f.apply(row[0], p[0])[0])
        .valueAndGrad(new double[] {3}, new double[] {-2, 2}, gradient);
    assertEquals(1 + Math.log(2), gradient[0], 1e-15);
  }

  @Test
  void longChainsNeedNoStack() {
    int length = 10_000;
    RealFunction f =
        RealFunction.of(
            length,
            x -> {
              Real sum = x[0];
              for (int i = 1; i < length; i++) {
                Real before = sum;
                Real term = x[i];
                sum = Real.when(term.gt(0), () -> before.add(term), () -> term);
              }
              return sum;
            });
    double[] point = new double[length];
    Arrays.fill(point, 1);
    point[100] = -1;
    assertEquals(length - 100.0, Arrays.stream(f.grad().at(point)).sum());
  }

  @Test
  void resultsHaveNetsAndFlops() {
    RealFunction f = RealFunction.parse("sin(x) * y");
    assertEquals(2, f.flops());
    assertEquals(4, f.valueAndGrad().flops());
    assertEquals(List.of("x", "y"), f.grad().net().names());
    assertTrue(f.grad().net().size() > f.net().size());
  }

  @Test
  void escapedRealsAreRefused() {
    Real[] leaked = new Real[1];
    RealFunction identity = RealFunction.of(x -> leaked[0] = x);
    refused(IllegalStateException.class, "escaped", () -> leaked[0].sin());
    refused(IllegalStateException.class, "escaped", () -> identity.apply(leaked));
    refused(IllegalStateException.class, "escaped", () -> RealFunction.of(x -> x.add(leaked[0])));
    refused(
        IllegalStateException.class,
        "escaped",
        () ->
            RealFunction.of(x -> Real.when(x, () -> leaked[0] = x.sin(), () -> x).add(leaked[0])));
    refused(
        IllegalStateException.class,
        "closes over",
        () -> RealFunction.of(x -> Real.of(RealFunction.of(x::add).value(1))));
    assertEquals("6.0", identity.apply(Real.of(2).mul(3))[0].toString());
  }

  @Test
  void wrongShapesAreRefused() {
    RealFunction f = RealFunction.parse("(x * y, x)");
    double[] pair = new double[2];
    refused(IllegalArgumentException.class, "length 2, not 1", () -> f.at(1));
    refused(
        IllegalArgumentException.class, "length 2, not 3", () -> f.evaluate(pair, new double[3]));
    refused(IllegalArgumentException.class, "different arrays", () -> f.evaluate(pair, pair));
    refused(IllegalArgumentException.class, "length 1, not 0", () -> CBRT.apply());
    refused(IllegalArgumentException.class, "formula:1:", () -> RealFunction.parse("x + * y"));
    refused(
        IllegalArgumentException.class,
        "at least one",
        () -> RealFunction.vector(1, x -> new Real[0]));
    refused(IllegalStateException.class, "one output", f::grad);
    RealPrimitive wrong = RealPrimitive.of("wrong", 2, x -> x[0], (x, y) -> new Real[] {y});
    refused(
        IllegalArgumentException.class,
        "needs 2 partials",
        () -> RealFunction.of(2, wrong::apply).grad());
  }
}
