package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.paper.Vectors;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Types the lets of tangent code. There one additive pattern holds all the tangent variables, and a
 * {@code let} uses it up, so it has to hand on those that are still needed:
 *
 * <pre>let c = M in N ⟶ let ⟨c, b⟩ = ⟨M, b⟩ in N</pre>
 *
 * This takes time in proportion to the lets times the live variables.
 */
final class Carrying {
  /** A term, its free tangent variables, and whether it holds a 0 or ⟨⟩ that can absorb some. */
  private record Carried(Term term, Set<String> live, boolean absorbs) {}

  /** The most variables that all the lets together may carry. */
  private static final long MOST_CARRIED = 2_000_000;

  private final Set<String> tangents = new HashSet<>();
  private long carried;

  private Carrying() {}

  /** Takes a term whose bound names all differ. */
  static Term carry(Term term) {
    return new Carrying().visit(term, false).run().term();
  }

  private Trampoline<Carried> visit(Term term, boolean inTangentCode) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Variable variable && tangents.contains(variable.name())) {
            return Trampoline.done(
                new Carried(term, new LinkedHashSet<>(List.of(variable.name())), false));
          } else if (term instanceof Term.Let let && inTangentCode) {
            return visit(let.bound(), true).then(bound -> let(let, bound));
          } else if (term instanceof Term.Lambda lambda) {
            boolean tangent = Vectors.isSequence(lambda.type());
            List<String> bound = tangent ? declare(lambda.pattern()) : List.of();
            return visit(lambda.body(), tangent)
                .map(
                    body -> {
                      bound.forEach(body.live()::remove);
                      return new Carried(
                          term.withChildren(List.of(body.term())), body.live(), false);
                    });
          }
          boolean inside = inTangentCode && !(term instanceof Term.Bang);
          return Trampoline.each(term.children(), child -> visit(child, inside))
              .map(parts -> join(term, parts));
        });
  }

  private static Carried join(Term term, List<Carried> parts) {
    Set<String> live = new LinkedHashSet<>();
    List<Term> terms = new ArrayList<>();
    List<Boolean> absorbing = new ArrayList<>();
    for (Carried part : parts) {
      live = union(live, part.live());
      terms.add(part.term());
      absorbing.add(part.absorbs());
    }
    return new Carried(term.withChildren(terms), live, Absorption.of(term, absorbing));
  }

  private Trampoline<Carried> let(Term.Let let, Carried bound) {
    boolean tangent = !bound.live().isEmpty() || bound.absorbs();
    List<String> declared = tangent ? declare(let.pattern()) : List.of();
    return visit(let.body(), true)
        .map(
            body -> {
              declared.forEach(body.live()::remove);
              if (!tangent || body.live().isEmpty()) {
                return join(let, List.of(bound, body));
              }
              carried += body.live().size();
              if (carried > MOST_CARRIED) {
                throw new SourceException(
                    SourceException.Kind.LIMIT,
                    "the term would carry more than " + MOST_CARRIED + " variables along its lets");
              }
              List<Pattern> patterns = new ArrayList<>(List.of(let.pattern()));
              List<Term> slices = new ArrayList<>(List.of(bound.term()));
              for (String name : body.live()) {
                patterns.add(Pattern.variable(name));
                slices.add(Term.variable(name));
              }
              Term term = Term.let(Pattern.with(patterns), Term.with(slices), body.term());
              return new Carried(term, union(bound.live(), body.live()), false);
            });
  }

  private List<String> declare(Pattern pattern) {
    List<String> names = new ArrayList<>();
    for (Pattern.Binder binder : pattern.binders()) {
      if (binder instanceof Pattern.Variable) {
        names.add(binder.name());
      }
    }
    tangents.addAll(names);
    return names;
  }

  /** Adds the smaller set to the larger, and gives that. */
  private static Set<String> union(Set<String> one, Set<String> other) {
    Set<String> larger = one.size() >= other.size() ? one : other;
    larger.addAll(one.size() >= other.size() ? other : one);
    return larger;
  }
}
