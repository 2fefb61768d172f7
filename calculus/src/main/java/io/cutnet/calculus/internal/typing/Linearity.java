package io.cutnet.calculus.internal.typing;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Decides whether one pattern fits the term it scopes over. {@code ()} and {@code !x} always fit,
 * and a tensor fits if its parts do. A variable or an additive pattern is handed down the term, and
 * an additive pattern may on the way be projected on the one part that is mentioned.
 *
 * <p>The search jumps from one meeting point of occurrences to the next, so its cost follows the
 * number of occurrences and not the size of the scope.
 */
final class Linearity {
  /** The outcome of a search. The message is built only if no other choice succeeds. */
  private record Verdict(boolean fits, int offset, Supplier<String> message) {}

  private static final Trampoline<Verdict> FITS =
      Trampoline.done(new Verdict(true, Source.NOWHERE, () -> ""));
  private static final int PATTERN_LENGTH = 60;

  private final Program program;
  private final Skeleton term;
  private Pattern whole = Pattern.UNIT;
  private int scope;

  /** Tensors inside additive patterns make the search backtrack; this keeps it from hanging. */
  private long allowance;

  Linearity(Program program, Skeleton term) {
    this.program = program;
    this.term = term;
    this.allowance = 50_000_000 + 100L * term.size();
  }

  /** Throws a type error unless the pattern, with these uses, fits the subterm at a node. */
  void check(Pattern pattern, int node, Uses uses) {
    whole = pattern;
    scope = node;
    Verdict verdict = fits(Resource.of(pattern), node, uses).run();
    if (!verdict.fits()) {
      throw program.error(SourceException.Kind.TYPE, verdict.offset(), verdict.message().get());
    }
  }

  private Trampoline<Verdict> fits(Resource resource, int node, Uses uses) {
    return Trampoline.defer(
        () -> {
          spend(1);
          if (uses.size() == 0) {
            return resource.discardable || term.absorbs(node) ? FITS : unused(resource, node);
          } else if (resource.pattern instanceof Pattern.Bang) {
            return FITS;
          }
          return resource.pattern instanceof Pattern.Tensor
              ? split(resource, node, uses)
              : handDown(resource, node, uses);
        });
  }

  private Trampoline<Verdict> split(Resource tensor, int node, Uses uses) {
    spend(uses.size());
    List<Uses> shares = new ArrayList<>();
    for (int i = 0; i < tensor.parts.size(); i++) {
      shares.add(new Uses());
    }
    for (int i = 0; i < uses.size(); i++) {
      shares.get(tensor.partOf(uses.binder(i))).add(uses.node(i), uses.binder(i));
    }
    Trampoline<Verdict> all = FITS;
    for (int i = shares.size() - 1; i >= 0; i--) {
      all = both(fits(tensor.parts.get(i), node, shares.get(i)), all);
    }
    return all;
  }

  private Trampoline<Verdict> handDown(Resource resource, int node, Uses uses) {
    int meet = term.meet(uses.node(0), uses.node(uses.size() - 1));
    boolean boxed = term.bangAbove(meet) >= node;
    boolean missed = isMissed(resource, node, meet);
    if (!boxed && !missed && term.isAdditive(meet)) {
      int second = term.secondChild(meet);
      Trampoline<Verdict> shared =
          both(
              fits(resource, meet + 1, uses.before(second)),
              fits(resource, second, uses.from(second)));
      // Projecting earlier helps only if a 0 or ⟨⟩ on the way can absorb part of a tensor.
      return meet != node && resource.containsTensor
          ? either(shared, Trampoline.defer(() -> project(resource, node, meet, uses)))
          : shared;
    } else if (resource.pattern instanceof Pattern.With) {
      return project(resource, node, meet, uses);
    } else if (boxed) {
      return misfit(
          uses.node(0),
          () ->
              linear(resource)
                  + " is used under '!', where only variables bound as !x may occur (promotion)");
    } else if (missed) {
      return unused(resource, term.sibling(term.demandAbove(meet)));
    } else if (uses.size() > 1) {
      return misfit(
          uses.from(term.secondChild(meet)).node(0),
          () ->
              linear(resource)
                  + " is used twice"
                  + firstUse(uses.node(0))
                  + "; only the slices of <M, N> may share it, unless it is bound as !x (contraction)");
    }
    return FITS;
  }

