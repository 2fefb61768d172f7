package io.cutnet.rules.internal.untyped;

import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.untyped.Untyped;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Untyped terms as terms of λLL, whose nets pay no attention to types, and back. */
final class Embedding {
  /** The annotation of every λ. */
  static final Type ANY = Type.TOP;

  private static final long LARGEST_RESULT = 50_000_000;

  private record Sized(Untyped term, long size) {}

  private Embedding() {}

  /** The same term, except that no binder has the name of a free variable. */
  static Term embed(Untyped term, List<String> free) {
    return embed(term, new Binders(free), new Scope<>()).run();
  }

  private static Trampoline<Term> embed(Untyped term, Binders binders, Scope<String> renaming) {
    return Trampoline.defer(
        () -> {
          if (term instanceof Untyped.Apply apply) {
            return embed(apply.function(), binders, renaming)
                .and(embed(apply.argument(), binders, renaming), Term::apply);
          } else if (term instanceof Untyped.Lambda lambda) {
            int depth = renaming.depth();
            String name = binders.enter(lambda.parameter());
            renaming.bind(lambda.parameter(), name);
            return embed(lambda.body(), binders, renaming)
                .map(
                    body -> {
                      binders.leave();
                      renaming.unwind(depth);
                      return Term.lambda(Pattern.variable(name), ANY, body);
                    });
          }
          String name = ((Untyped.Variable) term).name();
          return Trampoline.done(
              Term.variable(Objects.requireNonNullElse(renaming.lookup(name), name)));
        });
  }

  /**
   * The untyped term for one made of variables, λs and applications, whose parts may be shared.
   *
   * @throws SourceException a limit error if it is too large to write out
   */
  static Untyped extract(Term term) {
    return extract(term, new IdentityHashMap<>()).run().term();
  }

  private static Trampoline<Sized> extract(Term term, IdentityHashMap<Term, Sized> known) {
    Sized earlier = known.get(term);
    if (earlier != null) {
      return Trampoline.done(earlier);
    }
    return Trampoline.each(term.children(), child -> extract(child, known))
        .map(
            parts -> {
              Sized sized = assemble(term, parts);
              if (sized.size() > LARGEST_RESULT) {
                throw new SourceException(
                    SourceException.Kind.LIMIT,
                    "written out, the result has more than " + LARGEST_RESULT + " nodes");
              }
              known.put(term, sized);
              return sized;
            });
  }

  private static Sized assemble(Term term, List<Sized> parts) {
    if (term instanceof Term.Variable variable) {
      return new Sized(new Untyped.Variable(variable.name()), 1);
    }
    Sized first = parts.get(0);
    if (term.binds() instanceof Pattern.Binder binder) {
      return new Sized(new Untyped.Lambda(binder.name(), first.term()), 1 + first.size());
    }
    Sized second = parts.get(1);
    return new Sized(
        new Untyped.Apply(first.term(), second.term()), 1 + first.size() + second.size());
  }
}
