package io.cutnet.calculus.internal.term;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A supply of names that differ from each other and from those reserved. */
public final class Names {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counters = new HashMap<>();

  /** A supply that avoids every name in a program, bound or free. */
  public static Names avoiding(Program program) {
    return avoiding(program.abstracted());
  }

  /** A supply that avoids every name in a term, bound or free. */
  public static Names avoiding(Term term) {
    Names names = new Names();
    ArrayDeque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      Pattern pattern = next.binds();
      if (next instanceof Term.Variable variable) {
        names.reserve(variable.name());
      } else if (pattern != null) {
        for (Pattern.Binder binder : pattern.binders()) {
          names.reserve(binder.name());
        }
      }
      pending.addAll(next.children());
    }
    return names;
  }

  /** Keeps a name from being handed out. */
  public void reserve(String name) {
    taken.add(name);
  }

  /** The hint itself if it is free, else the hint with its closing digits replaced by a number. */
  public String fresh(String hint) {
    if (taken.add(hint)) {
      return hint;
    }
    int end = hint.length();
    while (end > 1 && Character.isDigit(hint.charAt(end - 1))) {
      end--;
    }
    String stem = hint.substring(0, end);
    int counter = counters.getOrDefault(stem, 0);
    String name;
    do {
      name = stem.concat(Integer.toString(++counter));
    } while (!taken.add(name));
    counters.put(stem, counter);
    return name;
  }
}
