package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Binds as {@code !x} every value that needs no linear variable, so that it may be shared and
 * dropped at will, as it is once the {@code !} it came from has been opened:
 *
 * <pre>let x = M in N ⟶ let !x = !M in N</pre>
 *
 * A value that absorbs is left alone, since its 0 may be what uses up a linear variable.
 */
final class Promotion {
  /** A term, the rank of the outermost linear variable it mentions, and whether it absorbs. */
  private record Promoted(Term term, int outermost, boolean absorbs) {}

  private record Binding(Pattern pattern, Term bound) {}

  private final Names names;
  private final Set<String> copied;

  /** The linear variables, ranked in the order they are bound. */
  private final Map<String, Integer> ranks = new HashMap<>();

  private Promotion(Names names, Set<String> copied) {
    this.names = names;
    this.copied = copied;
  }

  /** Takes a program whose bound names all differ; those {@code copied} never need to absorb. */
  static Term promote(Program program, Names names, Set<String> copied) {
    Promotion promotion = new Promotion(names, copied);
    for (Program.Assumption assumption : program.context()) {
      promotion.declare(assumption.pattern());
    }
    return promotion.visit(program.term()).run().term();
  }

  private Trampoline<Promoted> visit(Term term) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Term.Variable variable) {
            int rank = ranks.getOrDefault(variable.name(), Integer.MAX_VALUE);
            return Trampoline.done(new Promoted(term, rank, false));
          } else if (term instanceof Term.Let let) {
            int outer = ranks.size();
            return visit(let.bound()).then(bound -> let(let, bound, bound.outermost() >= outer));
          } else if (term instanceof Term.Lambda lambda) {
            declare(lambda.pattern());
          }
          return Trampoline.each(term.children(), this::visit).map(parts -> join(term, parts));
        });
  }

  private static Promoted join(Term term, List<Promoted> parts) {
    int outermost = Integer.MAX_VALUE;
    List<Term> terms = new ArrayList<>();
    List<Boolean> absorbing = new ArrayList<>();
    for (Promoted part : parts) {
      outermost = Math.min(outermost, part.outermost());
      terms.add(part.term());
      absorbing.add(part.absorbs());
    }
    return new Promoted(term.withChildren(terms), outermost, Absorption.of(term, absorbing));
  }

  private Trampoline<Promoted> let(Term.Let let, Promoted bound, boolean closed) {
    boolean wasExponential =
        let.pattern() instanceof Pattern.Variable variable && copied.contains(variable.name());
    if (!closed || (bound.absorbs() && !wasExponential)) {
      declare(let.pattern());
      return visit(let.body()).map(body -> join(let, List.of(bound, body)));
    }
    List<Binding> bindings = split(new Binding(let.pattern(), bound.term()));
    for (Binding binding : bindings) {
      declare(binding.pattern());
    }
    return visit(let.body())
        .map(
            body -> {
              Term term = body.term();
              for (int i = bindings.size() - 1; i >= 0; i--) {
                term = Term.let(bindings.get(i).pattern(), bindings.get(i).bound(), term);
              }
              return new Promoted(term, body.outermost(), body.absorbs());
            });
  }

  /** Takes a pattern apart as far as λLL can: a tensor has no projections. */
  private List<Binding> split(Binding whole) {
    List<Binding> bindings = new ArrayList<>();
    ArrayDeque<Binding> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Binding next = pending.pop();
      Term bound = next.bound();
      if (next.pattern() instanceof Pattern.Variable variable) {
        bindings.add(new Binding(Pattern.bang(variable.name()), Term.bang(bound)));
      } else if (next.pattern() instanceof Pattern.Tensor pair && bound instanceof Term.Tensor of) {
        pending.push(new Binding(pair.right(), of.right()));
        pending.push(new Binding(pair.left(), of.left()));
      } else if (next.pattern() instanceof Pattern.With pair && bound instanceof Term.With of) {
        pending.push(new Binding(pair.right(), of.right()));
        pending.push(new Binding(pair.left(), of.left()));
      } else if (next.pattern() instanceof Pattern.With pair) {
        String name = names.fresh("p1");
        bindings.add(new Binding(Pattern.bang(name), Term.bang(bound)));
        pending.push(new Binding(pair.right(), projection(name, false)));
        pending.push(new Binding(pair.left(), projection(name, true)));
      } else if (!(next.pattern() instanceof Pattern.Unit && bound instanceof Term.Unit)) {
        bindings.add(next);
      }
    }
    return bindings;
  }

  private Term projection(String pair, boolean first) {
    String left = names.fresh("a1");
    String right = names.fresh("b1");
    Pattern both = Pattern.with(Pattern.variable(left), Pattern.variable(right));
    return Term.let(both, Term.variable(pair), Term.variable(first ? left : right));
  }

  private void declare(Pattern pattern) {
    for (Pattern.Binder binder : pattern.binders()) {
      if (binder instanceof Pattern.Variable) {
        ranks.put(binder.name(), ranks.size());
      }
    }
  }
}
