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

  /** Its binders, from left to right. */
  List<Binder> binders();

  /** The same pattern with each name, from left to right, passed through a function. */
  Pattern rename(UnaryOperator<String> renaming);

  /** A pattern that binds one name. */
  sealed interface Binder extends Pattern {
    String name();

    @Override
    default List<Binder> binders() {
      return List.of(this);
    }

    @Override
    default Pattern rename(UnaryOperator<String> renaming) {
      String name = renaming.apply(name());
      return this instanceof Bang ? new Bang(name, offset()) : new Variable(name, offset());
    }
  }

  /** A pair of either kind. */
  sealed interface Pair extends Pattern {
    Pattern left();

    Pattern right();

    @Override
    default List<Binder> binders() {
      List<Binder> binders = new ArrayList<>();
      ArrayDeque<Pattern> pending = new ArrayDeque<>();
      pending.push(this);
      while (!pending.isEmpty()) {
        Pattern next = pending.pop();
        if (next instanceof Binder binder) {
          binders.add(binder);
        } else if (next instanceof Pair pair) {
          pending.push(pair.right());
          pending.push(pair.left());
        }
      }
      return binders;
    }

    @Override
    default Pattern rename(UnaryOperator<String> renaming) {
      return rename(this, renaming).run();
    }

    private static Trampoline<Pattern> rename(Pattern pattern, UnaryOperator<String> renaming) {
      return Trampoline.defer(
          () ->
              pattern instanceof Pair pair
                  ? rename(pair.left(), renaming).and(rename(pair.right(), renaming), pair::over)
                  : Trampoline.done(pattern.rename(renaming)));
    }

    private Pattern over(Pattern left, Pattern right) {
      return this instanceof Tensor
          ? new Tensor(left, right, offset())
          : new With(left, right, offset());
    }
  }

  /** {@code x}, which is linear whatever its type. */
  record Variable(String name, int offset) implements Binder {}

  /** {@code !x}, which may be copied and erased. */
  record Bang(String name, int offset) implements Binder {}

  /** {@code ()}. */
  record Unit(int offset) implements Pattern {
    @Override
    public List<Binder> binders() {
      return List.of();
    }

    @Override
    public Pattern rename(UnaryOperator<String> renaming) {
      return this;
    }
  }

  /** {@code (p, q)}. */
  record Tensor(Pattern left, Pattern right, int offset) implements Pair {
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
  record With(Pattern left, Pattern right, int offset) implements Pair {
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
