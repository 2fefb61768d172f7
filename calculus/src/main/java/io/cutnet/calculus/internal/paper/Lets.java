package io.cutnet.calculus.internal.paper;

import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import java.util.ArrayList;
import java.util.List;

/** A context of {@code let}s with a hole at the end. */
final class Lets {
  private final List<Pattern> patterns = new ArrayList<>();
  private final List<Term> values = new ArrayList<>();

  void add(Pattern pattern, Term value) {
    patterns.add(pattern);
    values.add(value);
  }

  /** Fills the hole. */
  Term around(Term body) {
    Term term = body;
    for (int i = patterns.size() - 1; i >= 0; i--) {
      term = Term.let(patterns.get(i), values.get(i), term);
    }
    return term;
  }
}
