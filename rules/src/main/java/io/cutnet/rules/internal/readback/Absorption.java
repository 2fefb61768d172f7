package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.term.Term;
import java.util.List;

/** Which terms type in any linear context, thanks to a 0 or a ⟨⟩ in each of their slices. */
final class Absorption {
  private Absorption() {}

  /** Whether a term absorbs, given which of its children do. */
  static boolean of(Term term, List<Boolean> children) {
    if (term instanceof Term.Numeral numeral) {
      return numeral.value() == 0;
    } else if (term instanceof Term.With) {
      return children.get(0) && children.get(1);
    } else if (term instanceof Term.If) {
      return children.get(0) || (children.get(1) && children.get(2));
    }
    return term instanceof Term.Top || (!(term instanceof Term.Bang) && children.contains(true));
  }
}
