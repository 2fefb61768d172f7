package io.cutnet.calculus.internal.reference;

import io.cutnet.calculus.internal.syntax.Numerals;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A ground result as commands report it: both kinds of pair are pairs, {@code ()} and {@code ⟨⟩}
 * are empty, and {@code !} is invisible.
 */
public sealed interface Value {

  /** A number. */
  record Real(double value) implements Value {
    @Override
    public String toString() {
      return Numerals.format(value);
    }
  }

  /** {@code ()} or {@code ⟨⟩}. */
  record Empty() implements Value {
    @Override
    public String toString() {
      return "[]";
    }
  }

  /** A pair of either kind. */
  record Pair(Value left, Value right) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Value that && isCloseTo(that, 0);
    }

    @Override
    public int hashCode() {
      return preorder().size();
    }

    @Override
    public String toString() {
      StringBuilder out = new StringBuilder();
      ArrayDeque<Object> pending = new ArrayDeque<>(List.of(this));
      while (!pending.isEmpty()) {
        Object next = pending.pop();
        if (next instanceof Pair pair) {
          out.append('[');
          pending.push("]");
          pending.push(pair.right);
          pending.push(", ");
          pending.push(pair.left);
        } else {
          out.append(next);
        }
      }
      return out.toString();
    }
  }

  /** The value of a term that is built from numerals, units, pairs and {@code !} alone. */
  static Optional<Value> of(Term term) {
    List<Term> nodes = new ArrayList<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      nodes.add(next);
      next.children().forEach(pending::push);
    }
    ArrayDeque<Value> values = new ArrayDeque<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Term node = nodes.get(i);
      if (node instanceof Term.Numeral numeral) {
        values.push(new Real(numeral.value()));
      } else if (node instanceof Term.Unit || node instanceof Term.Top) {
        values.push(new Empty());
      } else if (node instanceof Term.Tensor || node instanceof Term.With) {
        Value right = values.pop();
        values.push(new Pair(values.pop(), right));
      } else if (!(node instanceof Term.Bang)) {
        return Optional.empty();
      }
    }
    return Optional.of(values.pop());
  }

  /** Its pairs and leaves, each pair before its left and then its right side. */
  default List<Value> preorder() {
    List<Value> nodes = new ArrayList<>();
    ArrayDeque<Value> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Value next = pending.pop();
      nodes.add(next);
      if (next instanceof Pair pair) {
        pending.push(pair.right());
        pending.push(pair.left());
      }
    }
    return nodes;
  }

  /** Its numbers, from left to right. */
  default double[] numbers() {
    List<Value> nodes = preorder();
    double[] numbers = new double[nodes.size()];
    int count = 0;
    for (Value node : nodes) {
      if (node instanceof Real real) {
        numbers[count++] = real.value();
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  /**
   * Whether the shapes are equal and each two numbers differ by at most the tolerance times the
   * larger of their magnitudes and 1. NaN is close to NaN, and an infinity only to itself.
   */
  default boolean isCloseTo(Value other, double tolerance) {
    List<Value> these = preorder();
    List<Value> those = other.preorder();
    boolean close = these.size() == those.size();
    for (int i = 0; close && i < these.size(); i++) {
      if (these.get(i) instanceof Real a && those.get(i) instanceof Real b) {
        double scale = Math.max(1, Math.max(Math.abs(a.value()), Math.abs(b.value())));
        close =
            a.equals(b)
                || (Double.isFinite(scale) && Math.abs(a.value() - b.value()) <= tolerance * scale);
      } else {
        close = these.get(i).getClass() == those.get(i).getClass();
      }
    }
    return close;
  }
}
