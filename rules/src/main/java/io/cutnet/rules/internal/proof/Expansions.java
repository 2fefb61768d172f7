package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * The η-expansions of the numeric constants. A net has nodes only for operations that have all
 * their operands. No name here scopes over a given term, so none is captured.
 */
final class Expansions {
  private static final Term A = Term.variable("a");
  private static final Term B = Term.variable("b");

  private Expansions() {}

  /** {@code c ⟶ λa. c a}. */
  static Term constant(Term constant) {
    Type domain =
        constant instanceof Term.Operation operation
            ? ((Type.Arrow) Type.of(operation.primitive())).domain()
            : constant instanceof Term.Sum ? new Type.With(Type.REAL, Type.REAL) : Type.REAL;
    return Term.lambda(Pattern.variable("a"), domain, Term.apply(constant, A));
  }

  /** {@code f M ⟶ let (!a1, !a2) = M in f (!a1, !a2)}. */
  static Term call(Primitive primitive, Term argument) {
    List<Pattern> patterns = new ArrayList<>();
    List<Term> operands = new ArrayList<>();
    for (int i = 1; i <= primitive.arity(); i++) {
      patterns.add(Pattern.bang("a" + i));
      operands.add(Term.bang(Term.variable("a" + i)));
    }
    return Term.let(Pattern.tensor(patterns), argument, Term.call(primitive, operands));
  }

  /** {@code (+.) M ⟶ let ⟨a, b⟩ = M in a +. b}. */
  static Term sum(Term pair) {
    Pattern parts = Pattern.with(Pattern.variable("a"), Pattern.variable("b"));
    return Term.let(parts, pair, Term.sum(A, B));
  }

  /** The product with its factor alone becomes {@code let a = M in λb. a *. b}. */
  static Term scale(Term factor) {
    Term product = Term.lambda(Pattern.variable("b"), Type.REAL, Term.scale(A, B));
    return Term.let(Pattern.variable("a"), factor, product);
  }
}
