package io.cutnet.autodiff.internal.kernel;

/** Loops over the rows of a block. Each uses one index for all its arrays, as vectorising needs. */
final class Loops {
  private Loops() {}

  static void shift(double[] out, double[] x, double by, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = x[i] + by;
    }
  }

  static void scale(double[] out, double factor, double[] x, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = factor * x[i];
    }
  }

  static void multiply(double[] out, double[] x, double[] y, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = x[i] * y[i];
    }
  }

  static void divide(double[] out, double[] x, double[] y, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = x[i] / y[i];
    }
  }

  static void addScaled(double[] out, double[] x, double factor, double[] y, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = x[i] + factor * y[i];
    }
  }

  static void addProduct(double[] out, double[] x, double sign, double[] y, double[] z, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = x[i] + sign * (y[i] * z[i]);
    }
  }

  static void select(double[] out, double[] condition, double[] x, double[] y, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = condition[i] != 0 ? x[i] : y[i];
    }
  }

  static void apply(double[] out, Action action, double[] x, double[] y, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = action.apply(x[i], y[i]);
    }
  }

  static void gather(double[] out, double[] data, int start, int stride, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = data[start + i * stride];
    }
  }

  static void scatter(double[] x, double[] data, int start, int stride, int rows) {
    for (int i = 0; i < rows; i++) {
      data[start + i * stride] = x[i];
    }
  }

  /** Four running sums hide the latency of an addition. */
  static double sum(double[] x, int rows) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < rows - 3; i += 4) {
      a += x[i];
      b += x[i + 1];
      c += x[i + 2];
      d += x[i + 3];
    }
    for (; i < rows; i++) {
      a += x[i];
    }
    return (a + b) + (c + d);
  }

  /** Adds in the order of {@link #sum}, so fusing the product changes no bit. */
  static double dot(double[] x, double[] y, int rows) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < rows - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < rows; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }
}
