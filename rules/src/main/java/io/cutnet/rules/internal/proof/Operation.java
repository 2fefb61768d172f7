package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a node that costs one flop. Its wires carry bare reals: the {@code !} around the
 * arguments and the result of a primitive is left to the read-back.
 *
 * <p>The node waits for its operands in turn. Its principal port faces the one it waits for, port 1
 * gives the result, and the other operands follow in order, the earlier ones being numbers.
 */
public final class Operation {
  private static final Map<Primitive, Operation> CALLS = new ConcurrentHashMap<>();

  /** The linear sum. Its operands are the slices of a pair. */
  public static final Operation SUM = new Operation(Primitives.ADD, "+.", RuleName.FLOP_SUM, 0);

  /** The linear product of a factor and an operand. */
  public static final Operation SCALE = new Operation(Primitives.MUL, "*.", RuleName.FLOP_SCALE, 0);

  private final Primitive primitive;
  private final RuleName rule;
  private final int awaited;
  private final Agent agent;
  private final @Nullable Operation next;

  private Operation(Primitive primitive, String name, RuleName rule, int awaited) {
    this.primitive = primitive;
    this.rule = rule;
    this.awaited = awaited;
    this.next = awaited + 1 < arity() ? new Operation(primitive, name, rule, awaited + 1) : null;
    this.agent =
        Agent.function(name, arity(), Agents.RESULT)
            .drawnAs(name, rule == RuleName.FLOP_PRIMITIVE ? Shape.RECTANGLE : Shape.ROUNDED)
            .owning(isSum() && awaited == 0 ? 2 : 0, false)
            .meaning(this);
  }

  /** A call of a primitive that has none of its operands yet. */
  public static Operation of(Primitive primitive) {
    Operation known = CALLS.get(primitive);
    if (known == null) {
      Operation made = new Operation(primitive, primitive.name(), RuleName.FLOP_PRIMITIVE, 0);
      known = Objects.requireNonNullElse(CALLS.putIfAbsent(primitive, made), made);
    }
    return known;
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

  public boolean isScale() {
    return rule == RuleName.FLOP_SCALE;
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
