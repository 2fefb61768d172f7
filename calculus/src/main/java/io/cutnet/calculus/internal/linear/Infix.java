package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitives;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The binary operators, with how tightly each binds. The parser and the printer share them. */
enum Infix {
  ADD("+", new Form.Call(Primitives.ADD), 1, false),
  SUB("-", new Form.Call(Primitives.SUB), 1, false),
  SUM("+.", Form.Operator.SUM, 1, false),
  MUL("*", new Form.Call(Primitives.MUL), 2, false),
  DIV("/", new Form.Call(Primitives.DIV), 2, false),
  SCALE("*.", Form.Operator.SCALE, 2, true),
  POW("^", new Form.Call(Primitives.named("pow")), 4, true);

  /** The level of {@code let} and {@code if}. */
  static final int LOOSEST = 0;

  /** The level of unary minus. */
  static final int NEGATION = 3;

  private static final List<Infix> ALL = List.of(values());

  final String symbol;

  @SuppressWarnings("ImmutableEnumChecker") // A primitive changes only its caches.
  final Form form;

  final int level;

  /** The loosest level that the left operand may have without parentheses. */
  final int leftLevel;

  /** The same for the right operand. */
  final int rightLevel;

  Infix(String symbol, Form form, int level, boolean nestsRight) {
    this.form = form;
    this.symbol = symbol;
    this.level = level;
    this.leftLevel = nestsRight ? level + 1 : level;
    this.rightLevel = nestsRight ? level : level + 1;
  }

  static @Nullable Infix spelt(String symbol) {
    for (int i = 0; i < ALL.size(); i++) {
      if (ALL.get(i).symbol.equals(symbol)) {
        return ALL.get(i);
      }
    }
    return null;
  }

  static @Nullable Infix of(Form form) {
    for (Infix infix : ALL) {
      if (infix.form.equals(form)) {
        return infix;
      }
    }
    return null;
  }
}
