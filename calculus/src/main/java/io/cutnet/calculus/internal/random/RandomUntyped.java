package io.cutnet.calculus.internal.random;

import io.cutnet.calculus.internal.untyped.Untyped;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Seeded untyped terms, rich in redexes and shadowing. Some have no normal form. */
public final class RandomUntyped {
  private static final List<String> NAMES = List.of("a", "b", "c", "x", "y", "z");

  private final RandomGenerator random;

  public RandomUntyped(RandomGenerator random) {
    this.random = random;
  }

  /** A closed term of about this many nodes. */
  public Untyped closed(int size) {
    return over(List.of(), size);
  }

  /** A term of about this many nodes whose free variables are among those given. */
  public Untyped over(List<String> scope, int size) {
    if (size <= 1 && !scope.isEmpty()) {
      return new Untyped.Variable(scope.get(random.nextInt(scope.size())));
    } else if (size <= 2 || random.nextInt(3) == 0) {
      return lambda(scope, size);
    }
    int left = 1 + random.nextInt(size - 2);
    Untyped function = random.nextInt(3) == 0 ? lambda(scope, left) : over(scope, left);
    return new Untyped.Apply(function, over(scope, size - 1 - left));
  }

  private Untyped lambda(List<String> scope, int size) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    List<String> inner = new ArrayList<>(scope);
    if (!inner.contains(name)) {
      inner.add(name);
    }
    return new Untyped.Lambda(name, over(inner, size - 1));
  }
}
