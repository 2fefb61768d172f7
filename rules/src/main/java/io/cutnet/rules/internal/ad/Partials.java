package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.primitive.Expression;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the symbolic form of a partial derivative as values that the net has already: constants,
 * the operands of its node, and operations in the same box.
 */
final class Partials implements Expression.Interpretation<Partials.Found> {
  /** A source in the net, or a constant if the source is {@link Net#NONE}. */
  record Found(int source, double constant) {}

  /** What the net does not compute. */
  static final Found MISSING = new Found(-2, 0);

  private final Net net;
  private final ValueNumbers numbers;
  private final int node;

  Partials(Net net, ValueNumbers numbers, int node) {
    this.net = net;
    this.numbers = numbers;
    this.node = node;
  }

  /** What an operation comes to in terms of its operands, if it is a partial with such a form. */
  static @Nullable Expression form(Net net, int node, Operation operation) {
    Primitive primitive = operation.primitive();
    if (operation.isShare()) {
      return null;
    } else if (primitive.name().equals("pow'1") && primitive == Primitives.named("pow'1")) {
      int exponent = net.node(net.peer(node, operation.slot(1)));
      return Role.of(net, exponent) == Role.NUMBER
          ? Primitives.powerRule(net.real(exponent))
          : null;
    }
    return primitive.definition();
  }

  @Override
  public Found constant(double value) {
    return new Found(Net.NONE, value);
  }

  @Override
  public Found argument(int index) {
    return new Found(net.peer(node, Operation.of(net, node).slot(index)), 0);
  }

  @Override
  public Found result() {
    return MISSING;
  }

  @Override
  public Found call(Primitive primitive, List<Found> arguments) {
    int[] operands = new int[arguments.size()];
    for (int i = 0; i < operands.length; i++) {
      Found argument = arguments.get(i);
      if (argument.source() == MISSING.source()) {
        return MISSING;
      }
      operands[i] =
          argument.source() == Net.NONE
              ? numbers.ofConstant(argument.constant())
              : numbers.of(argument.source());
    }
    int known = numbers.find(Operation.of(primitive), net.boxes().of(node), operands);
    return known == Net.NONE ? MISSING : new Found(net.port(known, Agents.RESULT), 0);
  }
}
