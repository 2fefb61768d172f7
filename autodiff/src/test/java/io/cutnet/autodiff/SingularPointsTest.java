package io.cutnet.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Compiled derivatives at ties, in untaken branches, and where 0 meets ∞. */
class SingularPointsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static void assertSlope(double expected, RealFunction f, double x) {
    assertEquals(expected, f.jvp().value(x, 1), 1e-15, "forward");
    assertEquals(expected, f.vjp().value(x, 1), 1e-15, "reverse");
  }

  @Test
  void theLosingSideAddsNothing() {
    RealFunction root = RealFunction.of(x -> x.max(0).sqrt());
    assertSlope(0, root, -1);
    assertSlope(0, root.grad(), -1);
    assertSlope(0.25, root, 4);
    assertSlope(-1.0 / 32, root.grad(), 4);
    assertSlope(0, RealFunction.of(x -> x.log().max(-100)), 0);
    assertSlope(0, RealFunction.of(x -> x.min(1).acos()), 1.5);
    assertSlope(1, RealFunction.of(x -> Real.maxOf(x.log(), x, x.sqrt().sub(1))), 0);
    assertSlope(Double.NaN, RealFunction.of(x -> x.log().max(0)), -1);
  }

  @Test
  void tiesShareEqually() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n = 1; n <= 7; n++) {
      RealFunction largest = RealFunction.of(n, Real::maxOf).valueAndGrad();
      RealFunction smallest = RealFunction.of(n, Real::minOf).valueAndGrad();
      for (int i = 0; i < 30; i++) {
        double[] x = random.ints(n, -1, 2).asDoubleStream().toArray();
        assertArrayEquals(shares(x, Arrays.stream(x).max().orElseThrow()), largest.at(x), 1e-15);
        assertArrayEquals(shares(x, Arrays.stream(x).min().orElseThrow()), smallest.at(x), 1e-15);
      }
    }
    assertThrows(IllegalArgumentException.class, Real::maxOf);
  }

  private static double[] shares(double[] x, double best) {
    long tied = Arrays.stream(x).filter(each -> each == best).count();
    double[] all = new double[x.length + 1];
    Arrays.setAll(all, i -> i == 0 ? best : x[i - 1] == best ? 1.0 / tied : 0);
    return all;
  }

  @Test
  void aQuotientKeepsItsSlope() {
    assertSlope(1, RealFunction.parse("log(1 / (1 + exp(-x)))"), -400);
    assertEquals(-1e-200, RealFunction.parse("log(y / x)").grad().at(1, 1e200)[1], 1e-215);
  }

  @Test
  void strongZerosHoldForEveryOrderAndLeaveTheValue() {
    RealFunction logistic = RealFunction.parse("1 / (1 + exp(-x))");
    assertSlope(Double.NaN, logistic, -800);
    RealFunction strong = logistic.withStrongZeros();
    assertSlope(0, strong, -800);
    assertSlope(0, strong.grad(), -800);
    double s = 1 / (1 + Math.exp(-0.5));
    assertSlope(s * (1 - s), strong, 0.5);
    assertSlope(s * (1 - s) * (1 - 2 * s), strong.grad(), 0.5);
    assertSlope(s * (1 - s) * (1 - 6 * s + 6 * s * s), strong.grad().grad(), 0.5);
    assertEquals(Double.NaN, RealFunction.parse("x * log(x)").withStrongZeros().value(0));
    assertArrayEquals(
        new double[] {0, INFINITY},
        RealFunction.parse("log(0 * x + y)").withStrongZeros().grad().at(1, 0),
        0);
  }

  @Test
  void aSumInAnUntakenBranchAddsNothing() {
    DataSum sum =
        DataSum.of(2, 1, (p, row) -> p[0].mul(row[0]).sqrt())
            .then((p, total) -> Real.when(p[0].gt(0), () -> total, () -> p[1]));
    double[] gradient = new double[2];
    double[] inRows = new double[2];
    assertEquals(1, sum.valueAndGrad(new double[] {-1, 1}, new double[] {1, 4}, gradient, inRows));
    assertArrayEquals(new double[] {0, 1}, gradient, 0);
    assertArrayEquals(new double[] {0, 0}, inRows, 0);
    assertEquals(3, sum.valueAndGrad(new double[] {1, 1}, new double[] {1, 4}, gradient));
    assertArrayEquals(new double[] {1.5, 0}, gradient, 0);
  }

  @Test
  void anInfiniteSlopeReachesOnlyWhatTheSumUses() {
    DataSum sum = DataSum.of(2, 2, (p, row) -> p[0].mul(row[0]));
    double[] gradient = new double[2];
    double[] inRows = new double[2];
    sum.then((p, total) -> total.sqrt().add(p[1]))
        .valueAndGrad(new double[] {0, 1}, new double[] {2, 3}, gradient, inRows);
    assertArrayEquals(new double[] {INFINITY, 1}, gradient);
    assertArrayEquals(new double[] {Double.NaN, 0}, inRows, 0);
  }

  @Test
  void aSlopeThatIsJustZeroIsNoUntakenBranch() {
    double[] gradient = new double[1];
    DataSum.of(1, 1, (p, row) -> p[0].mul(row[0]).sqrt())
        .then((p, total) -> total.mul(total))
        .valueAndGrad(new double[] {0}, new double[] {1}, gradient);
    assertEquals(Double.NaN, gradient[0]);
  }

  @Test
  void aDroppedPrimitiveIsCollected() throws InterruptedException {
    WeakReference<Object> code = useAndDrop(3);
    for (int i = 0; i < 20 && code.get() != null; i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertNull(code.get());
  }

  private static WeakReference<Object> useAndDrop(double factor) {
    DoubleUnaryOperator code = x -> factor * x;
    RealPrimitive triple = RealPrimitive.of("triple", code, (x, y) -> Real.of(factor));
    assertEquals(12 * factor, RealFunction.of(x -> triple.apply(x).pow(2)).grad().value(2));
    return new WeakReference<>(code);
  }
}