  /** Whether the way down passes a slice that needs the resource and does not mention it. */
  private boolean isMissed(Resource resource, int node, int meet) {
    return !resource.discardable && term.demandAbove(meet) > node;
  }

  private Trampoline<Verdict> project(Resource with, int node, int meet, Uses uses) {
    spend(uses.size());
    int chosen = with.partOf(uses.binder(0));
    for (int i = 1; i < uses.size(); i++) {
      if (with.partOf(uses.binder(i)) != chosen) {
        return undecided(with, node, meet, uses, i);
      }
    }
    Resource part = with.parts.get(chosen);
    return with.discardable && !part.discardable
        ? projectLate(part, node, term.demandAbove(meet), uses)
        : fits(part, node, uses);
  }

  /**
   * The whole pattern may enter a slice whose sibling ignores it, and the part may not. So try to
   * project just inside each such slice, innermost first.
   */
  private Trampoline<Verdict> projectLate(Resource part, int node, int innermost, Uses uses) {
    int slice = innermost;
    while (slice > node && term.bangAbove(slice) >= node) {
      spend(1);
      slice = term.demandAbove(term.parent(slice));
    }
    if (slice <= node) {
      return fits(part, node, uses);
    }
    int outer = term.demandAbove(term.parent(slice));
    Trampoline<Verdict> here = fits(part, slice, uses);
    return part.containsTensor
        ? either(here, Trampoline.defer(() -> projectLate(part, node, outer, uses)))
        : here;
  }

  private Trampoline<Verdict> undecided(Resource with, int node, int meet, Uses uses, int other) {
    Supplier<String> alternatives =
        () ->
            name(uses.binder(0))
                + " and "
                + name(uses.binder(other))
                + " are alternatives in the additive pattern "
                + Notation.ASCII.abbreviate(with.pattern, PATTERN_LENGTH);
    if (term.bangAbove(meet) >= node) {
      return misfit(
          uses.node(other),
          () ->
              alternatives.get() + ", which cannot go under '!' before one is chosen (promotion)");
    } else if (term.isAdditive(meet) && isMissed(with, node, meet)) {
      return unused(with, term.sibling(term.demandAbove(meet)));
    }
    return misfit(
        uses.node(other),
        () ->
            alternatives.get()
                + ", so they cannot be used on both sides of an application, a let or a pair (M, N) (projection)");
  }

  private Trampoline<Verdict> unused(Resource resource, int node) {
    if (node == scope || !term.isAdditive(term.parent(node))) {
      Pattern.Binder culprit = resource.culprit();
      return Trampoline.done(
          new Verdict(
              false,
              culprit.offset(),
              () ->
                  linear(resource)
                      + " is never used; only what is bound as !x or $x may be dropped (weakening)"));
    }
    String place =
        term.kind(term.parent(node)) == Skeleton.Kind.SLICES
            ? "slice; both slices of <M, N> or M +. N"
            : "branch; both branches of an if";
    return misfit(
        node,
        () ->
            linear(resource)
                + " is not used in this "
                + place
                + " must use the same linear variables (additive pairing)");
  }

  private Trampoline<Verdict> misfit(int node, Supplier<String> message) {
    return Trampoline.done(new Verdict(false, term.offset(node), message));
  }

  private static String linear(Resource resource) {
    return "the linear variable " + Lexer.quote(resource.culprit().name());
  }

  private String name(int binder) {
    return Lexer.quote(whole.binders().get(binder).name());
  }

  private String firstUse(int node) {
    Source.Location place =
        program.error(SourceException.Kind.TYPE, term.offset(node), "").location();
    return place == null ? "" : ", first at " + place.line() + ":" + place.column();
  }

  private static Trampoline<Verdict> both(Trampoline<Verdict> first, Trampoline<Verdict> second) {
    return first.then(verdict -> verdict.fits() ? second : Trampoline.done(verdict));
  }

  /** If neither fits, the first says why. */
  private static Trampoline<Verdict> either(Trampoline<Verdict> first, Trampoline<Verdict> second) {
    return first.then(
        verdict -> verdict.fits() ? FITS : second.map(other -> other.fits() ? other : verdict));
  }

  private void spend(int work) {
    allowance -= work;
    if (allowance < 0) {
      throw program.error(
          SourceException.Kind.LIMIT,
          whole.offset(),
          "this pattern nests tensors and additive pairs too deeply to check");
    }
  }
}
