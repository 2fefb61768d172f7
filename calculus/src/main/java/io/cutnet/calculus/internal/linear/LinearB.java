package io.cutnet.calculus.internal.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * A program of Linear B, taken apart: primal {@code let}s, then a purely primal expression and a
 * purely tangent one. If the program ends with only one of the two, the other is a unit.
 *
 * @param lets the {@code let}s from the outside in; their bodies are to be ignored
 */
public record LinearB(List<Expr> lets, Expr primal, Expr tangent) {
  /**
   * The parts of a program.
   *
   * @throws SourceException if it is not in Linear B
   */
  public static LinearB of(Core core) {
    List<Expr> lets = new ArrayList<>();
    Expr rest = core.body();
    for (; rest.form() instanceof Form.Let let && let.tangent() == null; rest = rest.part(1)) {
      requirePure(core, rest.part(0), false);
      lets.add(rest);
    }
    boolean both = rest.form() == Form.Operator.BOTH;
    Expr primal = both ? rest.part(0) : core.purelyPrimal() ? rest : Expr.unit(false);
    Expr tangent = both ? rest.part(1) : core.purelyPrimal() ? Expr.unit(true) : rest;
    requirePure(core, primal, false);
    requirePure(core, tangent, true);
    return new LinearB(lets, primal, tangent);
  }

  /** Whether a node has a tangent result or binds one. {@code drop} belongs to both sides. */
  public static boolean isTangent(Form form) {
    if (form instanceof Form.Operator) {
      return form == Form.Operator.SUM || form == Form.Operator.SCALE || form == Form.Operator.DUP;
    }
    return form instanceof Form.Zero
        || (form instanceof Form.Variable variable && variable.tangent())
        || (form instanceof Form.Tuple tuple && tuple.tangent())
        || (form instanceof Form.Let let && let.tangent() != null);
  }

  private static void requirePure(Core core, Expr whole, boolean tangent) {
    ArrayDeque<Expr> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Expr next = pending.pop();
      Form form = next.form();
      boolean mixed =
          form == Form.Operator.BOTH
              || (form instanceof Form.Let let && let.primal() != null && let.tangent() != null);
      if (mixed || (form != Form.Operator.DROP && isTangent(form) != tangent)) {
        throw core.unfit(
            next,
            "the program is not in Linear B: primal and tangent work are interleaved;"
                + " apply unzip-jax first");
      }
      // The factor of a product is the one primal thing in a tangent expression.
      if (form != Form.Operator.SCALE) {
        pending.addAll(next.parts());
      }
    }
  }
}
