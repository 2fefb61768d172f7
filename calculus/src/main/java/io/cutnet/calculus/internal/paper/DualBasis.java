package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;

/**
 * Transposition by linear algebra alone. It treats the map as a black box and runs it once for each
 * real of its domain, so it is a check on {@link Transpose} and shows what that saves.
 */
public final class DualBasis {
  private DualBasis() {}

  /**
   * From {@code !E ⊗ §(L ⊸ H)} to {@code !E ⊗ §(H ⊸ L)}, or from {@code L ⊸ H} to {@code H ⊸ L}.
   * The result is not safe unless L has at most one real.
   *
   * @throws SourceException if the program has another type
   */
  public static Program apply(Program program) {
    Names names = Names.avoiding(program);
    if (TypeChecker.check(program).type() instanceof Type.Arrow map && Signature.isLinearMap(map)) {
      return program.withTerm(transpose(program.term(), map.domain(), map.codomain(), names));
    }
    Signature signature = Signature.of(program);
    String value = names.fresh("v");
    String map = names.fresh("f");
    Term turned = transpose(Term.variable(map), signature.domain(), signature.codomain(), names);
    return program.withTerm(
        Shapes.letMixed(value, map, program.term(), Shapes.mixed(Shapes.bang(value), turned)));
  }

  // F ⟶ λq. Σ_V ⟨q, F V⟩ *. V, over the basis vectors V of the domain
  private static Term transpose(Term map, Type domain, Type codomain, Names names) {
    String p = names.fresh("p");
    String q = names.fresh("q");
    Term covector = Term.apply(Vectors.toForm(codomain), Term.variable(q));
    Term form =
        Term.lambda(
            Pattern.variable(p), domain, Term.apply(covector, Term.apply(map, Term.variable(p))));
    return Term.lambda(Pattern.variable(q), codomain, Term.apply(Vectors.fromForm(domain), form));
  }
}
