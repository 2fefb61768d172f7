package io.cutnet.calculus.internal.reference;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayDeque;
import java.util.List;

/**
 * Reduction to β-normal form, arguments first. Typed terms are strongly normalising and confluent,
 * so the order changes only the count of flops. A λ whose argument never becomes a value for its
 * pattern stays, as a {@code let}.
 */
final class FullReduction {
  private final Term start;
  private final Budget budget;
  private final Names names;
  private final Flops flops = new Flops();

  FullReduction(Term start, Budget budget) {
    this.start = start;
    this.budget = budget;
    this.names = Names.avoiding(start);
  }

  Reducer.Outcome run() {
    Term normal = normalise(start).run();
    return new Reducer.Outcome(normal, flops.count());
  }

  private Trampoline<Term> normalise(Term term) {
    return Trampoline.defer(
        () -> {
          budget.spend();
          if (term instanceof Term.Let let) {
            return beta(let.pattern(), let.bound(), let.body());
          } else if (term instanceof Term.Apply apply) {
            if (apply.function() instanceof Term.Lambda lambda) {
              return beta(lambda.pattern(), apply.argument(), lambda.body());
            }
            return normalise(apply.function())
                .then(
                    function ->
                        function instanceof Term.Lambda lambda
                            ? beta(lambda.pattern(), apply.argument(), lambda.body())
                            : normalise(apply.argument())
                                .map(argument -> flops.apply(function, argument)));
          } else if (term instanceof Term.If branch) {
            return normalise(branch.condition())
                .then(
                    condition ->
                        Flops.branch(branch, condition)
                            .map(this::normalise)
                            .orElseGet(
                                () ->
                                    normalise(branch.whenTrue())
                                        .and(
                                            normalise(branch.whenFalse()),
                                            (yes, no) -> Term.conditional(condition, yes, no))));
          }
          return Trampoline.each(term.children(), this::normalise).map(term::withChildren);
        });
  }

  /** {@code (λp. M) V ⟶ M{V/p}} */
  private Trampoline<Term> beta(Pattern pattern, Term argument, Term body) {
    return normalise(argument)
        .then(
            value -> {
              Substitution substitution = new Substitution(budget, names);
              return matches(pattern, value, substitution)
                  ? substitution.in(body).then(this::normalise)
                  : normalise(body).map(normal -> Term.let(pattern, value, normal));
            });
  }

  private static boolean matches(Pattern whole, Term argument, Substitution into) {
    ArrayDeque<Pattern> patterns = new ArrayDeque<>(List.of(whole));
    ArrayDeque<Term> values = new ArrayDeque<>(List.of(argument));
    while (!patterns.isEmpty()) {
      Pattern pattern = patterns.remove();
      Term value = values.remove();
      if (pattern instanceof Pattern.Variable variable) {
        into.put(variable.name(), value);
      } else if (pattern instanceof Pattern.Bang variable && value instanceof Term.Bang bang) {
        into.put(variable.name(), bang.body());
      } else if (pattern instanceof Pattern.Pair pair
          && (value instanceof Term.Tensor || value instanceof Term.With)) {
        patterns.addAll(List.of(pair.left(), pair.right()));
        values.addAll(value.children());
      } else if (!(value instanceof Term.Unit)) {
        return false;
      }
    }
    return true;
  }
}
