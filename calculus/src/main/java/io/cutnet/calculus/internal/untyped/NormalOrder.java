package io.cutnet.calculus.internal.untyped;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;

/**
 * Leftmost-outermost reduction of untyped terms by plain substitution: the reference for the nets.
 */
public final class NormalOrder {
  /** The normal form, and the β steps taken to it. */
  public record Outcome(Untyped term, long betas) {}

  private final Budget budget;
  private final Names names = new Names();
  private long betas;

  private NormalOrder(long maxSteps) {
    budget = new Budget(maxSteps);
  }

  /**
   * The β-normal form. A step is a visit to one node, in evaluation or in substitution.
   *
   * @throws SourceException a limit error if the steps run out
   */
  public static Outcome normalise(Untyped term, long maxSteps) {
    NormalOrder reduction = new NormalOrder(maxSteps);
    reduction.reserveNames(term);
    Untyped normal = reduction.normal(term).run();
    return new Outcome(normal, reduction.betas);
  }

  private void reserveNames(Untyped term) {
    ArrayDeque<Untyped> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Untyped next = pending.pop();
      if (next instanceof Untyped.Apply apply) {
        pending.push(apply.function());
        pending.push(apply.argument());
      } else if (next instanceof Untyped.Lambda lambda) {
        names.reserve(lambda.parameter());
        pending.push(lambda.body());
      } else {
        names.reserve(((Untyped.Variable) next).name());
      }
    }
  }

  private Trampoline<Untyped> normal(Untyped term) {
    return Trampoline.defer(
        () -> {
          ArrayDeque<Untyped> arguments = new ArrayDeque<>();
          Untyped head = unwind(term, arguments);
          if (head instanceof Untyped.Lambda lambda) {
            return normal(lambda.body()).map(body -> new Untyped.Lambda(lambda.parameter(), body));
          }
          Trampoline<Untyped> result = Trampoline.done(head);
          for (Untyped argument : arguments) {
            result = result.and(normal(argument), Untyped.Apply::new);
          }
          return result;
        });
  }

  /** {@code (\x.M) N ⟶ M{N/x}} at the head, until it is a variable or a λ with no argument. */
  private Untyped unwind(Untyped term, ArrayDeque<Untyped> arguments) {
    Untyped head = term;
    while (true) {
      budget.spend();
      if (head instanceof Untyped.Apply apply) {
        arguments.push(apply.argument());
        head = apply.function();
      } else if (head instanceof Untyped.Lambda lambda && !arguments.isEmpty()) {
        betas++;
        Untyped argument = arguments.pop();
        head =
            substitute(lambda.body(), lambda.parameter(), argument, argument.freeVariables()).run();
      } else {
        return head;
      }
    }
  }

  private Trampoline<Untyped> substitute(
      Untyped term, String name, Untyped value, Set<String> free) {
    budget.spend();
    if (term instanceof Untyped.Variable variable) {
      return Trampoline.done(variable.name().equals(name) ? value : term);
    }
    return Trampoline.defer(
        () -> {
          if (term instanceof Untyped.Apply apply) {
            return substitute(apply.function(), name, value, free)
                .and(substitute(apply.argument(), name, value, free), Untyped.Apply::new);
          }
          Untyped.Lambda lambda = (Untyped.Lambda) term;
          String parameter = lambda.parameter();
          if (parameter.equals(name)) {
            return Trampoline.done(term);
          } else if (!free.contains(parameter)) {
            return substitute(lambda.body(), name, value, free)
                .map(body -> new Untyped.Lambda(parameter, body));
          }
          String fresh = names.fresh(parameter);
          return substitute(lambda.body(), parameter, new Untyped.Variable(fresh), Set.of())
              .then(renamed -> substitute(renamed, name, value, free))
              .map(body -> new Untyped.Lambda(fresh, body));
        });
  }
}
