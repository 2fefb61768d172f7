package io.cutnet.rules.internal.lazy;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Names;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Turns a term whose closed parts are shared objects into a tree, with a {@code let} for each. */
final class Sharing {
  private record Definition(String name, Term value) {}

  private final IdentityHashMap<Term, Integer> occurrences = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term> variables = new IdentityHashMap<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final IdentityHashMap<Term, String> hints;
  private final Names names;

  private Sharing(IdentityHashMap<Term, String> hints, Names names) {
    this.hints = hints;
    this.names = names;
  }

  /** The tree; the hints suggest names for its parts. */
  static Term asLets(Term term, IdentityHashMap<Term, String> hints, Names names) {
    Sharing sharing = new Sharing(hints, names);
    sharing.count(term);
    Term tree = sharing.unshare(term).run();
    for (int i = sharing.definitions.size() - 1; i >= 0; i--) {
      Definition definition = sharing.definitions.get(i);
      tree = Term.let(Pattern.bang(definition.name()), Term.bang(definition.value()), tree);
    }
    return tree;
  }

  private void count(Term term) {
    ArrayDeque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      List<Term> children = next.children();
      if (!children.isEmpty() && occurrences.merge(next, 1, Integer::sum) == 1) {
        children.forEach(pending::push);
      }
    }
  }

  private Trampoline<Term> unshare(Term term) {
    Term variable = variables.get(term);
    if (variable != null) {
      return Trampoline.done(variable);
    }
    return Trampoline.each(term.children(), this::unshare)
        .map(
            parts -> {
              Term tree = term.withChildren(parts);
              return occurrences.getOrDefault(term, 1) == 1 ? tree : define(term, tree);
            });
  }

  private Term define(Term shared, Term tree) {
    String name = names.fresh(hints.getOrDefault(shared, "s"));
    definitions.add(new Definition(name, tree));
    Term variable = Term.variable(name);
    variables.put(shared, variable);
    return variable;
  }
}
