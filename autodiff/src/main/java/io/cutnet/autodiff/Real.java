package io.cutnet.autodiff;

import io.cutnet.calculus.internal.primitive.Extremum;
import io.cutnet.calculus.internal.primitive.Primitives;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A real number in a function that is being traced, or a constant. Arithmetic on it is recorded,
 * not done, so it has no value to look at: to branch on one, use {@link #when}.
 *
 * <p>A constant is good everywhere. Any other real is good until the function or branch that made
 * it returns, and on that thread only; using it elsewhere is an {@link IllegalStateException}.
 */
public final class Real {
  /** Where it was made, or null for a constant. */
  final Trace.@Nullable Region region;

  final int node;
  final double constant;

  Real(Trace.@Nullable Region region, int node, double constant) {
    this.region = region;
    this.node = node;
    this.constant = constant;
  }

  /** Returns a constant. */
  public static Real of(double value) {
    return new Real(null, 0, value);
  }

  /** Returns the sum from left to right, which is 0 if there are no terms. */
  public static Real sum(Real... terms) {
    Real sum = terms.length == 0 ? of(0) : terms[0];
    for (int i = 1; i < terms.length; i++) {
      sum = sum.add(terms[i]);
    }
    return sum;
  }

  /** Returns the largest of one or more reals. Those that tie share the derivative equally. */
  public static Real maxOf(Real... reals) {
    return extremum(Extremum.MAX, reals);
  }

  /** Returns the smallest of one or more reals. Those that tie share the derivative equally. */
  public static Real minOf(Real... reals) {
    return extremum(Extremum.MIN, reals);
  }

  /**
   * Returns the first branch unless the condition is 0, and then the second. Both are traced,
   * unless the condition is a constant. The one not taken adds nothing to the value or to any
   * derivative, not even NaN.
   */
  public static Real when(Real condition, Supplier<Real> whenTrue, Supplier<Real> whenFalse) {
    return Trace.current().when(condition, whenTrue, whenFalse);
  }

  /** Returns {@code this + other}. */
  public Real add(Real other) {
    return Trace.current().call(Primitives.ADD, this, other);
  }

  /** Returns {@code this + other}. */
  public Real add(double other) {
    return add(of(other));
  }

  /** Returns {@code this − other}. */
  public Real sub(Real other) {
    return Trace.current().call(Primitives.SUB, this, other);
  }

  /** Returns {@code this − other}. */
  public Real sub(double other) {
    return sub(of(other));
  }

  /** Returns {@code this × other}. */
  public Real mul(Real other) {
    return Trace.current().call(Primitives.MUL, this, other);
  }

  /** Returns {@code this × other}. */
  public Real mul(double other) {
    return mul(of(other));
  }

  /** Returns {@code this / other}. */
  public Real div(Real other) {
    return Trace.current().call(Primitives.DIV, this, other);
  }

  /** Returns {@code this / other}. */
  public Real div(double other) {
    return div(of(other));
  }

  /** Returns the remainder, which has the sign of the divisor, unlike that of Java's {@code %}. */
  public Real mod(Real divisor) {
    return call("mod", this, divisor);
  }

  /** Returns the remainder, which has the sign of the divisor, unlike that of Java's {@code %}. */
  public Real mod(double divisor) {
    return mod(of(divisor));
  }

  /** Returns this to a power. */
  public Real pow(Real exponent) {
    return call("pow", this, exponent);
  }

  /** Returns this to a power. */
  public Real pow(double exponent) {
    return pow(of(exponent));
  }

  /** Returns the smaller of the two. */
  public Real min(Real other) {
    return call("min", this, other);
  }

  /** Returns the smaller of the two. */
  public Real min(double other) {
    return min(of(other));
  }

  /** Returns the larger of the two. */
  public Real max(Real other) {
    return call("max", this, other);
  }

  /** Returns the larger of the two. */
  public Real max(double other) {
    return max(of(other));
  }

  /** Returns 1 if {@code this < other}, else 0. */
  public Real lt(Real other) {
    return call("lt", this, other);
  }

  /** Returns 1 if {@code this < other}, else 0. */
  public Real lt(double other) {
    return lt(of(other));
  }

  /** Returns 1 if {@code this ≤ other}, else 0. */
  public Real le(Real other) {
    return call("le", this, other);
  }

  /** Returns 1 if {@code this ≤ other}, else 0. */
  public Real le(double other) {
    return le(of(other));
  }

  /** Returns 1 if {@code this > other}, else 0. */
  public Real gt(Real other) {
    return call("lt", other, this);
  }

  /** Returns 1 if {@code this > other}, else 0. */
  public Real gt(double other) {
    return gt(of(other));
  }

  /** Returns 1 if {@code this ≥ other}, else 0. */
  public Real ge(Real other) {
    return call("le", other, this);
  }

  /** Returns 1 if {@code this ≥ other}, else 0. */
  public Real ge(double other) {
    return ge(of(other));
  }

  /** Returns 1 if {@code this = other}, else 0. */
  public Real eq(Real other) {
    return call("eq", this, other);
  }

  /** Returns 1 if {@code this = other}, else 0. */
  public Real eq(double other) {
    return eq(of(other));
  }

  /** Returns 1 if {@code this ≠ other}, else 0. */
  public Real ne(Real other) {
    return call("ne", this, other);
  }

  /** Returns 1 if {@code this ≠ other}, else 0. */
  public Real ne(double other) {
    return ne(of(other));
  }

  /** Returns the angle of the point {@code (x, this)}. */
  public Real atan2(Real x) {
    return call("atan2", this, x);
  }

  /** Returns {@code √(this² + other²)}, without overflow. */
  public Real hypot(Real other) {
    return call("hypot", this, other);
  }

  /** Returns {@code −this}. */
  public Real neg() {
    return call("neg", this);
  }

  /** Returns the absolute value. */
  public Real abs() {
    return call("abs", this);
  }

  /** Returns the square root. */
  public Real sqrt() {
    return call("sqrt", this);
  }

  /** Returns e to this power. */
  public Real exp() {
    return call("exp", this);
  }

  /** Returns {@code exp(this) − 1}, accurately near 0. */
  public Real expm1() {
    return call("expm1", this);
  }

  /** Returns the natural logarithm. */
  public Real log() {
    return call("log", this);
  }

  /** Returns {@code log(1 + this)}, accurately near 0. */
  public Real log1p() {
    return call("log1p", this);
  }

  /** Returns the sine. */
  public Real sin() {
    return call("sin", this);
  }

  /** Returns the cosine. */
  public Real cos() {
    return call("cos", this);
  }

  /** Returns the tangent. */
  public Real tan() {
    return call("tan", this);
  }

  /** Returns the arc sine. */
  public Real asin() {
    return call("asin", this);
  }

  /** Returns the arc cosine. */
  public Real acos() {
    return call("acos", this);
  }

  /** Returns the arc tangent. */
  public Real atan() {
    return call("atan", this);
  }

  /** Returns the hyperbolic sine. */
  public Real sinh() {
    return call("sinh", this);
  }

  /** Returns the hyperbolic cosine. */
  public Real cosh() {
    return call("cosh", this);
  }

  /** Returns the hyperbolic tangent. */
  public Real tanh() {
    return call("tanh", this);
  }

  /** Returns {@code 1 / (1 + exp(−this))}. */
  public Real sigmoid() {
    return call("sigmoid", this);
  }

  /** Returns {@code log(1 + exp(this))}, without overflow. */
  public Real softplus() {
    return call("softplus", this);
  }

  /** Returns the natural logarithm, as {@link #log} does. */
  public Real ln() {
    return call("ln", this);
  }

  /** Returns the logarithm to base 2, which is exact at a power of two. */
  public Real log2() {
    return call("log2", this);
  }

  /** Returns the logarithm to base 10. */
  public Real log10() {
    return call("log10", this);
  }

  /** Returns the cube root. */
  public Real cbrt() {
    return call("cbrt", this);
  }

  /** Returns the inverse hyperbolic sine. */
  public Real asinh() {
    return call("asinh", this);
  }

  /** Returns the inverse hyperbolic cosine. */
  public Real acosh() {
    return call("acosh", this);
  }

  /** Returns the inverse hyperbolic tangent. */
  public Real atanh() {
    return call("atanh", this);
  }

  /** Returns the error function. */
  public Real erf() {
    return call("erf", this);
  }

  /** Returns {@code 1 − erf(this)}, accurately in the tail. */
  public Real erfc() {
    return call("erfc", this);
  }

  /** Returns the distribution function of the standard normal. */
  public Real normcdf() {
    return call("normcdf", this);
  }

  /** Returns {@code log |Γ(this)|}. */
  public Real lgamma() {
    return call("lgamma", this);
  }

  /** Returns the derivative of {@link #lgamma}. */
  public Real digamma() {
    return call("digamma", this);
  }

  /** Returns the largest whole number that is not above this. Its derivative is 0. */
  public Real floor() {
    return call("floor", this);
  }

  /** Returns the smallest whole number that is not below this. Its derivative is 0. */
  public Real ceil() {
    return call("ceil", this);
  }

  /** Returns −1, 0 or 1. Its derivative is 0. */
  public Real sign() {
    return call("sign", this);
  }

  @Override
  public String toString() {
    return region == null ? Double.toString(constant) : "a traced real";
  }

  private static Real extremum(Extremum extremum, Real[] reals) {
    if (reals.length == 0) {
      throw new IllegalArgumentException("maxOf and minOf need at least one real");
    }
    Trace trace = Trace.current();
    return extremum.apply(
        List.of(reals),
        (primitive, operands) -> trace.call(primitive, operands.toArray(new Real[0])));
  }

  private static Real call(String primitive, Real... operands) {
    return Trace.current().call(Primitives.named(primitive), operands);
  }
}
