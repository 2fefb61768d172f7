package io.cutnet.calculus.internal.typing;

import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.IdentityHashMap;
import java.util.Objects;

/**
 * The type of every subterm and subpattern of a program, found by identity. A node object that
 * occurs in several places at different types has the last of them.
 */
public final class Annotations {
  private final IdentityHashMap<Object, Type> types;
  private final Typing typing;

  Annotations(IdentityHashMap<Object, Type> types, Typing typing) {
    this.types = types;
    this.typing = typing;
  }

  public Typing typing() {
    return typing;
  }

  public Type typeOf(Term subterm) {
    return Objects.requireNonNull(types.get(subterm), "not a subterm of the program");
  }

  /** The type that a pattern matches: {@code !A} for {@code !x}, whose variable has type A. */
  public Type typeOf(Pattern subpattern) {
    return Objects.requireNonNull(types.get(subpattern), "not a pattern of the program");
  }
}
