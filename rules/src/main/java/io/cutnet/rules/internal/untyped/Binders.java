package io.cutnet.rules.internal.untyped;

import io.cutnet.calculus.internal.untyped.Untyped;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Names the λs around a place in a term, so that none hides another or a free variable. */
final class Binders {
  private final Set<String> visible;
  private final List<Untyped.Variable> levels = new ArrayList<>();

  Binders(List<String> free) {
    visible = new HashSet<>(free);
  }

  /** Goes under a λ, and gives its name: the hint if possible. */
  String enter(String hint) {
    String name = hint;
    if (visible.contains(name)) {
      name = hint + levels.size();
    }
    while (!visible.add(name)) {
      name += "'";
    }
    levels.add(new Untyped.Variable(name));
    return name;
  }

  /** Leaves the innermost λ, and gives its name. */
  String leave() {
    String name = levels.remove(levels.size() - 1).name();
    visible.remove(name);
    return name;
  }

  /** The variable of a λ; the outermost has level 0. */
  Untyped.Variable at(int level) {
    return levels.get(level);
  }

  int depth() {
    return levels.size();
  }
}
