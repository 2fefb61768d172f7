package io.cutnet.calculus.internal.untyped;

import java.util.ArrayDeque;

/** Writes untyped terms. */
public final class UntypedPrinter {
  private UntypedPrinter() {}

  /** The term on one line, as in {@code \f.\x.f (f x)}. */
  public static String print(Untyped term) {
    StringBuilder out = new StringBuilder();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Untyped.Lambda lambda) {
        out.append('\\').append(lambda.parameter()).append('.');
        pending.push(lambda.body());
      } else if (next instanceof Untyped.Apply apply) {
        push(pending, apply.argument(), !(apply.argument() instanceof Untyped.Variable));
        pending.push(" ");
        push(pending, apply.function(), apply.function() instanceof Untyped.Lambda);
      } else {
        out.append(next);
      }
    }
    return out.toString();
  }

  private static void push(ArrayDeque<Object> pending, Untyped term, boolean parenthesised) {
    pending.push(parenthesised ? ")" : "");
    pending.push(term);
    pending.push(parenthesised ? "(" : "");
  }
}
