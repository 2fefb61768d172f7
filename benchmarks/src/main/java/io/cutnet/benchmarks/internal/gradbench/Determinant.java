package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.Real;
import io.cutnet.autodiff.RealFunction;
import java.util.function.Supplier;

/** {@code det}: the determinant, by expansion along the first row of each minor. */
final class Determinant {
  /** The trace shares equal minors, so time is the limit here and memory is not. */
  private static final int LARGEST = 11;

  private Determinant() {}

  static Supplier<Object> prepare(Fields input, boolean gradient) {
    int size = input.count("ell", 1);
    if (size > LARGEST) {
      throw new IllegalArgumentException(
          "there are ell! terms to trace, so the limit of ell is " + LARGEST);
    }
    double[] matrix = input.vector("A", (long) size * size);
    RealFunction determinant =
        RealFunction.of(matrix.length, a -> minor(a, size, 0, (1 << size) - 1));
    return gradient ? Tasks.outputs(determinant.grad(), matrix) : Tasks.value(determinant, matrix);
  }

  /** The minor of the rows from one on, and of a set of columns. */
  private static Real minor(Real[] matrix, int size, int row, int columns) {
    if (row == size - 1) {
      return matrix[row * size + Integer.numberOfTrailingZeros(columns)];
    }
    Real[] terms = new Real[size - row];
    int rest = columns;
    for (int i = 0; i < terms.length; i++, rest &= rest - 1) {
      int column = Integer.numberOfTrailingZeros(rest);
      Real term =
          matrix[row * size + column].mul(minor(matrix, size, row + 1, columns & ~(1 << column)));
      terms[i] = i % 2 == 0 ? term : term.neg();
    }
    return Real.sum(terms);
  }
}
