package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;

/**
 * The parts of a type {@code !E ⊗ §(L ⊸ H)}, which a program has once it carries a linear map.
 *
 * @param value the type {@code !E} of the primal result
 */
public record Signature(Type value, Type domain, Type codomain) {
  /**
   * The signature of a program.
   *
   * @throws SourceException if it is ill typed, or has a type of another shape
   */
  public static Signature of(Program program) {
    Type type = TypeChecker.check(program).type();
    if (type instanceof Type.Tensor pair
        && pair.left() instanceof Type.Bang
        && pair.right() instanceof Type.With affine
        && affine.left().equals(Type.ONE)
        && affine.right() instanceof Type.Arrow map
        && isLinearMap(map)) {
      return new Signature(pair.left(), map.domain(), map.codomain());
    }
    throw new SourceException(
        SourceException.Kind.INPUT,
        "expected a value with its linear map, of a type like !R * $(R -o R), as forward gives;"
            + " this has type "
            + Notation.ASCII.abbreviate(type, 60));
  }

  static boolean isLinearMap(Type type) {
    return type instanceof Type.Arrow map
        && Vectors.isSequence(map.domain())
        && Vectors.isSequence(map.codomain());
  }
}
