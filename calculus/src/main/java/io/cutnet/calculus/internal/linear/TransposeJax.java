package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Type;
import java.util.List;

/**
 * Linear A's transposition, of the tangent half of a program of Linear B. The cotangent of a
 * variable takes that variable's name, which is free again once its uses are transposed.
 */
public final class TransposeJax {
  private final Dependencies dependencies;
  private final Core core;
  private final Names names = new Names();

  private TransposeJax(Core core) {
    this.core = core;
    dependencies = new Dependencies(core, true);
    core.names().forEach(names::reserve);
  }

  /**
   * From {@code Γ; ~x : A, ~y : B ⊢ (C; D)} to {@code Γ; ~u : D ⊢ (C; A * B)}.
   *
   * @throws SourceException if the program is not in Linear B, or has an {@code if}
   */
  public static LinearProgram apply(Core core) {
    TransposeJax transpose = new TransposeJax(core);
    LinearB parts = LinearB.of(core);
    LinearProgram program = core.program();
    String output = transpose.names.fresh("~u");
    Expr reversed = transpose.reverse(parts.tangent(), program.enumeration(), output).run();
    LetStack lets = new LetStack();
    parts.lets().forEach(let -> lets.push(let.form(), let.part(0)));
    return new LinearProgram(
        program.primals(),
        List.of(new LinearProgram.Input(output, core.tangentType())),
        lets.close(0, Expr.of(Form.Operator.BOTH, parts.primal(), reversed)),
        program.source());
  }

  /** The tuple of the cotangents of an expression's inputs, from the cotangent of its output. */
  private Trampoline<Expr> reverse(Expr expr, List<String> inputs, String output) {
    return Trampoline.defer(
        () ->
            expr.form() instanceof Form.Let let
                ? let(let, expr.part(0), expr.part(1), inputs, output)
                : Trampoline.done(operation(expr, inputs, Expr.variable(output))));
  }

  private Trampoline<Expr> let(
      Form.Let let, Expr bound, Expr body, List<String> inputs, String output) {
    List<String> inBody = dependencies.restrict(let.names(), inputs, body);
    Trampoline<Expr> reversedBody = reverse(body, inBody, output);
    if (let.opens()) {
      // let ~(~a, ~b) = ~z in e ⟶ let ~(~a, ~b, θ') = T e in let ~z = ~(~a, ~b) in ~(θ)
      Expr closed = Expr.let(true, List.of(bound.name()), tuple(let.names()), tuple(inputs));
      return reversedBody.map(first -> Expr.let(true, inBody, first, closed));
    }
    // let ~x = a in b ⟶ let ~(~x, θ₂) = T b in let ~(θ₁) = T a in ~(θ)
    List<String> inBound = dependencies.restrict(inputs, bound);
    return reversedBody.and(
        reverse(bound, inBound, let.names().get(0)),
        (first, second) ->
            Expr.let(true, inBody, first, Expr.let(true, inBound, second, tuple(inputs))));
  }

  private Expr operation(Expr expr, List<String> inputs, Expr output) {
    Form form = expr.form();
    if (form instanceof Form.Variable) {
      // ~x ⟶ ~u
      return output;
    } else if (form instanceof Form.Tuple) {
      // ~(~a, ~b) ⟶ let ~(~a, ~b) = ~u in ~(θ)
      return Expr.let(true, expr.parts().stream().map(Expr::name).toList(), output, tuple(inputs));
    } else if (form instanceof Form.Zero) {
      // ~0 ⟶ drop(~u)
      return Expr.of(Form.Operator.DROP, output);
    } else if (form == Form.Operator.DROP) {
      // drop(e) ⟶ let ~() = ~u in ~0
      Type type = Type.tensor(inputs.stream().map(core::typeOf).toList());
      return Expr.let(true, List.of(), output, Expr.of(new Form.Zero(type)));
    } else if (form == Form.Operator.SUM) {
      // ~a +. ~b ⟶ dup(~u)
      return Expr.of(Form.Operator.DUP, output);
    } else if (form == Form.Operator.SCALE) {
      // x *. ~a ⟶ x *. ~u
      return Expr.of(form, expr.part(0), output);
    }
    // dup(~x) ⟶ let ~(~a, ~b) = ~u in ~a +. ~b
    List<String> copies = List.of(names.fresh(inputs.get(0)), names.fresh(inputs.get(0)));
    Expr sum =
        Expr.of(Form.Operator.SUM, Expr.variable(copies.get(0)), Expr.variable(copies.get(1)));
    return Expr.let(true, copies, output, sum);
  }

  private static Expr tuple(List<String> variables) {
    return Expr.tuple(true, variables.stream().map(Expr::variable).toList());
  }
}
