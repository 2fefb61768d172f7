package io.cutnet.engine;

import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.notation.Statement.Body;
import io.cutnet.engine.internal.notation.Statement.Clause;
import io.cutnet.engine.internal.notation.Statement.Connection;
import io.cutnet.engine.internal.notation.Statement.Definition;
import java.util.ArrayList;
import java.util.List;

/**
 * An immutable interaction rule: an active pair, guarded cases, and a last case that always
 * applies. Its names and arities are checked by {@link Rules#of}.
 */
public final class Rule {
  private final Term left;
  private final Term right;
  private final List<Clause> clauses;

  private Rule(Term left, Term right, List<Clause> clauses) {
    this.left = left;
    this.right = right;
    this.clauses = clauses;
  }

  /**
   * Starts the rule {@code left >< right}, with no case yet. A side is an agent over names and
   * attributes, an attribute (any number), or a name (a wildcard).
   */
  public static Rule between(Term left, Term right) {
    return new Rule(left, right, List.of());
  }

  /**
   * Returns this rule with one more case, which applies if no earlier one does and the guard is not
   * 0.
   *
   * @throws IllegalStateException if the rule has its last case
   */
  public Rule when(Term guard, Term.Connection... connections) {
    return with(new Clause(guard.tree, body(connections)));
  }

  /**
   * Returns this rule with its last case, which may be the only one.
   *
   * @throws IllegalStateException if the rule has its last case
   */
  public Rule otherwise(Term.Connection... connections) {
    return with(new Clause(null, body(connections)));
  }

  private Rule with(Clause clause) {
    if (isComplete()) {
      throw new IllegalStateException(this + " has its last case");
    }
    List<Clause> longer = new ArrayList<>(clauses);
    longer.add(clause);
    return new Rule(left, right, longer);
  }

  private boolean isComplete() {
    return !clauses.isEmpty() && clauses.get(clauses.size() - 1).guard() == null;
  }

  static Body body(Term.Connection... connections) {
    List<Connection> joined = new ArrayList<>();
    for (Term.Connection connection : connections) {
      joined.add(new Connection(connection.left().tree, connection.right().tree));
    }
    return new Body(List.of(), joined);
  }

  Definition definition() {
    if (!isComplete()) {
      throw new IllegalArgumentException(this + " lacks its last case, given by otherwise");
    }
    return new Definition(Source.JAVA, Source.NOWHERE, left.tree, right.tree, clauses);
  }

  @Override
  public String toString() {
    return left + " >< " + right;
  }
}
