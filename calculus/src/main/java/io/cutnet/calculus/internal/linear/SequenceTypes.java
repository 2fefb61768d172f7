package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Type;

/** The two readings in λLL of a type of Linear A. */
public final class SequenceTypes {
  private SequenceTypes() {}

  /** As primal data: {@code R ⟶ R}, {@code 1 ⟶ 1}, {@code A ⊗ B ⟶ !A ⊗ !B}. */
  public static Type primal(Type type) {
    return type instanceof Type.Tensor ? map(type, Type.REAL, false).run() : type;
  }

  /**
   * As tangent data: {@code R ⟶ R}, {@code 1 ⟶ ⊤}, {@code A ⊗ B ⟶ A & B}. A {@code !} is skipped,
   * so this also gives the tangents of primal data.
   */
  public static Type tangent(Type type) {
    return map(type, Type.REAL, true).run();
  }

  /** As primal data, with another type in place of each real. */
  public static Type replaceReals(Type type, Type real) {
    return map(type, real, false).run();
  }

  private static Trampoline<Type> map(Type type, Type real, boolean tangent) {
    if (type instanceof Type.Bang bang) {
      return Trampoline.defer(() -> map(bang.body(), real, tangent));
    } else if (type instanceof Type.Tensor pair) {
      return Trampoline.defer(() -> map(pair.left(), real, tangent))
          .and(
              Trampoline.defer(() -> map(pair.right(), real, tangent)),
              (left, right) ->
                  tangent
                      ? new Type.With(left, right)
                      : new Type.Tensor(new Type.Bang(left), new Type.Bang(right)));
    }
    return Trampoline.done(type.equals(Type.REAL) ? real : tangent ? Type.TOP : Type.ONE);
  }
}
