package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.term.Pattern;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The variables that lie under an additive pair in a pattern: to use one is to make a choice. */
public final class Alternatives {
  private Alternatives() {}

  public static Set<String> in(Pattern whole) {
    Set<String> names = new HashSet<>();
    ArrayDeque<Pattern> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Pattern next = pending.pop();
      if (next instanceof Pattern.Tensor pair) {
        pending.push(pair.left());
        pending.push(pair.right());
      } else if (next instanceof Pattern.With) {
        for (Pattern.Binder binder : next.binders()) {
          names.add(binder.name());
        }
      }
    }
    return names;
  }
}
