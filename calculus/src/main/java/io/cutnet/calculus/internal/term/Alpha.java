package io.cutnet.calculus.internal.term;

import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.Trampoline;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;

/** Equality of terms up to the names of bound variables. A {@code let} differs from its redex. */
public final class Alpha {
  private final Scope<Integer> leftScope = new Scope<>();
  private final Scope<Integer> rightScope = new Scope<>();

  private Alpha() {}

  public static boolean equivalent(Term left, Term right) {
    return new Alpha().compare(left, right).run();
  }

  /** Contexts are compared in order, and bind their variables. */
  public static boolean equivalent(Program left, Program right) {
    return left.context().size() == right.context().size()
        && equivalent(left.abstracted(), right.abstracted());
  }

  private Trampoline<Boolean> compare(Term left, Term right) {
    return Trampoline.defer(
        () -> sameNode(left, right) ? compareFrom(0, left, right) : Trampoline.done(false));
  }

  private Trampoline<Boolean> compareFrom(int child, Term left, Term right) {
    List<Term> children = left.children();
    if (children.isEmpty()) {
      return Trampoline.done(true);
    }
    Trampoline<Boolean> same = compare(children.get(child), right.children().get(child));
    if (child < children.size() - 1) {
      return same.then(
          holds -> holds ? compareFrom(child + 1, left, right) : Trampoline.done(false));
    }
    Pattern p = left.binds();
    Pattern q = right.binds();
    if (p == null || q == null) {
      return same;
    }
    int depth = leftScope.depth();
    if (!bind(p, q)) {
      return Trampoline.done(false);
    }
    return same.map(
        holds -> {
          leftScope.unwind(depth);
          rightScope.unwind(depth);
          return holds;
        });
  }

  private boolean sameNode(Term left, Term right) {
    if (left instanceof Term.Variable x && right instanceof Term.Variable y) {
      Integer level = leftScope.lookup(x.name());
      return Objects.equals(level, rightScope.lookup(y.name()))
          && (level != null || x.name().equals(y.name()));
    } else if (left instanceof Term.Numeral x && right instanceof Term.Numeral y) {
      return Double.compare(x.value(), y.value()) == 0;
    } else if (left instanceof Term.Operation f && right instanceof Term.Operation g) {
      return f.primitive().equals(g.primitive());
    } else if (left instanceof Term.Lambda f && right instanceof Term.Lambda g) {
      return f.type().equals(g.type());
    }
    return left.getClass() == right.getClass();
  }

  /** Binds the variables of two patterns to the same levels, if they have one shape. */
  private boolean bind(Pattern left, Pattern right) {
    ArrayDeque<Pattern> pairs = new ArrayDeque<>(List.of(left, right));
    while (!pairs.isEmpty()) {
      Pattern p = pairs.remove();
      Pattern q = pairs.remove();
      if (p.getClass() != q.getClass()) {
        return false;
      } else if (p instanceof Pattern.Binder x && q instanceof Pattern.Binder y) {
        leftScope.bind(x.name(), leftScope.depth());
        rightScope.bind(y.name(), rightScope.depth());
      } else if (p instanceof Pattern.Pair x && q instanceof Pattern.Pair y) {
        pairs.addAll(List.of(x.left(), y.left(), x.right(), y.right()));
      }
    }
    return true;
  }
}
