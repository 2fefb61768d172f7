package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;

/**
 * Unzipping on trees: every primal {@code let} moves out to the front, and every linear map into
 * the last one. In a {@link Fragment} no two binders share a name, so nothing is captured.
 */
public final class Unzip {
  /** What is left of a mixed term once its primal {@code let}s are hoisted. */
  private record Halves(Term primal, Term map) {}

  private final Lets hoisted = new Lets();

  private Unzip() {}

  /**
   * A program of the same type and workload that ends with its only {@code (P, §F)}. A linear
   * function alone has nothing to unzip.
   *
   * @throws SourceException if the program is outside the {@link Fragment}, or primal
   */
  public static Program apply(Program program) {
    Fragment fragment = Fragment.linear(program, "unzip");
    if (fragment.sort() == Fragment.Sort.FUNCTION) {
      return fragment.program();
    }
    Unzip unzip = new Unzip();
    Halves halves = unzip.split(fragment.term()).run();
    Term last = Shapes.mixed(halves.primal(), halves.map());
    return fragment.program().withTerm(unzip.hoisted.around(last));
  }

  /** The primal half of a mixed term of a fragment. */
  static Term primalHalf(Term mixed) {
    Unzip unzip = new Unzip();
    return unzip.hoisted.around(unzip.split(mixed).run().primal());
  }

  private Trampoline<Halves> split(Term term) {
    return Trampoline.defer(() -> step(term));
  }

  private Trampoline<Halves> step(Term term) {
    if (!(term instanceof Term.Let let)) {
      // (P, §F) ⟶ [], P, F
      Term.Tensor pair = (Term.Tensor) term;
      return Trampoline.done(new Halves(pair.left(), Shapes.map(pair.right())));
    }
    String mixed = Shapes.mixedName(let.pattern());
    String alone = Shapes.mapName(let.pattern());
    if (mixed != null) {
      // let (!x, §f) = S₁ in S₂ ⟶ ε₁[let !x = P₁ in ε₂[]], P₂, let §f = §F₁ in F₂
      return split(let.bound())
          .then(
              bound -> {
                hoisted.add(((Pattern.Tensor) let.pattern()).left(), bound.primal());
                return defineMap(mixed, bound.map(), let.body());
              });
    } else if (alone != null) {
      // let §f = §F in S₁ ⟶ ε₁[], P₁, let §f = §F in F₁
      return defineMap(alone, Shapes.map(let.bound()), let.body());
    }
    // let p = P in S₁ ⟶ let p = P in ε₁[], P₁, F₁
    hoisted.add(let.pattern(), let.bound());
    return split(let.body());
  }

  private Trampoline<Halves> defineMap(String name, Term map, Term body) {
    return split(body).map(rest -> new Halves(rest.primal(), Shapes.letMap(name, map, rest.map())));
  }
}
