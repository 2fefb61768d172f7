package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.Role;
import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * Hash-consing on a net: equal values get equal numbers, and an operation is found by its box and
 * the numbers of its operands. The table holds nodes and compares them as they are now, so an entry
 * for a node that has gone does no harm.
 */
final class ValueNumbers {
  private final Net net;

  /** By copy or operation: its number, which is negative. Any other source is its own number. */
  private int[] numbers;

  private final LongIntHashMap constants = new LongIntHashMap();

  private final HashConsing operations;
  private int last;

  ValueNumbers(Net net) {
    this.net = net;
    numbers = new int[net.nodeLimit()];
    operations = new HashConsing(net.size() / 2);
  }

  /** The number of what a source gives. Its node must have been numbered, if it needs to be. */
  int of(int source) {
    int node = net.node(source);
    return switch (Role.of(net, node)) {
      case NUMBER -> ofConstant(net.real(node));
      case COPY, OPERATION -> numbers[node];
      default -> source;
    };
  }

  int ofConstant(double value) {
    long bits = Double.doubleToLongBits(value);
    int number = constants.getIfAbsentPut(bits, last - 1);
    last = Math.min(last, number);
    return number;
  }

  private int[] ofOperands(int node, Operation operation) {
    int[] operands = new int[operation.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = of(net.peer(node, operation.slot(i)));
    }
    return operands;
  }

  void numberCopy(int copy) {
    set(copy, of(net.peer(copy, 0)));
  }

  /**
   * Gives the node that has done the same as an operation already. If there is none, it gives
   * {@link Net#NONE}, and the operation gets a new number.
   */
  int findOrNumber(int node) {
    Operation operation = Operation.of(net, node);
    int known = find(operation, net.boxes().of(node), ofOperands(node, operation));
    if (known == Net.NONE) {
      set(node, --last);
      operations.add(node);
    }
    return known;
  }

  /** The node that has done this operation in a box already, or {@link Net#NONE}. */
  int find(Operation operation, int box, int[] operands) {
    int[] key = canonical(operation, operands);
    int hash = operation.primitive().name().hashCode() + box;
    int newest = HashConsing.NONE;
    for (int operand : key) {
      hash = HashConsing.mix(hash, operand);
      newest = Math.max(newest, ~operand);
    }
    int node = operations.first(newest, hash);
    while (node != HashConsing.NONE && !matches(node, operation, box, key)) {
      node = operations.next();
    }
    return node == HashConsing.NONE ? Net.NONE : node;
  }

  private boolean matches(int node, Operation operation, int box, int[] key) {
    return net.isLive(node)
        && net.agent(node).meaning() instanceof Operation other
        && other.primitive() == operation.primitive()
        && other.isCall() == operation.isCall()
        && other.isShare() == operation.isShare()
        && net.boxes().of(node) == box
        && Arrays.equals(key, canonical(other, ofOperands(node, other)));
  }

  /** Sums and primal products commute. The factor of a linear product is not a tangent. */
  private static int[] canonical(Operation operation, int[] operands) {
    Primitive primitive = operation.primitive();
    boolean commutes =
        primitive == Primitives.ADD || (primitive == Primitives.MUL && operation.isCall());
    return commutes && operands[0] > operands[1] ? new int[] {operands[1], operands[0]} : operands;
  }

  private void set(int node, int number) {
    if (node >= numbers.length) {
      numbers = Arrays.copyOf(numbers, node + node / 2 + 1);
    }
    numbers[node] = number;
  }
}
