package io.cutnet.calculus.internal.primitive;

/**
 * The values of the primitives that {@link Math} lacks, written to keep their digits in the tails.
 */
public final class Elementary {
  static final double LN_2 = 0.6931471805599453;

  /** From here on, x² ± 1 rounds to x². */
  private static final double LARGE = 0x1p28;

  private Elementary() {}

  public static double add(double x, double y) {
    return x + y;
  }

  public static double sub(double x, double y) {
    return x - y;
  }

  public static double mul(double x, double y) {
    return x * y;
  }

  public static double div(double x, double y) {
    return x / y;
  }

  /** A slope at the end of a domain is the limit from inside it, also at −0. */
  public static double divFromAbove(double x, double y) {
    return x / (y + 0.0);
  }

  public static double neg(double x) {
    return -x;
  }

  public static double lt(double x, double y) {
    return x < y ? 1 : 0;
  }

  public static double le(double x, double y) {
    return x <= y ? 1 : 0;
  }

  public static double eq(double x, double y) {
    return x == y ? 1 : 0;
  }

  public static double ne(double x, double y) {
    return x != y ? 1 : 0;
  }

  /** The costly part of the sigmoid and of its slope, which a kernel computes once for both. */
  public static double decay(double x) {
    return Math.exp(-Math.abs(x));
  }

  public static double sigmoid(double x) {
    return sigmoidFrom(x, decay(x));
  }

  public static double sigmoidFrom(double x, double decay) {
    return (x < 0 ? decay : 1) / (1 + decay);
  }

  /** The same for tanh and its slope. */
  public static double tanhDecay(double x) {
    return decay(2 * x);
  }

  /** {@link Math#tanh} is a native call on Java 17, where {@link Math#exp} is an intrinsic. */
  public static double tanh(double x) {
    return tanhFrom(x, tanhDecay(x));
  }

  public static double tanhFrom(double x, double decay) {
    if (Math.abs(x) >= 0.55) {
      return Math.copySign((1 - decay) / (1 + decay), x);
    }
    // 1 − decay would cancel, so this is x / (1 + x² / (3 + x² / (5 + … + x² / 15))).
    double z = x * x;
    double above = 675675 + z * (45045 + z * (594 + z));
    double below = 2027025 + z * (945945 + z * (51975 + z * (630 + z)));
    return x * (1 - z * above / below);
  }

  public static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(decay(x));
  }

  /** σ(1 − σ) would be 0 from x = 37 on. */
  public static double sigmoidSlope(double x) {
    return sigmoidSlopeFrom(decay(x));
  }

  public static double sigmoidSlopeFrom(double decay) {
    return decay / ((1 + decay) * (1 + decay));
  }

  /** sech² x; 1 − tanh² x would be 0 from x = 19 on. */
  public static double tanhSlope(double x) {
    return tanhSlopeFrom(tanhDecay(x));
  }

  public static double tanhSlopeFrom(double decay) {
    return 4 * sigmoidSlopeFrom(decay);
  }

  public static double asinSlope(double x) {
    return 1 / Math.sqrt((1 - x) * (1 + x));
  }

  public static double atanSlope(double x) {
    return 1 / (1 + x * x);
  }

  public static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > LARGE
            ? Math.log(size) + LN_2
            : Math.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))),
        x);
  }

  public static double asinhSlope(double x) {
    return 1 / Math.hypot(1, x);
  }

  public static double acosh(double x) {
    if (x < 1) {
      return Double.NaN;
    }
    return x > LARGE ? Math.log(x) + LN_2 : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
  }

  public static double acoshSlope(double x) {
    return 1 / Math.sqrt(x - 1) / Math.sqrt(x + 1);
  }

  public static double atanh(double x) {
    double size = Math.abs(x);
    return size > 1 ? Double.NaN : Math.copySign(Math.log1p(2 * size / (1 - size)) / 2, x);
  }

  public static double atanhSlope(double x) {
    return 1 / ((1 - x) * (1 + x));
  }

  /** Exact at each power of two. */
  public static double log2(double x) {
    double whole = Math.rint(Math.log(x) / LN_2);
    return Double.isFinite(whole) ? whole + Math.log(Math.scalb(x, (int) -whole)) / LN_2 : whole;
  }

  /** The remainder with the sign of y, as in Python. */
  public static double mod(double x, double y) {
    double rest = x % y;
    return rest == 0 ? Math.copySign(0, y) : (rest < 0) == (y < 0) ? rest : rest + y;
  }

  /** Minus the quotient that {@link #mod} took. Rounding x / y could give the next one. */
  public static double modSlope(double x, double y) {
    double rest = x % y;
    return (rest == 0 || (rest < 0) == (y < 0) ? 0 : 1) - Math.rint((x - rest) / y);
  }

  /** 0 at the origin, like the slope of abs. */
  public static double hypotSlope(double x, double y) {
    return x == 0 && y == 0 ? 0 : x / Math.hypot(x, y);
  }

  /** The arguments share a tie equally, so that max(x, x) has slope 1. */
  public static double maxSlope(double x, double y) {
    return x == y ? 0.5 : (1 + Math.signum(x - y)) / 2;
  }

  /** x⁰ is constant, even at 0. */
  public static double powBaseSlope(double x, double y) {
    return y == 0 ? 0 : y * Math.pow(x, y - 1);
  }

  /** 0 to a positive power is constant. */
  public static double powExponentSlope(double x, double y) {
    return powDerivative(0, 1, x, y);
  }

  /**
   * x^y differentiated n times in x and k times in y. By Leibniz's rule on y(y−1)…(y−n+1)·x^(y−n),
   * that is x^(y−n) times a polynomial in log x. A vanishing coefficient or power wins over an
   * infinite factor, as it does in the limit.
   */
  static double powDerivative(int n, int k, double x, double y) {
    double[] falling = new double[k + 1]; // The falling factorial and its derivatives in y.
    falling[0] = 1;
    for (int i = 0; i < n; i++) {
      for (int j = k; j >= 0; j--) {
        falling[j] = falling[j] * (y - i) + (j > 0 ? j * falling[j - 1] : 0);
      }
    }
    double polynomial = 0;
    double binomial = 1;
    for (int j = 0; j <= k; j++) {
      if (falling[j] != 0) {
        polynomial += binomial * falling[j] * Math.pow(Math.log(x), k - j);
      }
      binomial = binomial * (k - j) / (j + 1);
    }
    return polynomial == 0 || (x == 0 && y > n) ? 0 : polynomial * Math.pow(x, y - n);
  }
}
