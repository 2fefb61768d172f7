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

  /** Its immediate subterms, in the order they are written. */
  List<Term> children();

  /** The same node over other subterms, in the order of {@link #children}. */
  Term withChildren(List<Term> parts);

  /** The pattern that a λ or a {@code let} binds in its last child; other terms have none. */
  @Nullable Pattern binds();

  /** A term that binds nothing itself. */
  sealed interface Plain extends Term {
    @Override
    default @Nullable Pattern binds() {
      return null;
    }
  }

  /** A variable or a constant. */
  sealed interface Leaf extends Plain {
    @Override
    default List<Term> children() {
      return List.of();
    }

    @Override
    default Term withChildren(List<Term> parts) {
      return this;
    }
  }

  /** {@code x}. */
  record Variable(String name, int offset) implements Leaf {}

  /** A real number. Zero, of either sign, types in any context. */
  record Numeral(double value, int offset) implements Leaf {}

  /** {@code ()}. */
  record Unit(int offset) implements Leaf {}

  /** {@code ⟨⟩}. */
  record Top(int offset) implements Leaf {}

  /** A primitive, of type {@code !R ⊗ … ⊗ !R ⊸ !R}. */
  record Operation(Primitive primitive, int offset) implements Leaf {}

  /** The linear sum {@code (+.)}, of type {@code R & R ⊸ R}. */
  record Sum(int offset) implements Leaf {}

  /** The linear product, of type {@code R ⊸ R ⊸ R}. */
  record Scale(int offset) implements Leaf {}

  /** {@code !M}. */
  record Bang(Term body, int offset) implements Plain {
    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term withChildren(List<Term> parts) {
      return new Bang(parts.get(0), offset);
    }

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
  record Tensor(Term left, Term right, int offset) implements Plain {
    @Override
    public List<Term> children() {
      return List.of(left, right);
    }

    @Override
    public Term withChildren(List<Term> parts) {
      return new Tensor(parts.get(0), parts.get(1), offset);
    }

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
  record With(Term left, Term right, int offset) implements Plain {
    @Override
    public List<Term> children() {
      return List.of(left, right);
    }

    @Override
    public Term withChildren(List<Term> parts) {
      return new With(parts.get(0), parts.get(1), offset);
    }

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
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public Term withChildren(List<Term> parts) {
      return new Lambda(pattern, type, parts.get(0), offset);
    }

    @Override
    public Pattern binds() {
      return pattern;
    }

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
  record Apply(Term function, Term argument, int offset) implements Plain {
    @Override
    public List<Term> children() {
      return List.of(function, argument);
    }

    @Override
    public Term withChildren(List<Term> parts) {
      return new Apply(parts.get(0), parts.get(1), offset);
    }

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
    public List<Term> children() {
      return List.of(bound, body);
    }

    @Override
    public Term withChildren(List<Term> parts) {
      return new Let(pattern, parts.get(0), parts.get(1), offset);
    }

    @Override
    public Pattern binds() {
      return pattern;
    }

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
  record If(Term condition, Term whenTrue, Term whenFalse, int offset) implements Plain {
    @Override
    public List<Term> children() {
      return List.of(condition, whenTrue, whenFalse);
    }

    @Override
    public Term withChildren(List<Term> parts) {
      return new If(parts.get(0), parts.get(1), parts.get(2), offset);
    }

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
