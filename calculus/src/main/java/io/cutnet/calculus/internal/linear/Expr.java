package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Tuples;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * An expression of Linear A, sugar included: any operand may be an expression. Expressions are
 * compared by identity, since they may be a million levels deep.
 */
public final class Expr {
  private final Form form;
  private final List<Expr> parts;
  private final int offset;

  /** A node at an offset in its source. */
  public Expr(Form form, List<Expr> parts, int offset) {
    this.form = form;
    this.parts = List.copyOf(parts);
    this.offset = offset;
  }

  /** A node with no place in a source. */
  public static Expr of(Form form, Expr... parts) {
    return new Expr(form, List.of(parts), Source.NOWHERE);
  }

  public static Expr variable(String name) {
    return of(new Form.Variable(name));
  }

  public static Expr numeral(double value) {
    return of(new Form.Numeral(value));
  }

  public static Expr call(Primitive primitive, List<Expr> arguments) {
    return new Expr(new Form.Call(primitive), arguments, Source.NOWHERE);
  }

  public static Expr unit(boolean tangent) {
    return of(new Form.Tuple(tangent));
  }

  /** The parts nested to the right: the unit for none, the part itself for one. */
  public static Expr tuple(boolean tangent, List<Expr> parts) {
    Form pair = new Form.Tuple(tangent);
    return Tuples.nest(parts, unit(tangent), (left, right) -> of(pair, left, right));
  }

  /** {@code let (a, b, …) = bound in body}, or its tangent twin, for any number of names. */
  public static Expr let(boolean tangent, List<String> names, Expr bound, Expr body) {
    return of(Form.Let.of(tangent, names), bound, body);
  }

  public Form form() {
    return form;
  }

  public List<Expr> parts() {
    return parts;
  }

  public Expr part(int index) {
    return parts.get(index);
  }

  public int offset() {
    return offset;
  }

  /** The name of a variable. */
  public String name() {
    return ((Form.Variable) form).name();
  }

  /** The same node over other parts, or this very node if they are its own. */
  public Expr withParts(List<Expr> others) {
    return parts.equals(others) ? this : new Expr(form, others, offset);
  }

  /** Combines each node with the results for its parts, from the leaves up and left to right. */
  public <T> T fold(BiFunction<Expr, List<T>, T> combine) {
    List<Expr> order = new ArrayList<>();
    ArrayDeque<Expr> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Expr next = pending.pop();
      order.add(next);
      for (int i = 0; i < next.parts.size(); i++) {
        pending.push(next.part(i));
      }
    }
    List<T> results = new ArrayList<>();
    for (int i = order.size() - 1; i >= 0; i--) {
      Expr next = order.get(i);
      List<T> last = results.subList(results.size() - next.parts.size(), results.size());
      T result = combine.apply(next, List.copyOf(last));
      last.clear();
      results.add(result);
    }
    return results.get(0);
  }
}
