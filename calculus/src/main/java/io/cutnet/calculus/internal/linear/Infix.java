package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitives;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The binary operators, with how tightly each binds. The parser and the printer share them. */
enum Infix {
  ADD("+", 1, false),
  SUB("-", 1, false),
  SUM("+.", 1, false),
  MUL("*", 2, false),
  DIV("/", 2, false),
  SCALE("*.", 2, true),
  POW("^", 4, true);

  /** The level of {@code let} and {@code if}. */
  static final int LOOSEST = 0;

  /** The level of unary minus. */
  static final int NEGATION = 3;

  private static final List<Infix> ALL = List.of(values());

  final String symbol;
  final int level;

  /** The loosest level that the left operand may have without parentheses. */
  final int leftLevel;

  /** The same for the right operand. */
  final int rightLevel;

  Infix(String symbol, int level, boolean nestsRight) {
    this.symbol = symbol;
    this.level = level;
    this.leftLevel = nestsRight ? level + 1 : level;
    this.rightLevel = nestsRight ? level : level + 1;
  }

  Form form() {
    return switch (this) {
      case ADD -> new Form.Call(Primitives.ADD);
      case SUB -> new Form.Call(Primitives.SUB);
      case MUL -> new Form.Call(Primitives.MUL);
      case DIV -> new Form.Call(Primitives.DIV);
      case POW -> new Form.Call(Primitives.named("pow"));
      case SUM -> Form.Operator.SUM;
      case SCALE -> Form.Operator.SCALE;
    };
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
      if (infix.form().equals(form)) {
        return infix;
      }
    }
    return null;
  }
}
