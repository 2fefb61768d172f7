package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.rules.internal.proof.Alternatives;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Which linear resources the subterms of a term draw on. A variable is <em>tracked</em> if its
 * pattern binds a linear variable or offers a choice, or its value needs a tracked one. Equal names
 * must mean equal bindings. Answers take time in proportion to the term, so all work is charged to
 * a budget.
 */
final class Resources {
  /** A pattern, and the tracked variables that its value mentions. */
  private record Origin(Pattern pattern, Set<String> needs) {}

  private record Summary(Set<String> mentions, boolean absorbs) {}

  private final Map<String, Origin> origins = new HashMap<>();
  private final IdentityHashMap<Term, Summary> summaries = new IdentityHashMap<>();
  private final Set<String> linear = new HashSet<>();
  private final Set<String> alternatives = new HashSet<>();
  private final Budget budget;

  Resources(Budget budget) {
    this.budget = budget;
  }

  /** Brings in a pattern before any term in its scope is asked about; says if it is tracked. */
  boolean declare(Pattern pattern, Set<String> needs) {
    Set<String> choices = Alternatives.in(pattern);
    alternatives.addAll(choices);
    boolean tracked = !needs.isEmpty() || !choices.isEmpty();
    for (Pattern.Binder binder : pattern.binders()) {
      if (binder instanceof Pattern.Variable) {
        linear.add(binder.name());
        tracked = true;
      }
    }
    if (tracked) {
      Origin origin = new Origin(pattern, needs);
      for (Pattern.Binder binder : pattern.binders()) {
        origins.put(binder.name(), origin);
      }
    }
    return tracked;
  }

  /** The free tracked variables of a term. */
  Set<String> mentions(Term term) {
    return summary(term).run().mentions();
  }

  boolean mentions(Term term, Pattern pattern) {
    return binds(pattern, mentions(term));
  }

  boolean absorbs(Term term) {
    return summary(term).run().absorbs();
  }

  private boolean binds(Pattern pattern, Set<String> names) {
    for (Pattern.Binder binder : pattern.binders()) {
      budget.spend();
      if (names.contains(binder.name())) {
        return true;
      }
    }
    return false;
  }

  private Trampoline<Summary> summary(Term term) {
    Summary known = summaries.get(term);
    if (known != null) {
      return Trampoline.done(known);
    }
    return Trampoline.each(term.children(), this::summary).map(parts -> summarise(term, parts));
  }

  private Summary summarise(Term term, List<Summary> parts) {
    Set<String> mentions = new HashSet<>();
    List<Boolean> absorbing = new ArrayList<>();
    if (term instanceof Term.Variable variable && origins.containsKey(variable.name())) {
      mentions.add(variable.name());
    }
    for (Summary part : parts) {
      absorbing.add(part.absorbs());
      for (String name : part.mentions()) {
        budget.spend();
        mentions.add(name);
      }
    }
    Pattern pattern = term.binds();
    if (pattern != null) {
      for (Pattern.Binder binder : pattern.binders()) {
        mentions.remove(binder.name());
      }
    }
    Summary summary = new Summary(Set.copyOf(mentions), Absorption.of(term, absorbing));
    summaries.put(term, summary);
    return summary;
  }

  /** Whether the typing rules let a term use up a pattern. */
  boolean fits(Pattern pattern, Term term) {
    return fit(pattern, term).run();
  }

  boolean isDroppable(Pattern pattern) {
    return fits(pattern, Term.UNIT);
  }

  private Trampoline<Boolean> fit(Pattern pattern, Term term) {
    return Trampoline.defer(
        () -> {
          budget.spend();
          if (pattern instanceof Pattern.Unit || pattern instanceof Pattern.Bang) {
            return Trampoline.done(true);
          } else if (pattern instanceof Pattern.Tensor pair) {
            return both(fit(pair.left(), term), fit(pair.right(), term));
          } else if (pattern instanceof Pattern.With pair) {
            return either(
                either(
                    both(Trampoline.done(!mentions(term, pair.right())), fit(pair.left(), term)),
                    both(Trampoline.done(!mentions(term, pair.left())), fit(pair.right(), term))),
                Trampoline.defer(() -> handDown(pattern, term)));
          }
          return handDown(pattern, term);
        });
  }

