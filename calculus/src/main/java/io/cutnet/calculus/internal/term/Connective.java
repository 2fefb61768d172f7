package io.cutnet.calculus.internal.term;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** What the compound types share. The second part of {@code !A} is a filler. */
abstract class Connective {
  private static final long HUGE = 1L << 60;

  final Type first;
  final Type second;
  private final long size;
  private final long workload;
  private final boolean ground;
  private final int hash;

  /** A type found equal before, so that a function applied often compares its wide domain once. */
  private @Nullable Connective twin;

  Connective(Type first, Type second) {
    this.first = first;
    this.second = second;
    boolean bang = this instanceof Type.Bang;
    boolean arrow = this instanceof Type.Arrow;
    size = Math.min(HUGE, 1 + first.size() + (bang ? 0 : second.size()));
    workload = bang ? 0 : Math.min(HUGE, first.workload() + second.workload());
    ground = !arrow && first.isGround() && second.isGround();
    hash =
        Integer.rotateLeft(hash(first) * 0x9e3779b9, 13)
            + 31 * hash(second)
            + getClass().getName().hashCode();
  }

  /** An enum's own hash differs from run to run. */
  private static int hash(Type type) {
    return type instanceof Type.Atom atom ? atom.name().hashCode() : type.hashCode();
  }

  public final long size() {
    return size;
  }

  public final long workload() {
    return workload;
  }

  public final boolean isGround() {
    return ground;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Identity is the short cut.
  public final boolean equals(@Nullable Object other) {
    if (!(other instanceof Connective that) || hash != that.hash) {
      return false;
    }
    if (this == that || twin == that) {
      return true;
    }
    ArrayDeque<Object> pairs = new ArrayDeque<>();
    pairs.push(this);
    pairs.push(that);
    while (!pairs.isEmpty()) {
      Object right = pairs.pop();
      Object left = pairs.pop();
      if (left == right) {
        continue;
      }
      if (!(left instanceof Connective a && right instanceof Connective b)
          || a.getClass() != b.getClass()) {
        return false;
      }
      if (a.twin != b) {
        pairs.push(a.second);
        pairs.push(b.second);
        pairs.push(a.first);
        pairs.push(b.first);
      }
    }
    twin = that;
    return true;
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  @Override
  public final String toString() {
    return Notation.ASCII.print((Type) this);
  }
}
