package io.cutnet.autodiff.internal.circuit;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.primitive.Products;

/**
 * The identities that hold for every double, so that no rounding changes. A sign moves outwards
 * until a sum absorbs it, which lets products that differ only in sign be shared.
 */
final class Identities {
  private static final Primitive NEG = Primitives.named("neg");
  private static final Primitive POW = Primitives.named("pow");
  private static final Primitive POW_SLOPE = Primitives.named("pow'1");

  private final CircuitBuilder builder;
  private final Nodes nodes;

  Identities(CircuitBuilder builder, Nodes nodes) {
    this.builder = builder;
    this.nodes = nodes;
  }

  /** A built-in primitive on operands that are not all constant. */
  int call(Primitive primitive, int[] operands) {
    int x = operands[0];
    int y = operands[operands.length - 1];
    if (primitive == Primitives.ADD) {
      return sum(x, y);
    } else if (primitive == Products.QUOTIENT
        || (primitive == Products.STRONG_QUOTIENT && (isRegular(x) || isRegular(y)))) {
      return builder.call(Primitives.DIV, y, x);
    } else if (primitive == Primitives.MUL
        || (primitive == Products.STRONG_PRODUCT && (isRegular(x) || isRegular(y)))) {
      return nodes.isConstant(y) ? product(y, x) : product(x, y);
    } else if (primitive == Primitives.SUB && isNegated(y)) {
      return sum(x, unsigned(y));
    } else if (primitive == Primitives.DIV && isPowerOfTwo(y)) {
      return product(builder.constant(1 / nodes.constant(y)), x);
    } else if (primitive == NEG) {
      return negation(x);
    } else if (primitive == POW && (is(y, 0) || is(y, 1) || is(y, 2))) {
      return is(y, 0) ? builder.constant(1) : is(y, 1) ? x : product(x, x);
    } else if (primitive == POW_SLOPE && nodes.isConstant(y)) {
      return builder.expand(Primitives.powerRule(nodes.constant(y)), operands);
    }
    return builder.intern(primitive, operands);
  }

  /** {@code x + −y ⟶ x − y}. */
  private int sum(int x, int y) {
    int first = Math.min(x, y);
    int second = Math.max(x, y);
    if (isNegated(second)) {
      return builder.intern(Primitives.SUB, first, unsigned(second));
    }
    return isNegated(first)
        ? builder.intern(Primitives.SUB, second, unsigned(first))
        : builder.intern(Primitives.ADD, first, second);
  }

  /** {@code ±1 × y ⟶ ±y} and {@code x × −y ⟶ −(x × y)}. Only x may be a constant. */
  private int product(int x, int y) {
    if (is(x, 1) || is(x, -1)) {
      return is(x, 1) ? y : negation(y);
    }
    int left = unsigned(x);
    int right = unsigned(y);
    int product = builder.intern(Primitives.MUL, Math.min(left, right), Math.max(left, right));
    return isNegated(x) == isNegated(y) ? product : negation(product);
  }

  private int negation(int x) {
    return isNegated(x) ? unsigned(x) : builder.intern(NEG, x);
  }

  private boolean isNegated(int x) {
    return nodes.calls(x, NEG);
  }

  private int unsigned(int x) {
    return isNegated(x) ? nodes.operand(x, 0) : x;
  }

  private boolean is(int x, double value) {
    return nodes.isConstant(x) && nodes.constant(x) == value;
  }

  /** Whether it is a constant that makes a strong product a plain one. */
  private boolean isRegular(int x) {
    return nodes.isConstant(x) && nodes.constant(x) != 0 && Double.isFinite(nodes.constant(x));
  }

  private boolean isPowerOfTwo(int x) {
    double size = nodes.isConstant(x) ? Math.abs(nodes.constant(x)) : 0;
    return size >= Double.MIN_NORMAL
        && Double.isFinite(size)
        && size == Math.scalb(1.0, Math.getExponent(size));
  }
}
