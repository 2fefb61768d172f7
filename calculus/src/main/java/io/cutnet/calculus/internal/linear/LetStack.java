package io.cutnet.calculus.internal.linear;

import java.util.ArrayList;
import java.util.List;

/** {@code let}s that wait for their body. */
public final class LetStack {
  private final List<Form> binders = new ArrayList<>();
  private final List<Expr> values = new ArrayList<>();

  public void push(Form binder, Expr value) {
    binders.add(binder);
    values.add(value);
  }

  /** Pushes {@code let (a, b, …) = value}, or its tangent twin. */
  public void push(boolean tangent, List<String> names, Expr value) {
    push(Form.Let.of(tangent, names), value);
  }

  public int depth() {
    return binders.size();
  }

  /** Takes off those pushed since the stack had this depth, and puts them around a body. */
  public Expr close(int depth, Expr body) {
    Expr closed = body;
    for (int i = binders.size() - 1; i >= depth; i--) {
      Expr value = values.remove(i);
      closed = new Expr(binders.remove(i), List.of(value, closed), value.offset());
    }
    return closed;
  }
}
