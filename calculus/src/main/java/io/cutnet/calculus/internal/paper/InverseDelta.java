package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.linear.Expr;
import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.linear.LinearProgram;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.List;

/** Undoes δᴮ on primal terms, so that Linear A's transformations can take them. */
public final class InverseDelta {
  private InverseDelta() {}

  /**
   * The formula that a program stands for.
   *
   * @throws SourceException unless it is a primal term of the {@link Fragment} with real inputs
   */
  public static LinearProgram apply(Program program) {
    Program plain = Fragment.primal(program, "jax").program();
    List<LinearProgram.Input> inputs = new ArrayList<>();
    for (String name : Inputs.names(plain)) {
      inputs.add(new LinearProgram.Input(name, Type.REAL));
    }
    return new LinearProgram(inputs, List.of(), expression(plain.term()).run());
  }

  private static Trampoline<Expr> expression(Term primal) {
    return Trampoline.defer(
        () -> {
          if (primal instanceof Term.Let let) {
            List<String> names =
                let.pattern().binders().stream().map(Pattern.Binder::name).toList();
            return expression(let.bound())
                .and(expression(let.body()), (bound, body) -> Expr.let(false, names, bound, body));
          } else if (primal instanceof Term.Apply call) {
            List<Expr> operands = Shapes.operands(call).stream().map(Expr::variable).toList();
            return Trampoline.done(
                Expr.call(((Term.Operation) call.function()).primitive(), operands));
          } else if (primal instanceof Term.Bang bang) {
            return expression(bang.body());
          } else if (primal instanceof Term.Tensor pair) {
            return expression(pair.left())
                .and(expression(pair.right()), (a, b) -> Expr.tuple(false, List.of(a, b)));
          } else if (primal instanceof Term.Variable variable) {
            return Trampoline.done(Expr.variable(variable.name()));
          }
          return Trampoline.done(
              primal instanceof Term.Numeral r ? Expr.numeral(r.value()) : Expr.unit(false));
        });
  }
}
