package io.cutnet.calculus.internal.linear;

import java.util.ArrayList;
import java.util.List;

/** {@code let}s that wait for their body. */
final class LetStack {
  private final List<Form> binders = new ArrayList<>();
  private final List<Expr> values = new ArrayList<>();

  void push(Form binder, Expr value) {
    binders.add(binder);
    values.add(value);
  }

  int depth() {
    return binders.size();
  }

  /** Takes off those pushed since the stack had this depth, and puts them around a body. */
  Expr close(int depth, Expr body) {
    Expr closed = body;
    for (int i = binders.size() - 1; i >= depth; i--) {
      Expr value = values.remove(i);
      closed = new Expr(binders.remove(i), List.of(value, closed), value.offset());
    }
    return closed;
  }
}
