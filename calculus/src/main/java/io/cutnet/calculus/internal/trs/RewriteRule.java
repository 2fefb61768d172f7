package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Source;
import java.util.List;

/**
 * {@code left -> right if conditions}, well sorted, and with no variable that the left side lacks.
 *
 * @param offset where it starts in its source
 */
public record RewriteRule(
    FirstOrderTerm.Compound left,
    FirstOrderTerm right,
    List<Condition> conditions,
    Source source,
    int offset) {
  /** {@code left = right} or {@code left <> right}, on normal forms. */
  public record Condition(FirstOrderTerm left, boolean equal, FirstOrderTerm right) {}
}
