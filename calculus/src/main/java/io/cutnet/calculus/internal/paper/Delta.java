package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Expr;
import io.cutnet.calculus.internal.linear.Form;
import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.linear.LinearB;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import java.util.List;
import java.util.function.Function;

/**
 * The translations of Linear A into λLL. From {@code x : A; ~y : B, ~z : C ⊢ e : (D; E)} they give
 * {@code !x : !A ⊢ !D ⊗ §(B & C ⊸ E)}: the tangent inputs become the parameter of a linear map.
 */
public final class Delta {
  private final TangentMaps maps;

  private Delta(Core core) {
    maps = new TangentMaps(core);
  }

  /**
   * δ, on all of Linear A.
   *
   * @throws SourceException if the program has an {@code if}
   */
  public static Program linearA(Core core) {
    return Formulas.inContext(
        core, new Delta(core).mixed(core.body(), core.program().enumeration()).run());
  }

  /**
   * δᴮ, the lighter translation of Linear B. A formula becomes a primal term, with no map.
   *
   * @throws SourceException if the program is not in Linear B
   */
  public static Program linearB(Core core) {
    if (core.purelyPrimal()) {
      return Formulas.translate(core);
    }
    Delta delta = new Delta(core);
    LinearB parts = LinearB.of(core);
    Term map = delta.function(parts.tangent(), core.program().enumeration()).run();
    Term term = Shapes.mixed(Formulas.term(parts.primal()), map);
    for (int i = parts.lets().size() - 1; i >= 0; i--) {
      term = Formulas.let(parts.lets().get(i), term);
    }
    return Formulas.inContext(core, term);
  }

  private Trampoline<Term> mixed(Expr expr, List<String> live) {
    return Trampoline.defer(
        () -> {
          Form form = expr.form();
          if (form instanceof Form.Let let && let.opens()) {
            return let.tangent() == null
                // let (a, b) = z in e ⟶ let (!a, !b) = z in δ e
                ? mixed(expr.part(1), live).map(body -> Formulas.let(expr, body))
                : around(expr, 1, live, Shapes::bang, f -> maps.open(expr, live, f));
          } else if (form instanceof Form.Let || form == Form.Operator.BOTH) {
            return sequence(expr, live);
          } else if (form == Form.Operator.DROP) {
            return around(expr, 0, live, x -> Term.bang(Term.UNIT), f -> maps.drop(live, f));
          }
          return Trampoline.done(
              LinearB.isTangent(form)
                  ? Shapes.mixed(Term.bang(Term.UNIT), maps.operation(expr, live))
                  : Shapes.mixed(Formulas.term(expr), maps.nothing()));
        });
  }

  /** {@code let (!x, §f) = δ(one part) in (a value made from x, §a map made from f)}. */
  private Trampoline<Term> around(
      Expr expr,
      int part,
      List<String> live,
      Function<String, Term> value,
      Function<String, Term> map) {
    String x = maps.fresh("z1");
    String f = maps.fresh("f1");
    return mixed(expr.part(part), maps.inPart(expr, part, live))
        .map(inner -> Shapes.letMixed(x, f, inner, Shapes.mixed(value.apply(x), map.apply(f))));
  }

  // let (x; ~y) = a in b ⟶ let (!x, §f) = δ a in let (!z, §g) = δ b in (!z, §g after f)
  // (a; b) ⟶ the same, but returning !x
  private Trampoline<Term> sequence(Expr expr, List<String> live) {
    String x =
        expr.form() instanceof Form.Let let && let.primal() instanceof Pattern.Binder binder
            ? binder.name()
            : maps.fresh("z1");
    String z = maps.fresh("z1");
    String f = maps.fresh("f1");
    String g = maps.fresh("g1");
    Term value = Shapes.bang(expr.form() == Form.Operator.BOTH ? x : z);
    Term result = Shapes.mixed(value, maps.sequence(expr, live, f, g));
    return mixed(expr.part(0), maps.inPart(expr, 0, live))
        .and(
            mixed(expr.part(1), maps.inPart(expr, 1, live)),
            (first, second) -> Shapes.letMixed(x, f, first, Shapes.letMixed(z, g, second, result)));
  }

  /** δᴮ of a purely tangent expression: the same maps as δ, with no primal half beside them. */
  private Trampoline<Term> function(Expr expr, List<String> live) {
    return Trampoline.defer(
        () -> {
          Form form = expr.form();
          if (!(form instanceof Form.Let) && form != Form.Operator.DROP) {
            return Trampoline.done(maps.operation(expr, live));
          }
          String f = maps.fresh("f1");
          if (form == Form.Operator.DROP) {
            return define(f, expr, 0, live, Trampoline.done(maps.drop(live, f)));
          } else if (((Form.Let) form).opens()) {
            return define(f, expr, 1, live, Trampoline.done(maps.open(expr, live, f)));
          }
          String g = maps.fresh("g1");
          Trampoline<Term> last = Trampoline.done(maps.sequence(expr, live, f, g));
          return define(f, expr, 0, live, define(g, expr, 1, live, last));
        });
  }

  /** {@code let §f = §δᴮ(one part) in body}. */
  private Trampoline<Term> define(
      String name, Expr expr, int part, List<String> live, Trampoline<Term> body) {
    return function(expr.part(part), maps.inPart(expr, part, live))
        .and(body, (map, rest) -> Shapes.letMap(name, map, rest));
  }
}
