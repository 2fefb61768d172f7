package io.cutnet.engine.internal.rule;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a rule clause by clause, and checks that each uses every port of the redex once. */
public final class RuleBuilder {
  private final String name;
  private final Agent left;
  private final Agent right;
  private final BitSet attributes = new BitSet();
  private final List<RightSide> sides = new ArrayList<>();
  private @Nullable Object origin;
  private int compared = Net.NONE;

  public RuleBuilder(String name, Agent left, Agent right) {
    this.name = name;
    this.left = left;
    this.right = right;
  }

  /** Records where the rule was written. */
  public void setOrigin(Object origin) {
    this.origin = origin;
  }

  /** Makes an auxiliary port of the left agent, counted from 1, an attribute. */
  public Expr leftAttribute(int slot) {
    return attribute(leftPort(slot));
  }

  /** Makes an auxiliary port of the right agent, counted from 1, an attribute. */
  public Expr rightAttribute(int slot) {
    return attribute(rightPort(slot));
  }

  private Expr attribute(int port) {
    attributes.set(port);
    return new Expr.Variable(port);
  }

  /** The right agent's own number, or its count of references if it is shared. */
  public Expr rightNumber() {
    return new Expr.Variable(ports());
  }

  /** Whether the value on the right equals the one at an auxiliary port of the left agent. */
  public Expr equalsLeft(int slot) {
    compared = leftPort(slot);
    return rightNumber();
  }

  /** Adds a clause that applies when the guard is not 0. */
  public RightSide when(Expr guard) {
    RightSide side = new RightSide(this, guard);
    sides.add(side);
    return side;
  }

  /** Adds the last clause. */
  public RightSide otherwise() {
    return when(Expr.TRUE);
  }

  public Rule build() {
    if (sides.isEmpty() || !isAlways(sides.get(sides.size() - 1).guard())) {
      throw new IllegalArgumentException(name + " needs a last clause that always holds");
    }
    List<Rule.Clause> clauses = new ArrayList<>();
    for (RightSide side : sides) {
      Rule.Clause clause = side.clause();
      for (int port = 0; port < ports(); port++) {
        if ((clause.template().mate(port) == Net.NONE) != attributes.get(port)) {
          throw new IllegalArgumentException(name + " must use each port of its agents once");
        }
      }
      clauses.add(clause);
    }
    return new Rule(name, left, right, attributes, clauses, null, origin).comparing(compared);
  }

  private static boolean isAlways(Expr guard) {
    return guard instanceof Expr.Constant constant && constant.value() != 0;
  }

  int ports() {
    return left.arity() + right.arity();
  }

  int leftPort(int slot) {
    return checked(left, slot) - 1;
  }

  int rightPort(int slot) {
    return left.arity() + checked(right, slot) - 1;
  }

  private static int checked(Agent agent, int slot) {
    if (slot < 1 || slot > agent.arity()) {
      throw new IllegalArgumentException(agent + " has no auxiliary port " + slot);
    }
    return slot;
  }
}
