package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.Role;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * Hash-consing on a net: equal values get equal numbers, and an operation is found by its box and
 * the numbers of its operands. The table holds nodes and compares them as they are now, so an entry
 * for a node that has gone does no harm.
 */
final class ValueNumbers {
  private final Net net;

  /** By copy or operation: its number, which is negative. Any other source is its own number. */
  private final IntArrayList numbers = new IntArrayList();

  private final LongIntHashMap constants = new LongIntHashMap();

  /** Nodes plus one, by open addressing. */
  private final int[] table;

  private int last;

  /** Makes room for each operation of the net, and one more for each. */
  ValueNumbers(Net net) {
    this.net = net;
    int operations = 1;
    for (int node = 0; node < net.nodeLimit(); node++) {
      operations += net.isLive(node) && Role.of(net, node) == Role.OPERATION ? 1 : 0;
    }
    table = new int[Integer.highestOneBit(operations) * 4];
  }

  /** The number of what a source gives. Its node must have been numbered, if it needs to be. */
  int of(int source) {
    int node = net.node(source);
    return switch (Role.of(net, node)) {
      case NUMBER -> ofConstant(net.real(node));
      case COPY, OPERATION -> numbers.get(node);
      default -> source;
    };
  }

  int ofConstant(double value) {
    long bits = Double.doubleToLongBits(value);
    int number = constants.getIfAbsentPut(bits, last - 1);
    last = Math.min(last, number);
    return number;
  }

  int[] ofOperands(int node, Operation operation) {
    int[] operands = new int[operation.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = of(net.peer(node, operation.slot(i)));
    }
    return operands;
  }

  void numberCopy(int copy) {
    set(copy, of(net.peer(copy, 0)));
  }

  /** Gives an operation a new number, and enters it in the table. */
  void numberOperation(int node) {
    set(node, --last);
    Operation operation = Operation.of(net, node);
    table[search(operation, net.boxes().of(node), ofOperands(node, operation))] = node + 1;
  }

  /** The node that has done this operation in a box already, or {@link Net#NONE}. */
  int find(Operation operation, int box, int[] operands) {
    return table[search(operation, box, operands)] - 1;
  }

  private int search(Operation operation, int box, int[] operands) {
    int[] key = canonical(operation, operands);
    int hash = operation.primitive().name().hashCode() + box;
    for (int operand : key) {
      hash = (Integer.rotateLeft(hash, 15) ^ operand) * 0x9E3779B9;
    }
    int index = (hash ^ (hash >>> 16)) & (table.length - 1);
    while (table[index] != 0 && !matches(table[index] - 1, operation, box, key)) {
      index = (index + 1) & (table.length - 1);
    }
    return index;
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
    while (numbers.size() <= node) {
      numbers.add(0);
    }
    numbers.set(node, number);
  }
}
