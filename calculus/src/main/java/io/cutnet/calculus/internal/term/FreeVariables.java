package io.cutnet.calculus.internal.term;

import io.cutnet.calculus.internal.source.Scope;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The variables that a term does not bind. */
public final class FreeVariables {
  /** The end of the scope of the names bound past a depth. */
  private record Leave(int depth) {}

  private FreeVariables() {}

  /** The free names, in order of first occurrence. */
  public static Set<String> of(Term term) {
    Set<String> free = new LinkedHashSet<>();
    Scope<Pattern> bound = new Scope<>();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Term.Variable variable) {
        if (bound.lookup(variable.name()) == null) {
          free.add(variable.name());
        }
      } else if (next instanceof Term node) {
        Pattern pattern = node.binds();
        List<Term> children = node.children();
        for (int i = children.size() - 1; i >= 0; i--) {
          if (pattern != null && i == children.size() - 1) {
            pending.push(new Leave(bound.depth()));
            pending.push(children.get(i));
            pending.push(pattern);
          } else {
            pending.push(children.get(i));
          }
        }
      } else if (next instanceof Pattern pattern) {
        for (Pattern.Binder binder : pattern.binders()) {
          bound.bind(binder.name(), binder);
        }
      } else {
        bound.unwind(((Leave) next).depth());
      }
    }
    return free;
  }
}
