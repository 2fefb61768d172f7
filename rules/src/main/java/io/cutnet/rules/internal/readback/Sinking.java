package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Moves each {@code let} that breaks the rules of linearity towards the uses of its variables, into
 * every slice that needs it, until it fits. That undoes the sharing that opening a pair made, and
 * at worst substitutes the value.
 */
final class Sinking {
  private static final long MOST_STEPS = 20_000_000;

  private final Budget budget = new Budget(MOST_STEPS);
  private final Resources resources = new Resources(budget);

  /** A 0 absorbs only the variables in whose scope it is, so such values go in before all else. */
  private final Map<String, Term> substituted = new HashMap<>();

  private Sinking() {}

  /**
   * Takes a program whose bound names all differ.
   *
   * @throws SourceException a limit error if unsharing makes the term too large
   */
  static Term sink(Program program) {
    Sinking sinking = new Sinking();
    for (Program.Assumption assumption : program.context()) {
      sinking.resources.declare(assumption.pattern(), Set.of());
    }
    Term term = sinking.visit(program.term()).run();
    // Equal subterms are one object, so the term can be far larger than the work so far.
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      sinking.budget.spend();
      pending.addAll(pending.removeLast().children());
    }
    return term;
  }

  private Trampoline<Term> visit(Term term) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Variable variable) {
            return Trampoline.done(substituted.getOrDefault(variable.name(), term));
          } else if (term instanceof Term.Let let) {
            return visit(let.bound()).then(bound -> let(let.pattern(), bound, let.body()));
          } else if (term instanceof Term.Lambda lambda) {
            resources.declare(lambda.pattern(), Set.of());
          }
          return Trampoline.each(term.children(), this::visit).map(term::withChildren);
        });
  }

  private Trampoline<Term> let(Pattern pattern, Term bound, Term body) {
    if (pattern instanceof Pattern.Variable variable && resources.absorbs(bound)) {
      substituted.put(variable.name(), bound);
      return visit(body);
    } else if (!resources.declare(pattern, resources.mentions(bound))) {
      return visit(body).map(done -> Term.let(pattern, bound, done));
    }
    return visit(body).then(done -> new Cut(pattern, bound).place(done));
  }

  /** One {@code let} on its way down. */
  private final class Cut {
    private final Pattern pattern;
    private final Term bound;
    private final Predicate<Term> rival;

    /** A choice made outside a pair would hold for both slices, so it is made as late as can be. */
    private final boolean chooses;

    Cut(Pattern pattern, Term bound) {
      this.pattern = pattern;
      this.bound = bound;
      this.rival = resources.rivals(pattern, bound);
      this.chooses = resources.onlyChooses(bound) && !resources.absorbs(bound);
    }

    Trampoline<Term> place(Term term) {
      return Trampoline.defer(
          () -> {
            budget.spend();
            boolean used = uses(term);
            boolean contested = rival.test(term);
            if (!used && (chooses || (!contested && resources.absorbs(term)))) {
              return Trampoline.done(term);
            }
            boolean fits = resources.fits(pattern, term);
            if (fits && !contested && !(chooses && resources.isDroppable(pattern))) {
              return Trampoline.done(Term.let(pattern, bound, term));
            } else if (!used && (!fits || term instanceof Term.Bang)) {
              return Trampoline.done(term);
            } else if (term instanceof Term.Variable && used) {
              boolean plain = pattern instanceof Pattern.Variable;
              return Trampoline.done(plain ? bound : Term.let(pattern, bound, term));
            }
            return used ? towardsUses(term, fits) : towardsRivals(term);
          });
    }

    private Trampoline<Term> towardsUses(Term term, boolean fits) {
      if (term instanceof Term.Let let && !fits && isDeadUse(let)) {
        return place(let.body());
      }
      List<Boolean> sides = sides(term, this::uses);
      boolean needsBoth = isSplit(term) && sides.get(0) && sides.get(1);
      if (fits && (needsBoth || term instanceof Term.Bang)) {
        return Trampoline.done(Term.let(pattern, bound, term));
      }
      return into(term, sides);
    }

    /** An unused pattern that may be dropped uses up its resources in the slices that do not. */
    private Trampoline<Term> towardsRivals(Term term) {
      // What the body of a let draws through that let's own pattern is the bound term's doing.
      List<Boolean> sides =
          term instanceof Term.Let let
              ? List.of(
                  rival.test(let.bound()),
                  rival.test(Term.let(let.pattern(), Term.UNIT, let.body())))
              : sides(term, rival);
      return isSplit(term) && sides.get(0) && sides.get(1)
          ? Trampoline.done(term)
          : into(term, sides);
    }

    private boolean isDeadUse(Term.Let let) {
      return uses(let.bound()) && !resources.mentions(let.body(), let.pattern());
    }

    /** Which children to enter: slices and branches go together. */
    private List<Boolean> sides(Term term, Predicate<Term> wanted) {
      List<Boolean> sides = new ArrayList<>();
      for (Term child : term.children()) {
        sides.add(term instanceof Term.With || wanted.test(child));
      }
      if (term instanceof Term.If && (sides.get(1) || sides.get(2))) {
        return List.of(sides.get(0), true, true);
      }
      return sides;
    }

    private Trampoline<Term> into(Term term, List<Boolean> sides) {
      List<Term> children = term.children();
      return Trampoline.each(
              List.of(0, 1, 2).subList(0, children.size()),
              i -> sides.get(i) ? place(children.get(i)) : Trampoline.done(children.get(i)))
          .map(term::withChildren);
    }

    private boolean uses(Term term) {
      return resources.mentions(term, pattern);
    }
  }

  /** Whether a term divides its linear context between its first child and the rest. */
  private static boolean isSplit(Term term) {
    return term.children().size() > 1 && !(term instanceof Term.With);
  }
}
