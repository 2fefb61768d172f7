package io.cutnet.calculus.internal.reference;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.FreeVariables;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The strategies that stop at a λ, on closed terms. They share one evaluator, which brings a term
 * to its <em>head form</em>: a constant, a λ, {@code !M}, a pair, or the linear product applied to
 * one argument. They differ only in how a <em>part</em> is held. The parts are the body of {@code
 * !M}, the components of either pair, the first factor of the linear product, and an argument that
 * meets a variable pattern.
 *
 * <ul>
 *   <li>{@code safe} evaluates a part at once, even if it is then erased.
 *   <li>{@code name} leaves it as it is. Each copy is evaluated by itself whenever it is demanded.
 *   <li>{@code need} puts it in a heap cell when the term around it reaches head form. The first
 *       demand overwrites the cell with its head form, whose own parts are cells in turn.
 * </ul>
 *
 * These demand a term, and nothing else does:
 *
 * <ul>
 *   <li>An application demands the head form of its function.
 *   <li>A variable pattern demands nothing. {@code ()} and {@code !x} demand the head form, and not
 *       the body of the {@code !}, even if x is unused. A pair pattern of either kind demands the
 *       head form and matches <em>both</em> components, used or not: {@code $f} demands the unit
 *       slice.
 *   <li>A primitive and the linear sum demand all the numbers in their argument. The linear product
 *       demands both factors once it has both, and even if one is 0.
 *   <li>{@code if} demands the number in its condition, then the branch taken. The other branch is
 *       not evaluated, even under {@code safe}.
 *   <li>At the end the result is forced: its head form, then its parts, down to any λ.
 * </ul>
 *
 * Nothing inside a λ is evaluated or shared before the λ is applied, so every application pays for
 * the whole body.
 */
final class WeakReduction {
  /** A heap cell is written as a variable with this prefix, which no source can spell. */
  private static final String CELL = "#";

  private final Reducer.Strategy strategy;
  private final Budget budget;
  private final Flops flops = new Flops();
  private final List<Term> heap = new ArrayList<>();

  WeakReduction(Reducer.Strategy strategy, Budget budget) {
    this.strategy = strategy;
    this.budget = budget;
  }

  Reducer.Outcome run(Term term) {
    Set<String> free = FreeVariables.of(term);
    if (!free.isEmpty()) {
      throw new SourceException(
          SourceException.Kind.INPUT,
          Lexer.quote(free.iterator().next())
              + " has no value, and only the full strategy reduces open terms");
    }
    Term result = force(term).then(this::withoutCells).run();
    return new Reducer.Outcome(result, flops.count());
  }

  private Trampoline<Term> head(Term term) {
    return Trampoline.defer(
        () -> {
          budget.spend();
          if (term instanceof Term.Variable cell) {
            int address = address(cell);
            return head(heap.get(address))
                .map(
                    value -> {
                      heap.set(address, value);
                      return value;
                    });
          } else if (term instanceof Term.Let let) {
            return beta(let.pattern(), let.bound(), let.body());
          } else if (term instanceof Term.Apply apply) {
            return head(apply.function()).then(function -> apply(function, apply.argument()));
          } else if (term instanceof Term.If branch) {
            return force(branch.condition())
                .then(condition -> head(Flops.branch(branch, condition).orElseThrow()));
          }
          return term instanceof Term.Lambda
              ? Trampoline.done(term)
              : Trampoline.each(term.children(), this::hold).map(term::withChildren);
        });
  }

  private Trampoline<Term> hold(Term part) {
    if (strategy == Reducer.Strategy.SAFE) {
      return head(part);
    } else if (strategy == Reducer.Strategy.NAME || part.children().isEmpty()) {
      return Trampoline.done(part);
    }
    heap.add(part);
    return Trampoline.done(Term.variable(CELL + (heap.size() - 1)));
  }

  private Trampoline<Term> apply(Term function, Term argument) {
    if (function instanceof Term.Lambda lambda) {
      return beta(lambda.pattern(), argument, lambda.body());
    } else if (function instanceof Term.Scale) {
      return hold(argument).map(factor -> Term.apply(function, factor));
    }
    return force(function).and(force(argument), flops::apply);
  }

  /** {@code (λp. M) V ⟶ M{V/p}} */
  private Trampoline<Term> beta(Pattern pattern, Term argument, Term body) {
    Substitution substitution = new Substitution(budget, null);
    return match(pattern, argument, substitution)
        .then(matched -> matched.in(body))
        .then(this::head);
  }

  private Trampoline<Substitution> match(Pattern pattern, Term term, Substitution into) {
    return (pattern instanceof Pattern.Variable ? hold(term) : head(term))
        .then(
            value -> {
              List<Term> parts = value.children();
              if (pattern instanceof Pattern.Binder binder) {
                into.put(binder.name(), binder instanceof Pattern.Bang ? parts.get(0) : value);
              } else if (pattern instanceof Pattern.Pair pair) {
                return match(pair.left(), parts.get(0), into)
                    .then(left -> match(pair.right(), parts.get(1), into));
              }
              return Trampoline.done(into);
            });
  }

  private Trampoline<Term> force(Term term) {
    return head(term)
        .then(
            value ->
                value instanceof Term.Lambda || strategy == Reducer.Strategy.SAFE
                    ? Trampoline.done(value)
                    : Trampoline.each(value.children(), this::force).map(value::withChildren));
  }

  /** A λ in the result may still point into the heap. */
  private Trampoline<Term> withoutCells(Term term) {
    return Trampoline.defer(
        () -> {
          budget.spend();
          return term instanceof Term.Variable cell && cell.name().startsWith(CELL)
              ? withoutCells(heap.get(address(cell)))
              : Trampoline.each(term.children(), this::withoutCells).map(term::withChildren);
        });
  }

  private static int address(Term.Variable cell) {
    return Integer.parseInt(cell.name().substring(CELL.length()));
  }
}
