package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Linear A's unzipping: the primal {@code let}s come first, then a primal result and a purely
 * tangent expression. No two binders share a name, so hoisting captures nothing.
 */
public final class UnzipJax {
  /** What is left of an expression once its primal {@code let}s are hoisted. Null is the unit. */
  private record Halves(@Nullable Expr primal, @Nullable Expr tangent) {}

  private final Core core;
  private final LetStack hoisted = new LetStack();

  private UnzipJax(Core core) {
    this.core = core;
  }

  /**
   * A program of Linear B with the same type, meaning and workload.
   *
   * @throws SourceException if the program has an {@code if}
   */
  public static LinearProgram apply(Core core) {
    UnzipJax unzip = new UnzipJax(core);
    Halves halves = unzip.split(core.body()).run();
    Expr both =
        Expr.of(Form.Operator.BOTH, orUnit(halves.primal(), false), orUnit(halves.tangent(), true));
    return core.program().withBody(unzip.hoisted.close(0, both));
  }

  private Trampoline<Halves> split(Expr expr) {
    return Trampoline.defer(() -> step(expr));
  }

  private Trampoline<Halves> step(Expr expr) {
    core.refuseConditional(expr);
    Form form = expr.form();
    if (form instanceof Form.Let let) {
      // let (x; ~y) = a in b ⟶ E₁ let x = a₁ in E₂ (b₁; let ~y = a₂ in b₂)
      return split(expr.part(0))
          .then(
              bound -> {
                hoist(let.primal(), bound.primal());
                return split(expr.part(1))
                    .map(
                        body ->
                            new Halves(
                                body.primal(),
                                bind(let.tangent(), bound.tangent(), body.tangent())));
              });
    } else if (form == Form.Operator.BOTH) {
      // (a; b) ⟶ E₁ E₂ let () = b₁ in (a₁; let ~() = a₂ in b₂)
      return split(expr.part(0))
          .and(
              split(expr.part(1)),
              (left, right) -> {
                hoist(null, right.primal());
                return new Halves(left.primal(), bind(null, left.tangent(), right.tangent()));
              });
    } else if (form == Form.Operator.DROP) {
      // drop(a) ⟶ E (drop(a₁); drop(a₂))
      return split(expr.part(0)).map(all -> new Halves(drop(all.primal()), drop(all.tangent())));
    }
    return Trampoline.done(
        LinearB.isTangent(form) ? new Halves(null, expr) : new Halves(expr, null));
  }

  private void hoist(@Nullable Pattern pattern, @Nullable Expr value) {
    if (pattern != null || value != null) {
      hoisted.push(
          Form.Let.of(false, pattern == null ? Pattern.UNIT : pattern), orUnit(value, false));
    }
  }

  private static @Nullable Expr bind(
      @Nullable Pattern pattern, @Nullable Expr value, @Nullable Expr body) {
    if (pattern == null && value == null) {
      return body;
    }
    Form let = Form.Let.of(true, pattern == null ? Pattern.UNIT : pattern);
    return Expr.of(let, orUnit(value, true), orUnit(body, true));
  }

  private static @Nullable Expr drop(@Nullable Expr half) {
    return half == null ? null : Expr.of(Form.Operator.DROP, half);
  }

  private static Expr orUnit(@Nullable Expr half, boolean tangent) {
    return half == null ? Expr.unit(tangent) : half;
  }
}
