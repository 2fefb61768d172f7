package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The terms that the paper's rules build again and again. */
final class Shapes {
  private Shapes() {}

  /** {@code !x}. */
  static Term bang(String name) {
    return Term.bang(Term.variable(name));
  }

  /** {@code f M}, for a variable. */
  static Term call(String function, Term argument) {
    return Term.apply(Term.variable(function), argument);
  }

  /** {@code (P, §F)}: a primal result with its linear map. */
  static Term mixed(Term primal, Term map) {
    return Term.tensor(primal, Term.affine(map));
  }

  /** {@code let (!x, §f) = S in R}. */
  static Term letMixed(String value, String map, Term bound, Term body) {
    Pattern both = Pattern.tensor(Pattern.bang(value), Pattern.affine(Pattern.variable(map)));
    return Term.let(both, bound, body);
  }

  /** {@code let §f = §F in M}. */
  static Term letMap(String map, Term bound, Term body) {
    return Term.let(Pattern.affine(Pattern.variable(map)), Term.affine(bound), body);
  }

  /** {@code ⟨u₁, …⟩}. */
  static Term tuple(List<String> names) {
    return Term.with(names.stream().map(Term::variable).toList());
  }

  /** The pattern {@code ⟨u₁, …⟩}. For no names it is a variable, of type ⊤. */
  static Pattern pattern(List<String> names, String ifNone) {
    return names.isEmpty()
        ? Pattern.variable(ifNone)
        : Pattern.with(names.stream().map(Pattern::variable).toList());
  }

  /** The names that a pattern binds. */
  static List<String> names(Pattern pattern) {
    return pattern.binders().stream().map(Pattern.Binder::name).toList();
  }

  /** The {@code M} of {@code §M}, or null for any other term. */
  static @Nullable Term unwrap(Term term) {
    return term instanceof Term.With pair && pair.left() instanceof Term.Unit ? pair.right() : null;
  }

  /** The {@code F} of a term that is known to be {@code §F}. */
  static Term map(Term affine) {
    return ((Term.With) affine).right();
  }

  /** The {@code f} of a pattern {@code §f}, or null for any other pattern. */
  static @Nullable String mapName(Pattern pattern) {
    return pattern instanceof Pattern.With pair
            && pair.left() instanceof Pattern.Unit
            && pair.right() instanceof Pattern.Variable variable
        ? variable.name()
        : null;
  }

  /** The {@code f} of a pattern {@code (!x, §f)}, or null for any other pattern. */
  static @Nullable String mixedName(Pattern pattern) {
    return pattern instanceof Pattern.Tensor pair && pair.left() instanceof Pattern.Bang
        ? mapName(pair.right())
        : null;
  }

  /** The components of a tensor that nests to the right. */
  static List<Term> components(Term tensor) {
    List<Term> parts = new ArrayList<>();
    Term rest = tensor;
    for (; rest instanceof Term.Tensor pair; rest = pair.right()) {
      parts.add(pair.left());
    }
    parts.add(rest);
    return parts;
  }

  /** The variables of {@code f (!x, !y, …)}. */
  static List<String> operands(Term.Apply call) {
    return components(call.argument()).stream()
        .map(operand -> ((Term.Variable) ((Term.Bang) operand).body()).name())
        .toList();
  }

  /** {@code let !w₁ = f'1 (!x, !y) in let !w₂ = f'2 (!x, !y) in M}, by operand. */
  static Term letPartials(Map<Integer, String> partials, Term.Apply call, Term body) {
    Primitive primitive = ((Term.Operation) call.function()).primitive();
    Lets lets = new Lets();
    partials.forEach(
        (operand, name) ->
            lets.add(
                Pattern.bang(name),
                Term.call(primitive.derivative(operand), components(call.argument()))));
    return lets.around(body);
  }
}
