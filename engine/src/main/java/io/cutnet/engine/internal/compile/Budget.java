package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much more a method takes on by choice. It goes by the bytes emitted so far, and an estimate
 * of the next piece. If that proves too hopeful, the method is compiled again with no budget.
 */
final class Budget {
  /** Larger methods take the JIT longer than they save. */
  private static final int USUAL = 1600;

  /** In place of a budget: the rule is too large for any method, and is left to its stencil. */
  static final int GIVE_UP = -1;

  /** The budgets to try, until a method is small enough. */
  static final List<Integer> IN_TURN = List.of(USUAL, 0, GIVE_UP);

  private final Code code;
  private final int bytes;
  private int firingsLeft;

  Budget(Code code, int bytes, int firings) {
    this.code = code;
    this.bytes = bytes;
    firingsLeft = firings;
  }

  boolean fits(int estimate) {
    return code.size() + estimate <= bytes && mayFire();
  }

  /** As {@link #fits}, for something so small that a call would take about as much room. */
  boolean fitsInPassing(int estimate) {
    return code.size() + estimate <= 3 * bytes && mayFire();
  }

  boolean mayFire() {
    return firingsLeft > 0;
  }

  void fired() {
    firingsLeft--;
  }

  /** About the bytes for a rule. */
  static int of(Rule rule) {
    int estimate = 8 * rule.right().arity();
    for (int i = 0; i < rule.clauses().size() && estimate < Code.LARGEST; i++) {
      estimate += of(rule.clauses().get(i));
    }
    return estimate;
  }

  /** About the bytes for a clause. */
  static int of(Rule.Clause clause) {
    Template template = clause.template();
    long nodes = size(clause.guard());
    for (Expr binding : clause.bindings()) {
      nodes += size(binding);
    }
    for (int node = 0; node < template.size(); node++) {
      nodes += size(template.value(node));
    }
    long fresh = (long) template.ends() - template.outerPorts();
    return (int) Math.min(Code.LARGEST, 16L + 4L * template.outerPorts() + 8 * fresh + 3 * nodes);
  }

  /** The nodes of an expression. */
  static int size(@Nullable Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return 1 + size(binary.left()) + size(binary.right());
    } else if (expr instanceof Expr.RealBinary binary) {
      return 2 + size(binary.left()) + size(binary.right());
    } else if (expr instanceof Expr.RealUnary unary) {
      return 2 + size(unary.argument());
    } else if (expr instanceof Expr.Call call) {
      return 1 + size(call.argument());
    }
    return expr == null ? 0 : 1;
  }
}
