package io.cutnet.calculus.internal.term;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term of λLL. Compound terms are compared by identity, since a record's own {@code equals} would
 * recurse; {@link Alpha} compares structure. The static factories make terms with no place in a
 * source.
 */
public sealed interface Term {
  Term UNIT = new Unit(Source.NOWHERE);
  Term TOP = new Top(Source.NOWHERE);
  Term SUM = new Sum(Source.NOWHERE);
  Term SCALE = new Scale(Source.NOWHERE);

  /** Where it is in its source, or {@link Source#NOWHERE}. */
  int offset();

  /** {@code x}. */
  record Variable(String name, int offset) implements Term {}

  /** A real number. Zero, of either sign, types in any context. */
  record Numeral(double value, int offset) implements Term {}

  /** {@code ()}. */
  record Unit(int offset) implements Term {}

  /** {@code ⟨⟩}. */
  record Top(int offset) implements Term {}

  /** A primitive, of type {@code !R ⊗ … ⊗ !R ⊸ !R}. */
  record Operation(Primitive primitive, int offset) implements Term {}

  /** The linear sum {@code (+.)}, of type {@code R & R ⊸ R}. */
  record Sum(int offset) implements Term {}

  /** The linear product, of type {@code R ⊸ R ⊸ R}. */
  record Scale(int offset) implements Term {}

  /** {@code !M}. */
  record Bang(Term body, int offset) implements Term {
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
      return "!...";
    }
  }

  /** {@code (M, N)}. */
  record Tensor(Term left, Term right, int offset) implements Term {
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
      return "(..., ...)";
    }
  }

  /** {@code ⟨M, N⟩}. */
  record With(Term left, Term right, int offset) implements Term {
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
      return "<..., ...>";
    }
  }

  /** {@code λp : A . M}. */
  record Lambda(Pattern pattern, Type type, Term body, int offset) implements Term {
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
      return "\\" + pattern + " : " + type + " . ...";
    }
  }

  /** {@code M N}. */
  record Apply(Term function, Term argument, int offset) implements Term {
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
      return "(... ...)";
    }
  }

  /** {@code let p = M in N}, which types and reduces as {@code (λp. N) M}. */
  record Let(Pattern pattern, Term bound, Term body, int offset) implements Term {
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
      return "let " + pattern + " = ... in ...";
    }
  }

  /**
   * {@code if M then N else P}. The condition has type {@code !R} and holds unless it is zero. The
   * branches share their context like the slices of a pair, and only the one taken is evaluated.
   */
  record If(Term condition, Term whenTrue, Term whenFalse, int offset) implements Term {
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
      return "if ... then ... else ...";
    }
  }

  /** Its immediate subterms, in the order they are written. */
  default List<Term> children() {
    if (this instanceof Apply apply) {
      return List.of(apply.function(), apply.argument());
    } else if (this instanceof Bang bang) {
      return List.of(bang.body());
    } else if (this instanceof Let let) {
      return List.of(let.bound(), let.body());
    } else if (this instanceof Tensor pair) {
      return List.of(pair.left(), pair.right());
    } else if (this instanceof With pair) {
      return List.of(pair.left(), pair.right());
    } else if (this instanceof Lambda lambda) {
      return List.of(lambda.body());
    } else if (this instanceof If branch) {
      return List.of(branch.condition(), branch.whenTrue(), branch.whenFalse());
    }
    return List.of();
  }

  /** The same node over other subterms, in the order of {@link #children}. */
  default Term withChildren(List<Term> parts) {
    if (this instanceof Apply) {
      return new Apply(parts.get(0), parts.get(1), offset());
    } else if (this instanceof Bang) {
      return new Bang(parts.get(0), offset());
    } else if (this instanceof Let let) {
      return new Let(let.pattern(), parts.get(0), parts.get(1), offset());
    } else if (this instanceof Tensor) {
      return new Tensor(parts.get(0), parts.get(1), offset());
    } else if (this instanceof With) {
      return new With(parts.get(0), parts.get(1), offset());
    } else if (this instanceof Lambda lambda) {
      return new Lambda(lambda.pattern(), lambda.type(), parts.get(0), offset());
    } else if (this instanceof If) {
      return new If(parts.get(0), parts.get(1), parts.get(2), offset());
    }
    return this;
  }

  /** The pattern that a λ or a {@code let} binds in its last child; other terms have none. */
  default @Nullable Pattern binds() {
    return this instanceof Let let
        ? let.pattern()
        : this instanceof Lambda lambda ? lambda.pattern() : null;
  }

  static Term variable(String name) {
    return new Variable(name, Source.NOWHERE);
  }

  static Term numeral(double value) {
    return new Numeral(value, Source.NOWHERE);
  }

  static Term bang(Term body) {
    return new Bang(body, Source.NOWHERE);
  }

  /** {@code §M}, which is {@code ⟨(), M⟩}. */
  static Term affine(Term body) {
    return with(UNIT, body);
  }

  static Term tensor(Term left, Term right) {
    return new Tensor(left, right, Source.NOWHERE);
  }

  /** The parts nested to the right: {@code ()} for none, the part itself for one. */
  static Term tensor(List<Term> parts) {
    return Tuples.nest(parts, UNIT, Term::tensor);
  }

  static Term with(Term left, Term right) {
    return new With(left, right, Source.NOWHERE);
  }

  /** The parts nested to the right: {@code ⟨⟩} for none, the part itself for one. */
  static Term with(List<Term> parts) {
    return Tuples.nest(parts, TOP, Term::with);
  }

  static Term lambda(Pattern pattern, Type type, Term body) {
    return new Lambda(pattern, type, body, Source.NOWHERE);
  }

  static Term apply(Term function, Term argument) {
    return new Apply(function, argument, Source.NOWHERE);
  }

  static Term let(Pattern pattern, Term bound, Term body) {
    return new Let(pattern, bound, body, Source.NOWHERE);
  }

  static Term conditional(Term condition, Term whenTrue, Term whenFalse) {
    return new If(condition, whenTrue, whenFalse, Source.NOWHERE);
  }

  /** A primitive applied to its arguments, each of type {@code !R}. */
  static Term call(Primitive primitive, List<Term> arguments) {
    return apply(new Operation(primitive, Source.NOWHERE), tensor(arguments));
  }

  /** {@code M +. N}. */
  static Term sum(Term left, Term right) {
    return apply(SUM, with(left, right));
  }

  /** The linear product of two reals. */
  static Term scale(Term factor, Term operand) {
    return apply(apply(SCALE, factor), operand);
  }
}
