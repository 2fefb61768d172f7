package io.cutnet.rules.internal.verify;

import java.util.Arrays;

/** The reals of a program's value at a point, a vector, and its image under the linear map. */
final class Image {
  private final double[] vector;

  /** The value, then the image. */
  private final double[] reals;

  private final long flops;

  Image(double[] vector, double[] reals, long flops) {
    this.vector = vector;
    this.reals = reals;
    this.flops = flops;
  }

  double[] reals() {
    return reals;
  }

  long flops() {
    return flops;
  }

  Sides agreesWith(Image other) {
    return Sides.close(reals, other.reals);
  }

  /** The values are equal, and ⟨f u, v⟩ = ⟨u, g v⟩ for this map f and the other, g. */
  Sides isAdjointTo(Image other) {
    Sides values = Sides.close(value(other.vector.length), other.value(vector.length));
    return values.holds()
        ? Sides.close(along(other.vector), other.along(vector), Sides.ROUNDING)
        : values;
  }

  private double[] value(int dimension) {
    return Arrays.copyOf(reals, reals.length - dimension);
  }

  private double along(double[] covector) {
    double sum = 0;
    for (int i = 0; i < covector.length; i++) {
      sum += reals[reals.length - covector.length + i] * covector[i];
    }
    return sum;
  }
}
