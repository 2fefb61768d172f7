package io.cutnet.calculus.internal.primitive;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The values of the special functions. No other class mentions Commons Numbers, so it is loaded
 * only by a program that calls one.
 */
public final class Special {
  private static final double ROOT_HALF = 0.7071067811865476;
  private static final double TWO_OVER_ROOT_PI = 1.1283791670955126;
  private static final double ONE_OVER_ROOT_TWO_PI = 0.3989422804014327;

  /** The Bernoulli numbers B₂, B₄, …. */
  private static final double[] BERNOULLI = {
    1.0 / 6,
    -1.0 / 30,
    1.0 / 42,
    -1.0 / 30,
    5.0 / 66,
    -691.0 / 2730,
    7.0 / 6,
    -3617.0 / 510,
    43867.0 / 798,
    -174611.0 / 330
  };

  private Special() {}

  public static double erf(double x) {
    return Erf.value(x);
  }

  public static double erfc(double x) {
    return Erfc.value(x);
  }

  public static double erfSlope(double x) {
    return TWO_OVER_ROOT_PI * bell(x, 1);
  }

  /** In the lower tail, erfc would magnify the rounding of x/√2 by x². */
  public static double normcdf(double x) {
    return x < -1
        ? 0.5 * Erfcx.value(-x * ROOT_HALF) * bell(x, 0.5)
        : 0.5 * Erfc.value(-x * ROOT_HALF);
  }

  public static double normcdfSlope(double x) {
    return ONE_OVER_ROOT_TWO_PI * bell(x, 0.5);
  }

  /** exp(−rate · x²) for a power of two, with the rounding of the square put back. */
  private static double bell(double x, double rate) {
    double square = x * x;
    double rough = Math.exp(-rate * square);
    return rough == 0 ? 0 : rough * (1 - rate * Math.fma(x, x, -square));
  }

  /** log |Γ(x)|, which is ∞ at the poles, as in C. */
  public static double lgamma(double x) {
    boolean infinite = Double.isInfinite(x) || (x <= 0 && x == Math.rint(x));
    return infinite ? Double.POSITIVE_INFINITY : LogGamma.value(x);
  }

  /** The library loses digits near 0 and near the negative poles, so it is not asked there. */
  public static double digamma(double x) {
    if (x < 0) {
      double offset = x - Math.rint(x);
      return offset == 0 ? Double.NaN : digamma(1 - x) - Math.PI / Math.tan(Math.PI * offset);
    }
    return x < 1 ? Digamma.value(1 + x) - 1 / Math.abs(x) : Digamma.value(x);
  }

  public static double trigamma(double x) {
    return polygamma(1, x);
  }

  /** The n-th derivative of digamma, (−1)ⁿ⁺¹ n! ζ(n + 1, x). The library stops at the first. */
  static double polygamma(int n, double x) {
    double factor = -1;
    for (int i = 1; i <= n; i++) {
      factor *= -i;
    }
    return factor * (x < 0 ? reflectedZeta(n + 1, x) : zeta(n + 1, Math.abs(x)));
  }

  /** The sum of (x + k)⁻ˢ over all whole k has period 1. This takes those below 0 out of it. */
  private static double reflectedZeta(int s, double x) {
    double parity = s % 2 == 0 ? 1 : -1;
    double offset = x - Math.rint(x);
    if (offset == 0) {
      return parity > 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    double whole = zeta(s, Math.abs(offset)) + parity * zeta(s, 1 - Math.abs(offset));
    return (offset < 0 ? parity : 1) * whole - parity * zeta(s, 1 - x);
  }

  /** Hurwitz's ζ(s, x), the sum of (x + k)⁻ˢ from k = 0, by the Euler–Maclaurin formula. */
  private static double zeta(int s, double x) {
    int terms = (int) Math.max(0, Math.ceil(s + 12 - x));
    double start = x + terms;
    double series = 1.0 / (s - 1) + 0.5 / start;
    double weight = s / (2 * start * start);
    for (int k = 1; k <= BERNOULLI.length; k++) {
      series += BERNOULLI[k - 1] * weight;
      weight *= (s + 2.0 * k - 1) * (s + 2 * k) / ((2 * k + 1) * (2 * k + 2) * start * start);
    }
    double sum = series * Math.pow(start, 1 - s);
    for (int k = terms - 1; k >= 0; k--) {
      sum += s == 2 ? 1 / (x + k) / (x + k) : Math.pow(x + k, -s);
    }
    return sum;
  }
}
