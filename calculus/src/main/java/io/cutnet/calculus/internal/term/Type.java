package io.cutnet.calculus.internal.term;

import io.cutnet.calculus.internal.primitive.Primitive;
import java.util.Collections;
import java.util.List;

/**
 * A type of λLL. Types are compared by structure. A compound type knows its size, workload and
 * hash, so none of them walks it.
 */
public sealed interface Type {
  Type REAL = Atom.REAL;
  Type ONE = Atom.ONE;
  Type TOP = Atom.TOP;
  Type BANG_REAL = new Bang(REAL);

  /** The number of connectives and atoms when written out, or a huge number if that overflows. */
  long size();

  /** The number of occurrences of R outside any {@code !}. */
  long workload();

  /** Whether it has no arrow. */
  boolean isGround();

  /** R, 1 and ⊤. */
  enum Atom implements Type {
    REAL,
    ONE,
    TOP;

    @Override
    public long size() {
      return 1;
    }

    @Override
    public long workload() {
      return this == REAL ? 1 : 0;
    }

    @Override
    public boolean isGround() {
      return true;
    }

    @Override
    public String toString() {
      return Notation.ASCII.print(this);
    }
  }

  /** {@code !A}. */
  final class Bang extends Connective implements Type {
    public Bang(Type body) {
      super(body, ONE);
    }

    public Type body() {
      return first;
    }
  }

  /** {@code A ⊗ B}. */
  final class Tensor extends Connective implements Type {
    public Tensor(Type left, Type right) {
      super(left, right);
    }

    public Type left() {
      return first;
    }

    public Type right() {
      return second;
    }
  }

  /** {@code A & B}. */
  final class With extends Connective implements Type {
    public With(Type left, Type right) {
      super(left, right);
    }

    public Type left() {
      return first;
    }

    public Type right() {
      return second;
    }
  }

  /** {@code A ⊸ B}. */
  final class Arrow extends Connective implements Type {
    public Arrow(Type domain, Type codomain) {
      super(domain, codomain);
    }

    public Type domain() {
      return first;
    }

    public Type codomain() {
      return second;
    }
  }

  /** {@code §A}, which is {@code 1 & A}. */
  static Type affine(Type body) {
    return new With(ONE, body);
  }

  /** The tensor of the types, nested to the right: 1 for none, the type itself for one. */
  static Type tensor(List<Type> parts) {
    return Tuples.nest(parts, ONE, Tensor::new);
  }

  /** The with of the types, nested to the right: ⊤ for none, the type itself for one. */
  static Type with(List<Type> parts) {
    return Tuples.nest(parts, TOP, With::new);
  }

  /** {@code !R ⊗ … ⊗ !R ⊸ !R}. */
  static Type of(Primitive primitive) {
    return new Arrow(tensor(Collections.nCopies(primitive.arity(), BANG_REAL)), BANG_REAL);
  }
}
