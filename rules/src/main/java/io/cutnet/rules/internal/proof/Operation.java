package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.primitive.Products;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a node that costs one flop. Its wires carry bare reals: the {@code !} around the
 * arguments and the result of a primitive is left to the read-back.
 *
 * <p>The node waits for its operands in turn. Its principal port faces the one it waits for, port 1
 * gives the result, and the other operands follow in order, the earlier ones being numbers.
 */
public final class Operation {
  /** The linear sum. Its operands are the slices of a pair. */
  public static final Operation SUM = linear(Primitives.ADD, "+.", RuleName.FLOP_SUM);

  /** The linear product of a factor and an operand. */
  public static final Operation SCALE = linear(Primitives.MUL, "*.", RuleName.FLOP_SCALE);

  /** The linear products that only differentiation makes. Other commands need not load them. */
  private static final class Derived {
    static final Operation QUOTIENT = linear(Products.QUOTIENT, "/.", RuleName.FLOP_SCALE);
    static final Operation STRONG_SCALE =
        linear(Products.STRONG_PRODUCT, "*₀", RuleName.FLOP_SCALE);
    static final Operation STRONG_QUOTIENT =
        linear(Products.STRONG_QUOTIENT, "/₀", RuleName.FLOP_SCALE);

    private Derived() {}
  }

  private final Primitive primitive;
  private final RuleName rule;
  private final boolean share;
  private final int awaited;
  private final Agent agent;
  private final @Nullable Operation next;
  private @Nullable Operation asShare;

  private Operation(Primitive primitive, String name, RuleName rule, boolean share, int awaited) {
    this.primitive = primitive;
    this.rule = rule;
    this.share = share;
    this.awaited = awaited;
    this.next =
        awaited + 1 < arity() ? new Operation(primitive, name, rule, share, awaited + 1) : null;
    this.agent =
        Agent.function(name, arity(), Agents.RESULT)
            .drawnAs(name, rule == RuleName.FLOP_PRIMITIVE ? Shape.RECTANGLE : Shape.ROUNDED)
            .owning(isSum() && awaited == 0 ? 2 : 0, false)
            .meaning(this);
  }

  private static Operation linear(Primitive primitive, String name, RuleName rule) {
    return new Operation(primitive, name, rule, false, 0);
  }

  /** A call of a primitive that has none of its operands yet. */
  public static Operation of(Primitive primitive) {
    return primitive.companion(
        Operation.class,
        called -> new Operation(called, called.name(), RuleName.FLOP_PRIMITIVE, false, 0));
  }

  /** The linear product that divides its operand by its factor. */
  public static Operation quotient() {
    return Derived.QUOTIENT;
  }

  /** The operation of a node whose role is {@link Role#OPERATION}. */
  public static Operation of(Net net, int node) {
    return (Operation) Objects.requireNonNull(net.agent(node).meaning());
  }

  /** What it computes; addition for the linear sum, multiplication for the linear product. */
  public Primitive primitive() {
    return primitive;
  }

  public int arity() {
    return primitive.arity();
  }

  public boolean isSum() {
    return rule == RuleName.FLOP_SUM;
  }

  /** Whether it is a linear product of any kind: a factor, then a tangent. */
  public boolean isScale() {
    return rule == RuleName.FLOP_SCALE;
  }

  /** Whether it is a linear product that divides by its factor. */
  public boolean isQuotient() {
    return isScale() && (primitive == Products.QUOTIENT || primitive == Products.STRONG_QUOTIENT);
  }

  /** This linear product, but with 0 for an exact 0 times ∞ or NaN. */
  public Operation strong() {
    Operation strong = isQuotient() ? Derived.STRONG_QUOTIENT : Derived.STRONG_SCALE;
    return awaited == 0 ? strong : Objects.requireNonNull(strong.next);
  }

  /** This call as the share of an argument in a choice: it gives the structural zero for 0. */
  public synchronized Operation asShare() {
    if (asShare == null) {
      asShare = new Operation(primitive, agent.name(), rule, true, awaited);
    }
    return asShare;
  }

  public boolean isShare() {
    return share;
  }

  /** Whether it is a primitive rather than the linear sum or product. */
  public boolean isCall() {
    return rule == RuleName.FLOP_PRIMITIVE;
  }

  public Agent agent() {
    return agent;
  }

  /** The slot of an operand, counted from 0. */
  public int slot(int operand) {
    return operand == awaited ? 0 : operand < awaited ? operand + 2 : operand + 1;
  }

  /** The operands of a node that is about to do its flop. */
  public double[] operands(Net net, int node) {
    double[] operands = new double[arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = net.real(net.node(net.peer(node, slot(i))));
    }
    return operands;
  }

  RuleName rule() {
    return rule;
  }

  int awaited() {
    return awaited;
  }

  /** The same operation with one more operand in hand, unless it waits for the last. */
  @Nullable Operation next() {
    return next;
  }
}
