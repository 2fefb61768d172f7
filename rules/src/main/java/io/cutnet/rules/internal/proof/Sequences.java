package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayDeque;

/** The types of tangents: R, ⊤ and additive pairs of them, which the paper calls &-sequences. */
public final class Sequences {
  private Sequences() {}

  public static boolean isSequence(Type type) {
    if (type == Type.Atom.REAL) {
      return true;
    }
    ArrayDeque<Type> pending = new ArrayDeque<>(2);
    pending.push(type);
    while (!pending.isEmpty()) {
      Type next = pending.pop();
      if (next instanceof Type.With pair) {
        pending.push(pair.right());
        pending.push(pair.left());
      } else if (next != Type.Atom.REAL && next != Type.Atom.TOP) {
        return false;
      }
    }
    return true;
  }

  /** Whether it is the type of a function from tangents to tangents. */
  public static boolean isLinearMap(Type type) {
    return type instanceof Type.Arrow arrow
        && isSequence(arrow.domain())
        && isSequence(arrow.codomain());
  }
}
