package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.OutputLimit;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Tuples;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * The &amp;-sequence types as vector spaces: their closed terms for 0, sum, product and duality.
 */
public final class Vectors {
  private Vectors() {}

  /** Whether a type is made of R, ⊤ and &amp; alone. */
  public static boolean isSequence(Type type) {
    return Vectors.<Boolean>fold(
        type,
        (leaf, index) -> leaf.equals(Type.REAL) || leaf.equals(Type.TOP),
        Boolean::logicalAnd);
  }

  /** The vector with these coordinates. */
  public static Term literal(Type type, double[] coordinates) {
    if (coordinates.length != type.workload()) {
      throw new IllegalArgumentException("a vector needs one number for each real of its type");
    }
    return vector(type, index -> Term.numeral(coordinates[index]));
  }

  /** {@code 0 : H}. */
  public static Term zero(Type type) {
    return vector(type, index -> Term.numeral(0));
  }

  /** {@code +. : H & H ⊸ H}. */
  public static Term sum(Type type) {
    if (type.equals(Type.REAL)) {
      return Term.SUM;
    }
    return Term.lambda(
        Pattern.with(pattern(type, "h"), pattern(type, "k")),
        new Type.With(type, type),
        vector(type, index -> Term.sum(coordinate("h", index), coordinate("k", index))));
  }

  /** {@code a +. b} at a type. */
  public static Term sum(Type type, Term left, Term right) {
    return Term.apply(sum(type), Term.with(left, right));
  }

  /** The product, of type {@code R ⊸ H ⊸ H}. */
  public static Term scale(Type type) {
    return type.equals(Type.REAL)
        ? Term.SCALE
        : Term.lambda(Pattern.variable("x"), Type.REAL, scaleBy(type, "x"));
  }

  /** The product by a variable, {@code H ⊸ H}. Unlike {@link #scale} it is in the fragment. */
  public static Term scaleBy(Type type, String factor) {
    if (type.equals(Type.REAL)) {
      return Term.apply(Term.SCALE, Term.variable(factor));
    }
    String stem = factor.startsWith("h") ? "k" : "h";
    Term body = vector(type, index -> Term.scale(Term.variable(factor), coordinate(stem, index)));
    return Term.lambda(pattern(type, stem), type, body);
  }

  /** The canonical basis: one vector for each real of the type. */
  public static List<Term> basis(Type type) {
    new OutputLimit().spend(type.workload() * type.size());
    List<Term> basis = new ArrayList<>();
    for (int i = 0; i < type.workload(); i++) {
      int one = i;
      basis.add(vector(type, index -> Term.numeral(index == one ? 1 : 0)));
    }
    return basis;
  }

  /** The inner product, {@code H ⊗ H ⊸ R}. */
  public static Term inner(Type type) {
    List<Term> products = new ArrayList<>();
    for (int i = 0; i < type.workload(); i++) {
      products.add(Term.scale(coordinate("h", i), coordinate("k", i)));
    }
    return Term.lambda(
        Pattern.tensor(pattern(type, "h"), pattern(type, "k")),
        new Type.Tensor(type, type),
        Tuples.nest(products, Term.numeral(0), Term::sum));
  }

  /** A vector as a linear form, {@code H ⊸ H ⊸ R}. */
  public static Term toForm(Type type) {
    Term product = Term.apply(inner(type), Term.tensor(Term.variable("a"), Term.variable("b")));
    return Term.lambda(
        Pattern.variable("a"), type, Term.lambda(Pattern.variable("b"), type, product));
  }

  /** A linear form as a vector, {@code (H ⊸ R) ⊸ H}. It calls the form once for each dimension. */
  public static Term fromForm(Type type) {
    new OutputLimit().spend(4 * type.workload() * type.size());
    List<Term> summands = new ArrayList<>();
    for (Term vector : basis(type)) {
      Term weight = Term.apply(Term.variable("f"), vector);
      summands.add(Term.apply(Term.apply(scale(type), weight), vector));
    }
    Term body = Tuples.nest(summands, zero(type), (left, right) -> sum(type, left, right));
    return Term.lambda(Pattern.variable("f"), new Type.Arrow(type, Type.REAL), body);
  }

  private static Term coordinate(String stem, int index) {
    return Term.variable(stem + (index + 1));
  }

  private static Term vector(Type type, IntFunction<Term> coordinate) {
    return fold(
        type,
        (leaf, index) -> leaf.equals(Type.REAL) ? coordinate.apply(index) : Term.TOP,
        Term::with);
  }

  /** A pattern that names each coordinate. A ⊤ has no pattern but a variable. */
  private static Pattern pattern(Type type, String stem) {
    Names tops = new Names();
    return fold(
        type,
        (leaf, index) ->
            Pattern.variable(leaf.equals(Type.REAL) ? stem + (index + 1) : tops.fresh(stem + "_1")),
        Pattern::with);
  }

  /** Folds a type; each leaf is given the number of reals to its left. */
  private static <T> T fold(Type type, BiFunction<Type, Integer, T> leaf, BinaryOperator<T> pair) {
    return fold(type, 0, leaf, pair).run();
  }

  private static <T> Trampoline<T> fold(
      Type type, int before, BiFunction<Type, Integer, T> leaf, BinaryOperator<T> pair) {
    return Trampoline.defer(
        () ->
            type instanceof Type.With with
                ? fold(with.left(), before, leaf, pair)
                    .and(
                        fold(with.right(), before + (int) with.left().workload(), leaf, pair), pair)
                : Trampoline.done(leaf.apply(type, before)));
  }
}
