package io.cutnet.calculus.internal.primitive;

import java.util.List;

/**
 * What a linear map does to a tangent, besides the plain product. Each takes a factor, then the
 * tangent. In a strong one, an exact 0 times ∞ or NaN is 0. No source can name them.
 */
public final class Products {
  private static final Expression FACTOR = new Expression.Argument(0);
  private static final Expression TANGENT = new Expression.Argument(1);

  public static final Primitive QUOTIENT =
      Primitive.direct(
          "quotient",
          2,
          new Primitive.Method(Products.class, "quotient"),
          Products::quotient,
          () -> quotientPartials(Products.QUOTIENT));

  public static final Primitive STRONG_PRODUCT =
      Primitive.direct(
          "strong-product",
          2,
          new Primitive.Method(Products.class, "strongProduct"),
          Products::strongProduct,
          () -> List.of(TANGENT, FACTOR));

  public static final Primitive STRONG_QUOTIENT =
      Primitive.direct(
          "strong-quotient",
          2,
          new Primitive.Method(Products.class, "strongQuotient"),
          Products::strongQuotient,
          () -> quotientPartials(Products.STRONG_QUOTIENT));

  private Products() {}

  public static double quotient(double divisor, double tangent) {
    return tangent / divisor;
  }

  public static double strongProduct(double factor, double tangent) {
    double product = factor * tangent;
    return Double.isNaN(product) && (factor == 0 || tangent == 0) ? 0 : product;
  }

  /** To divide by ∞ is to multiply by 0. */
  public static double strongQuotient(double divisor, double tangent) {
    double quotient = tangent / divisor;
    return Double.isNaN(quotient) && (Double.isInfinite(divisor) || tangent == 0) ? 0 : quotient;
  }

  private static List<Expression> quotientPartials(Primitive quotient) {
    return List.of(
        Primitives.named("neg").call(quotient.call(FACTOR, Expression.RESULT)),
        quotient.call(FACTOR, Expression.ONE));
  }
}
