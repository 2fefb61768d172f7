package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A well-typed program of the four-sorted fragment, on which forward, unzip and transpose are
 * defined. No two binders share a name, a λ applied on the spot is a {@code let}, and the operands
 * of primitives are variables.
 *
 * <pre>{@code
 * primal    P ::= !x | !r | !() | !(P, P) | f (!x, …) | let !x = P in P | let (!x, !y) = z in P
 * tangent   U ::= u | 0 | <> | <U, U> | F U
 * function  F ::= f | (+.) | (*.) x | \p. U | let $f = $F in F
 * mixed     S ::= (P, $F) | let (!x, $f) = S in S | let $f = $F in S | let !x = P in S
 *               | let (!x, !y) = z in S
 * }</pre>
 *
 * @param types the type of each variable
 */
public record Fragment(Program program, Sort sort, Map<String, Type> types) {
  /** The sorts. A whole program is never tangent: it is a function instead. */
  public enum Sort {
    PRIMAL("a primal term: !x, !1.5, !(), !(P, Q), a primitive, or a let of these"),
    TANGENT("a tangent term: a tangent variable, 0, <>, <U, V>, or a linear function applied"),
    FUNCTION("a linear function: f, (+.), (*.) x, a \\ over an &-sequence, or let $f = $F in G"),
    MIXED("a mixed term: (P, $F), after lets of !x, $f or (!x, $f)");

    final String description;

    Sort(String description) {
      this.description = description;
    }
  }

  /**
   * Recognises a program.
   *
   * @throws SourceException if it is ill typed, or at the first part that is outside the fragment
   */
  public static Fragment of(Program program) {
    return new Recogniser(program).run();
  }

  /** Recognises a primal program, for a transformation that takes no other. */
  static Fragment primal(Program program, String step) {
    Fragment fragment = of(program);
    boolean maps =
        program.context().stream().anyMatch(in -> !(in.pattern() instanceof Pattern.Bang));
    if (fragment.sort != Sort.PRIMAL || maps) {
      throw new SourceException(
          SourceException.Kind.INPUT,
          step + " takes a primal program, such as !x : !R |- sin !x, but this has a linear map");
    }
    return fragment;
  }

  /** Recognises a program that has a linear map. */
  static Fragment linear(Program program, String step) {
    Fragment fragment = of(program);
    if (fragment.sort == Sort.PRIMAL) {
      throw new SourceException(
          SourceException.Kind.INPUT,
          step + " takes a program with a linear map, but this one is primal; apply forward first");
    }
    return fragment;
  }

  public Term term() {
    return program.term();
  }

  /** The type of a variable: A for the x of {@code !x : !A}, and for the f of {@code §f : §A}. */
  public Type typeOf(String name) {
    return Objects.requireNonNull(types.get(name));
  }

  /** The variables of the context. */
  List<String> inputs() {
    return program.context().stream().flatMap(in -> Shapes.names(in.pattern()).stream()).toList();
  }

  /** A supply of names that are new to the program. */
  Names names() {
    Names names = new Names();
    types.keySet().forEach(names::reserve);
    return names;
  }
}
