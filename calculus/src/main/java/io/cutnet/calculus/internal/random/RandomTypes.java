package io.cutnet.calculus.internal.random;

import io.cutnet.calculus.internal.term.Type;
import java.util.random.RandomGenerator;

/**
 * Seeded types that {@link RandomTerms} can inhabit. Not every type will do: a linear real can end
 * up only in a real or in ⊤, so {@code R ⊸ !R} is empty. Types here are shallow, and these methods
 * recurse on them.
 */
final class RandomTypes {
  private final RandomGenerator random;
  private final boolean safe;

  RandomTypes(RandomGenerator random, boolean safe) {
    this.random = random;
    this.safe = safe;
  }

  Type any(int depth, boolean ground) {
    if (depth == 0) {
      int atom = random.nextInt(12);
      return atom < 6 ? Type.REAL : atom < 10 ? Type.BANG_REAL : atom < 11 ? Type.ONE : Type.TOP;
    }
    return switch (random.nextInt(ground ? 6 : 9)) {
      case 0 -> new Type.Tensor(any(depth - 1, ground), any(depth - 1, ground));
      case 1 -> new Type.With(any(depth - 1, ground), any(depth - 1, ground));
      case 2 -> Type.affine(any(depth - 1, ground));
      case 3 -> new Type.Bang(safe ? workless(depth - 1, ground) : any(depth - 1, ground));
      case 4, 5 -> any(0, ground);
      default -> arrow(any(depth - 1, false), any(depth - 1, false));
    };
  }

  /** A type with a member of workload 0: a ground value, or the identity. */
  private Type workless(int depth, boolean ground) {
    Type type = any(depth, true);
    return ground || random.nextBoolean() ? type : new Type.Arrow(type, type);
  }

  private static Type arrow(Type domain, Type codomain) {
    return new Type.Arrow(domain, isSink(codomain) || isDisposable(domain) ? codomain : Type.REAL);
  }

  /** Whether a term of this type can use up any linear variables. */
  static boolean isSink(Type type) {
    if (type instanceof Type.Tensor pair) {
      return isSink(pair.left()) || isSink(pair.right());
    } else if (type instanceof Type.With pair) {
      return isSink(pair.left()) && isSink(pair.right());
    }
    return type instanceof Type.Arrow arrow
        ? isSink(arrow.codomain())
        : type == Type.Atom.REAL || type == Type.Atom.TOP;
  }

  /** Whether a variable of this type can be used up so that nothing linear is left. */
  static boolean isDisposable(Type type) {
    if (type instanceof Type.Tensor pair) {
      return isDisposable(pair.left()) && isDisposable(pair.right());
    } else if (type instanceof Type.With pair) {
      return isDisposable(pair.left()) || isDisposable(pair.right());
    }
    return type instanceof Type.Arrow arrow
        ? isDisposable(arrow.codomain())
        : type instanceof Type.Bang || type == Type.Atom.ONE;
  }

  /** Whether every function type in it has somewhere to put its argument. */
  static boolean isInhabitable(Type type) {
    if (type instanceof Type.Tensor pair) {
      return isInhabitable(pair.left()) && isInhabitable(pair.right());
    } else if (type instanceof Type.With pair) {
      return isInhabitable(pair.left()) && isInhabitable(pair.right());
    } else if (type instanceof Type.Arrow arrow) {
      return (isSink(arrow.codomain()) || isDisposable(arrow.domain()))
          && isInhabitable(arrow.domain())
          && isInhabitable(arrow.codomain());
    }
    return !(type instanceof Type.Bang bang) || isInhabitable(bang.body());
  }
}
