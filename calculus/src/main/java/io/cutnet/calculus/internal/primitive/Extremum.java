package io.cutnet.calculus.internal.primitive;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The largest or the smallest of any number of reals. Nested calls of {@code max} would share a tie
 * of three as ¼, ¼ and ½, so each step also counts how many arguments are tied so far.
 */
public enum Extremum {
  MAX("max"),
  MIN("min");

  private final String binary;

  Extremum(String binary) {
    this.binary = binary;
  }

  /** The one whose binary form this primitive is, if any. */
  public static @Nullable Extremum of(Primitive primitive) {
    return primitive.name().equals(MAX.binary)
        ? MAX
        : primitive.name().equals(MIN.binary) ? MIN : null;
  }

  /** Spells it out over one or more arguments, by a few calls of primitives for each. */
  public <T> T apply(List<T> arguments, BiFunction<Primitive, List<T>, T> call) {
    T best = arguments.get(0);
    if (arguments.size() == 1) {
      return best;
    }
    T next = arguments.get(1);
    T before = best;
    best = call.apply(Primitives.named(binary), List.of(before, next));
    T tied = null;
    for (T argument : arguments.subList(2, arguments.size())) {
      T stays = reaches(before, next, call);
      T kept = tied == null ? stays : call.apply(Primitives.MUL, List.of(tied, stays));
      tied = call.apply(Primitives.ADD, List.of(kept, reaches(next, before, call)));
      before = best;
      next = argument;
      best = call.apply(Primitives.named(binary + "w"), List.of(before, next, tied));
    }
    return best;
  }

  /** 1 if the first wins or ties, else 0. */
  private <T> T reaches(T first, T second, BiFunction<Primitive, List<T>, T> call) {
    return call.apply(
        Primitives.named("le"), this == MAX ? List.of(second, first) : List.of(first, second));
  }
}