  private Trampoline<Boolean> handDown(Pattern pattern, Term term) {
    if (!mentions(term, pattern)) {
      return Trampoline.done(absorbs(term));
    } else if (term instanceof Term.Variable || term instanceof Term.Bang) {
      return Trampoline.done(pattern instanceof Pattern.Variable && term instanceof Term.Variable);
    }
    List<Term> parts = term.children();
    Term first = parts.get(0);
    if (term instanceof Term.Lambda) {
      return fit(pattern, first);
    } else if (term instanceof Term.With) {
      return both(fit(pattern, first), fit(pattern, parts.get(1)));
    }
    Trampoline<Boolean> rest = Trampoline.done(true);
    boolean restMentions = false;
    for (Term part : parts.subList(1, parts.size())) {
      rest = both(fit(pattern, part), rest);
      restMentions |= mentions(part, pattern);
    }
    return mentions(first, pattern)
        ? both(Trampoline.done(!restMentions), fit(pattern, first))
        : rest;
  }

  private static Trampoline<Boolean> both(Trampoline<Boolean> one, Trampoline<Boolean> other) {
    return one.then(holds -> holds ? other : Trampoline.done(false));
  }

  private static Trampoline<Boolean> either(Trampoline<Boolean> one, Trampoline<Boolean> other) {
    return one.then(holds -> holds ? Trampoline.done(true) : other);
  }

  /**
   * The test of whether a term competes with a {@code let} for a resource: whether, other than
   * through its pattern, it draws on a linear variable that the bound term draws on, or on an
   * alternative to one.
   */
  Predicate<Term> rivals(Pattern pattern, Term bound) {
    Set<String> drawn = ancestry(mentions(bound), name -> true);
    return term -> {
      Set<String> start = new HashSet<>(mentions(term));
      for (Pattern.Binder binder : pattern.binders()) {
        start.remove(binder.name());
      }
      for (String name : ancestry(start, each -> !binds(origin(each).pattern(), drawn))) {
        if (competes(name, origin(name).pattern(), drawn)) {
          return true;
        }
      }
      return false;
    };
  }

  /** Whether a term chooses a side of an additive pattern, and uses up nothing by that. */
  boolean onlyChooses(Term term) {
    Set<String> drawn = ancestry(mentions(term), name -> !alternatives.contains(name));
    return !Collections.disjoint(drawn, alternatives) && Collections.disjoint(drawn, linear);
  }

  private Set<String> ancestry(Set<String> start, Predicate<String> passes) {
    Set<String> found = new HashSet<>(start);
    ArrayDeque<String> pending = new ArrayDeque<>(start);
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (passes.test(name)) {
        for (String need : origin(name).needs()) {
          budget.spend();
          if (found.add(need)) {
            pending.push(need);
          }
        }
      }
    }
    return found;
  }

  private boolean competes(String name, Pattern whole, Set<String> drawn) {
    Set<String> alone = Set.of(name);
    Pattern pattern = whole;
    while (!(pattern instanceof Pattern.Binder)) {
      Pattern left =
          pattern instanceof Pattern.With pair ? pair.left() : ((Pattern.Tensor) pattern).left();
      Pattern right =
          pattern instanceof Pattern.With pair ? pair.right() : ((Pattern.Tensor) pattern).right();
      boolean inLeft = binds(left, alone);
      if (pattern instanceof Pattern.With && binds(inLeft ? right : left, drawn)) {
        return true;
      }
      pattern = inLeft ? left : right;
    }
    return pattern instanceof Pattern.Variable && drawn.contains(name);
  }

  private Origin origin(String name) {
    return Objects.requireNonNull(origins.get(name));
  }
}
