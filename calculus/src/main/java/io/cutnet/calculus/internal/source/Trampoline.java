package io.cutnet.calculus.internal.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A recursive computation that keeps its stack on the heap. A pass over a tree is written as usual,
 * with its body inside {@link #defer}:
 *
 * <pre>{@code
 * Trampoline<Integer> size(Tree tree) {
 *   return Trampoline.defer(() -> tree instanceof Fork fork
 *       ? size(fork.left()).then(l -> size(fork.right()).map(r -> l + r))
 *       : Trampoline.done(1));
 * }
 * }</pre>
 *
 * Nothing happens until {@link #run}, and then effects happen in the order they are written.
 */
public final class Trampoline<T> {
  private enum Tag {
    DONE,
    DEFER,
    THEN,
    MAP
  }

  private final Tag tag;

  /** The value, the supplier, or the computation that comes first. */
  private final Object head;

  /** The function to go on with; unused when there is none. */
  private final Object rest;

  private Trampoline(Tag tag, Object head, Object rest) {
    this.tag = tag;
    this.head = head;
    this.rest = rest;
  }

  /** A result that is known already. */
  public static <T> Trampoline<T> done(T value) {
    return new Trampoline<>(Tag.DONE, value, value);
  }

  /** A computation that starts only when its turn comes. Every recursive cycle needs one. */
  public static <T> Trampoline<T> defer(Supplier<Trampoline<T>> body) {
    return new Trampoline<>(Tag.DEFER, body, body);
  }

  /** The results of one computation for each item, run in order. */
  public static <A, T> Trampoline<List<T>> each(List<A> items, Function<A, Trampoline<T>> body) {
    return defer(() -> collect(items.iterator(), body, new ArrayList<>(items.size())));
  }

  private static <A, T> Trampoline<List<T>> collect(
      Iterator<A> items, Function<A, Trampoline<T>> body, List<T> results) {
    if (!items.hasNext()) {
      return done(results);
    }
    return body.apply(items.next())
        .then(
            result -> {
              results.add(result);
              return collect(items, body, results);
            });
  }

  /** This computation, then another that depends on its result. */
  public <U> Trampoline<U> then(Function<? super T, Trampoline<U>> next) {
    return new Trampoline<>(Tag.THEN, this, next);
  }

  /** This computation, then a function of its result. */
  public <U> Trampoline<U> map(Function<? super T, ? extends U> function) {
    return new Trampoline<>(Tag.MAP, this, function);
  }

  /** This computation, then a second, then a function of both results. */
  public <U, V> Trampoline<V> and(
      Trampoline<U> second, BiFunction<? super T, ? super U, ? extends V> combine) {
    return then(left -> second.map(right -> combine.apply(left, right)));
  }

  /** Runs the computation in constant thread stack. */
  @SuppressWarnings("unchecked") // The factories above give each function a value of its type.
  public T run() {
    // Only the functions wait, so that what has already run can be collected.
    ArrayDeque<Object> waiting = new ArrayDeque<>();
    Trampoline<?> current = this;
    while (true) {
      if (current.tag == Tag.DEFER) {
        current = ((Supplier<Trampoline<?>>) current.head).get();
      } else if (current.tag != Tag.DONE) {
        waiting.push(current.rest);
        waiting.push(current.tag);
        current = (Trampoline<?>) current.head;
      } else if (waiting.isEmpty()) {
        return (T) current.head;
      } else {
        boolean plain = waiting.pop() == Tag.MAP;
        Object result = ((Function<Object, Object>) waiting.pop()).apply(current.head);
        current = plain ? done(result) : (Trampoline<?>) result;
      }
    }
  }
}
