package io.cutnet.calculus.internal.untyped;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A term of the untyped λ-calculus. Compound terms are compared by identity; {@link
 * #isAlphaEquivalent} compares structure. {@code toString} gives source text that parses back.
 */
public sealed interface Untyped {
  /** {@code x}. */
  record Variable(String name) implements Untyped {
    @Override
    public String toString() {
      return name;
    }
  }

  /** {@code \x.M}. */
  record Lambda(String parameter, Untyped body) implements Untyped {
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
      return UntypedPrinter.print(this);
    }
  }

  /** {@code M N}. */
  record Apply(Untyped function, Untyped argument) implements Untyped {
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
      return UntypedPrinter.print(this);
    }
  }

  /** Whether the terms are equal up to the names of bound variables. */
  default boolean isAlphaEquivalent(Untyped other) {
    return Nameless.spell(this).equals(Nameless.spell(other));
  }

  /** The free names, in order of first occurrence. */
  default Set<String> freeVariables() {
    Set<String> free = new LinkedHashSet<>();
    for (Object symbol : Nameless.spell(this)) {
      if (symbol instanceof String name) {
        free.add(name);
      }
    }
    return free;
  }
}
