package io.cutnet.calculus.internal.term;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.Trampoline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A pattern of λLL. Compound patterns are compared by identity, like {@link Term}s. */
public sealed interface Pattern {
  Pattern UNIT = new Unit(Source.NOWHERE);

  /** Where it starts in its source, or {@link Source#NOWHERE}. */
  int offset();

  /** A pattern that binds one name. */
  sealed interface Binder extends Pattern {
    String name();
  }

  /** {@code x}, which is linear whatever its type. */
  record Variable(String name, int offset) implements Binder {}

  /** {@code !x}, which may be copied and erased. */
  record Bang(String name, int offset) implements Binder {}

  /** {@code ()}. */
  record Unit(int offset) implements Pattern {}

  /** {@code (p, q)}. */
  record Tensor(Pattern left, Pattern right, int offset) implements Pattern {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }

    @Override
    public String toString() {
      return Notation.ASCII.print(this);
    }
  }

  /** {@code ⟨p, q⟩}. */
  record With(Pattern left, Pattern right, int offset) implements Pattern {
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }

    @Override
    public String toString() {
      return Notation.ASCII.print(this);
    }
  }

  /** Its binders, from left to right. */
  default List<Binder> binders() {
    if (this instanceof Binder binder) {
      return List.of(binder);
    }
    List<Binder> binders = new ArrayList<>();
    ArrayDeque<Pattern> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Pattern next = pending.pop();
      if (next instanceof Binder binder) {
        binders.add(binder);
      } else if (next instanceof Tensor pair) {
        pending.push(pair.right());
        pending.push(pair.left());
      } else if (next instanceof With pair) {
        pending.push(pair.right());
        pending.push(pair.left());
      }
    }
    return binders;
  }

  /** The same pattern with each name, from left to right, passed through a function. */
  default Pattern rename(UnaryOperator<String> renaming) {
    return rename(this, renaming).run();
  }

  private static Trampoline<Pattern> rename(Pattern pattern, UnaryOperator<String> renaming) {
    return Trampoline.defer(
        () -> {
          int at = pattern.offset();
          if (pattern instanceof Tensor pair) {
            return rename(pair.left(), renaming)
                .and(rename(pair.right(), renaming), (p, q) -> new Tensor(p, q, at));
          } else if (pattern instanceof With pair) {
            return rename(pair.left(), renaming)
                .and(rename(pair.right(), renaming), (p, q) -> new With(p, q, at));
          } else if (pattern instanceof Binder binder) {
            String name = renaming.apply(binder.name());
            return Trampoline.done(
                binder instanceof Bang ? new Bang(name, at) : new Variable(name, at));
          }
          return Trampoline.done(pattern);
        });
  }

  static Pattern variable(String name) {
    return new Variable(name, Source.NOWHERE);
  }

  static Pattern bang(String name) {
    return new Bang(name, Source.NOWHERE);
  }

  /** {@code §p}, which is {@code ⟨(), p⟩}. */
  static Pattern affine(Pattern body) {
    return with(UNIT, body);
  }

  static Pattern tensor(Pattern left, Pattern right) {
    return new Tensor(left, right, Source.NOWHERE);
  }

  /** The parts nested to the right: {@code ()} for none, the part itself for one. */
  static Pattern tensor(List<Pattern> parts) {
    return Tuples.nest(parts, UNIT, Pattern::tensor);
  }

  static Pattern with(Pattern left, Pattern right) {
    return new With(left, right, Source.NOWHERE);
  }

  /** The parts nested to the right. There must be one at least, for ⊤ has no pattern of its own. */
  static Pattern with(List<Pattern> parts) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("there is no empty additive pattern");
    }
    return Tuples.nest(parts, UNIT, Pattern::with);
  }
}
