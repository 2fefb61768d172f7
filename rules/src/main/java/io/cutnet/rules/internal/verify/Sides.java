package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Numerals;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.Typing;

/**
 * The two sides of a statement on one program.
 *
 * @param slack how far it is from failing, by which the tightest of many cases is chosen
 */
record Sides(String left, String relation, String right, boolean holds, double slack) {
  /** For two ways to compute one number, which may round differently. */
  static final double ROUNDING = 1e-9;

  private static final int LONGEST_TYPE = 40;
  private static final String NOT_CHECKED = "not checked: ";

  /** Of many equalities, the largest is shown. */
  static Sides equal(long left, long right) {
    return new Sides(Long.toString(left), "=", Long.toString(right), left == right, -right);
  }

  static Sides atMost(long left, long right) {
    double slack = (double) (right - left) + 1 / (2.0 + right);
    return new Sides(Long.toString(left), "≤", Long.toString(right), left <= right, slack);
  }

  static Sides sameType(Type left, Type right) {
    return new Sides(
        Notation.ASCII.abbreviate(left, LONGEST_TYPE),
        "=",
        Notation.ASCII.abbreviate(right, LONGEST_TYPE),
        left.equals(right),
        0);
  }

  static Sides safe(Typing typing) {
    return new Sides(typing.safe() ? "safe" : "unsafe", "=", "safe", typing.safe(), 0);
  }

  static Sides close(double[] left, double[] right) {
    return close(left, right, ROUNDING);
  }

  /** Two vectors, shown by the coordinate in which they differ most, or else the largest. */
  static Sides close(double[] left, double[] right, double tolerance) {
    if (left.length != right.length || left.length == 0) {
      boolean same = left.length == right.length;
      return new Sides(left.length + " reals", "=", right.length + " reals", same, 1);
    }
    Sides worst = close(left[0], right[0], tolerance);
    for (int i = 1; i < left.length && worst.holds; i++) {
      Sides next = close(left[i], right[i], tolerance);
      worst = !next.holds || next.slack <= worst.slack ? next : worst;
    }
    return worst;
  }

  static Sides close(double left, double right, double tolerance) {
    double error = Math.abs(left - right) / Math.max(1, Math.abs(right));
    return new Sides(
        Numerals.format(left),
        "≈",
        Numerals.format(right),
        new Value.Real(left).isCloseTo(new Value.Real(right), tolerance),
        error > 0 ? -error : right == 0 ? 1 : 0);
  }

  /** A side that could not be computed, since a transformation failed or its result is wrong. */
  static Sides broken(RuntimeException failure) {
    String why = failure instanceof SourceException e ? e.describe() : failure.toString();
    return new Sides(why.lines().findFirst().orElse(""), "", "", false, 0);
  }

  /** Neither a pass nor a failure. */
  static Sides unchecked(String why) {
    return new Sides(NOT_CHECKED + why, "", "", true, Double.POSITIVE_INFINITY);
  }

  /** The statement says nothing of this program. */
  static Sides inapplicable(String why) {
    return new Sides("does not apply: " + why, "", "", true, Double.POSITIVE_INFINITY);
  }

  /** Whether a check was due and could not be made. */
  boolean isMissed() {
    return isUnchecked() && left.startsWith(NOT_CHECKED);
  }

  boolean isUnchecked() {
    return holds && relation.isEmpty();
  }
}
