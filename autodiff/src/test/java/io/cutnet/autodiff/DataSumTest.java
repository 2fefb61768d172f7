package io.cutnet.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataSumTest {
  private static final double[] PARAMETERS = {0.3, -0.7, 1.1};
  private static final DataSum SUM = DataSum.of(3, 2, DataSumTest::term).then(DataSumTest::outer);

  /** Has work on the parameters alone, scalars on either side of each operation, and a branch. */
  private static Real term(Real[] p, Real[] row) {
    Real scale = p[0].exp().add(p[1].pow(2)).sqrt();
    Real error = p[2].sub(row[0].mul(scale)).div(scale).sub(row[1].mul(row[0]));
    Real loss = Real.when(error.abs().lt(1), () -> error.pow(2).div(2), () -> error.abs().sub(0.5));
    return loss.add(p[1].div(row[1].add(3)).tanh())
        .add(scale.log())
        .sub(row[0].mul(p[0]).neg().sigmoid());
  }

  private static Real outer(Real[] p, Real sum) {
    return sum.hypot(p[0].add(p[2]));
  }

  private static double[] rows(int count) {
    return new SplittableRandom(count).doubles(2L * count, -2, 2).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 259})
  void agreesWithTheUnrolledSum(int count) {
    double[] rows = rows(count);
    RealFunction unrolled =
        RealFunction.of(
            3 + rows.length,
            x -> {
              Real[] terms = new Real[count];
              Arrays.setAll(terms, i -> term(x, Arrays.copyOfRange(x, 3 + 2 * i, 5 + 2 * i)));
              return outer(x, Real.sum(terms));
            });
    double[] point = Arrays.copyOf(PARAMETERS, unrolled.inputs());
    System.arraycopy(rows, 0, point, 3, rows.length);
    double[] expected = unrolled.valueAndGrad().at(point);
    double[] gradient = new double[3];
    double[] rowGradient = new double[rows.length];
    assertEquals(expected[0], SUM.value(PARAMETERS, rows), 1e-10);
    assertEquals(expected[0], SUM.valueAndGrad(PARAMETERS, rows, gradient), 1e-10);
    assertArrayEquals(Arrays.copyOfRange(expected, 1, 4), gradient, 1e-10);
    assertEquals(expected[0], SUM.valueAndGrad(PARAMETERS, rows, gradient, rowGradient), 1e-10);
    assertArrayEquals(Arrays.copyOfRange(expected, 1, 4), gradient, 1e-10);
    assertArrayEquals(Arrays.copyOfRange(expected, 4, expected.length), rowGradient, 1e-10);
  }

  @Test
  void threadsChangeNoBit() {
    double[] rows = rows(20_011);
    double[] gradient = new double[3];
    double[] rowGradient = new double[rows.length];
    double value = SUM.withThreads(1).valueAndGrad(PARAMETERS, rows, gradient, rowGradient);
    for (int threads : new int[] {2, 3, 16}) {
      double[] again = new double[3];
      double[] rowsAgain = new double[rows.length];
      assertEquals(
          value, SUM.withThreads(threads).valueAndGrad(PARAMETERS, rows, again, rowsAgain));
      assertArrayEquals(gradient, again);
      assertArrayEquals(rowGradient, rowsAgain);
    }
  }

  @Test
  void workOnParametersLeavesTheLoopInBothDirections() {
    DataSum plain = DataSum.of(1, 1, (p, row) -> p[0].mul(row[0]).sin());
    DataSum costly =
        DataSum.of(
            3, 1, (p, row) -> p[0].exp().mul(p[1]).hypot(p[2].tanh()).div(p[0]).mul(row[0]).sin());
    assertEquals(plain.flopsPerRow(), costly.flopsPerRow());
  }

  @Test
  void hoistedWorkThatNoRowTakesAddsNothing() {
    DataSum sum =
        DataSum.of(
            1,
            1,
            (p, row) -> {
              Real root = p[0].sqrt();
              return Real.when(row[0].gt(1), () -> root, () -> p[0]);
            });
    double[] gradient = new double[1];
    assertEquals(0, sum.valueAndGrad(new double[1], new double[] {0, 1}, gradient));
    assertEquals(2, gradient[0]);
  }

  @Test
  void termThatIgnoresTheRowIsCounted() {
    double[] gradient = new double[1];
    double[] rowGradient = {9, 9, 9};
    DataSum sum = DataSum.of(1, 1, (p, row) -> p[0].pow(2));
    assertEquals(75, sum.valueAndGrad(new double[] {5}, new double[3], gradient, rowGradient));
    assertEquals(30, gradient[0]);
    assertArrayEquals(new double[3], rowGradient);
  }

  @Test
  void wrongLengthsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> SUM.value(PARAMETERS, new double[3]));
    assertThrows(IllegalArgumentException.class, () -> SUM.value(new double[2], rows(1)));
    assertThrows(
        IllegalArgumentException.class, () -> SUM.valueAndGrad(PARAMETERS, rows(1), new double[2]));
    assertThrows(
        IllegalArgumentException.class,
        () -> SUM.valueAndGrad(PARAMETERS, rows(1), new double[3], new double[1]));
  }
}
