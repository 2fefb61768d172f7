package io.cutnet.calculus.internal.untyped;

import io.cutnet.calculus.internal.source.Scope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Untyped terms without their bound names. */
final class Nameless {
  private enum Mark {
    LAMBDA,
    APPLY,
    LEAVE
  }

  private Nameless() {}

  /** The term in prefix order: a bound variable is its binder's depth, a free one its name. */
  static List<Object> spell(Untyped term) {
    List<Object> symbols = new ArrayList<>();
    Scope<Integer> levels = new Scope<>();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Untyped.Variable variable) {
        Integer level = levels.lookup(variable.name());
        symbols.add(level == null ? variable.name() : level);
      } else if (next instanceof Untyped.Lambda lambda) {
        symbols.add(Mark.LAMBDA);
        levels.bind(lambda.parameter(), levels.depth());
        pending.push(Mark.LEAVE);
        pending.push(lambda.body());
      } else if (next instanceof Untyped.Apply apply) {
        symbols.add(Mark.APPLY);
        pending.push(apply.argument());
        pending.push(apply.function());
      } else {
        levels.unwind(levels.depth() - 1);
      }
    }
    return symbols;
  }
}
