package io.cutnet.calculus.internal.reference;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.FreeVariables;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Simultaneous substitution of terms for variables. */
final class Substitution {
  private final Budget budget;
  private final Scope<Term> values = new Scope<>();
  private final Set<String> capturable = new HashSet<>();
  private final @Nullable Names supply;

  /** Without a supply of names for renaming binders, the terms put in must be closed. */
  Substitution(Budget budget, @Nullable Names supply) {
    this.budget = budget;
    this.supply = supply;
  }

  void put(String name, Term value) {
    values.bind(name, value);
    if (supply != null) {
      capturable.addAll(FreeVariables.of(value));
    }
  }

  Trampoline<Term> in(Term term) {
    budget.spend();
    if (term instanceof Term.Variable variable) {
      Term value = values.lookup(variable.name());
      return Trampoline.done(value == null ? term : value);
    }
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Lambda lambda) {
            return under(
                lambda.pattern(),
                lambda.body(),
                (pattern, body) -> Term.lambda(pattern, lambda.type(), body));
          } else if (term instanceof Term.Let let) {
            return in(let.bound())
                .then(
                    bound ->
                        under(
                            let.pattern(),
                            let.body(),
                            (pattern, body) -> Term.let(pattern, bound, body)));
          }
          List<Term> children = term.children();
          return children.isEmpty()
              ? Trampoline.done(term)
              : Trampoline.each(children, this::in).map(term::withChildren);
        });
  }

  private Trampoline<Term> under(
      Pattern pattern, Term body, BiFunction<Pattern, Term, Term> binding) {
    int depth = values.depth();
    Pattern renamed =
        pattern.rename(
            name -> {
              String safe = supply != null && capturable.contains(name) ? supply.fresh(name) : name;
              if (!safe.equals(name) || values.lookup(name) != null) {
                values.bind(name, Term.variable(safe));
              }
              return safe;
            });
    return in(body)
        .map(
            result -> {
              values.unwind(depth);
              return binding.apply(renamed, result);
            });
  }
}
