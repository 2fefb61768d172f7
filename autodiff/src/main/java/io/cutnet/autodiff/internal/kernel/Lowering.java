package io.cutnet.autodiff.internal.kernel;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.circuit.Nodes;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/**
 * Chooses the instructions for a circuit. A product that only a sum uses joins it, and the sigmoid
 * and tanh share one exponential with their slopes.
 */
final class Lowering {
  private static final Map<Primitive, Opcode> OPCODES =
      Map.of(
          Primitives.ADD,
          Opcode.ADD,
          Primitives.SUB,
          Opcode.SUB,
          Primitives.MUL,
          Opcode.MUL,
          Primitives.DIV,
          Opcode.DIV,
          Primitives.named("neg"),
          Opcode.NEG,
          Primitives.named("exp"),
          Opcode.EXP,
          Primitives.named("sigmoid"),
          Opcode.SIGMOID,
          Primitives.named("sigmoid'1"),
          Opcode.SIGMOID_SLOPE,
          Primitives.named("tanh"),
          Opcode.TANH,
          Primitives.named("tanh'1"),
          Opcode.TANH_SLOPE);

  private final Nodes nodes;
  private final Instructions code;

  /** By node: its value. */
  private final int[] values;

  /** The products that have joined a sum. */
  private final BitSet fused = new BitSet();

  private final IntIntHashMap decays = new IntIntHashMap();
  private final IntIntHashMap tanhDecays = new IntIntHashMap();

  private Lowering(Circuit circuit) {
    nodes = circuit.nodes();
    values = new int[nodes.size()];
    DoubleArrayList constants = new DoubleArrayList();
    for (int node = 0; node < nodes.size(); node++) {
      if (nodes.isInput(node)) {
        values[node] = nodes.input(node);
      } else if (nodes.isConstant(node)) {
        values[node] = circuit.inputs() + constants.size();
        constants.add(nodes.constant(node));
      }
    }
    code = new Instructions(circuit.inputs(), constants.toArray(), circuit.outputs());
  }

  static Instructions lower(Circuit circuit) {
    return new Lowering(circuit).run(circuit);
  }

  private Instructions run(Circuit circuit) {
    fuse(circuit);
    for (int node = 0; node < nodes.size(); node++) {
      if (nodes.isOperation(node) && !fused.get(node)) {
        values[node] = instruction(node, nodes.primitive(node));
      }
    }
    Arrays.setAll(code.outputs, i -> values[circuit.output(i)]);
    return code;
  }

  private void fuse(Circuit circuit) {
    int[] uses = new int[nodes.size()];
    for (int i = 0; i < circuit.outputs(); i++) {
      uses[circuit.output(i)]++;
    }
    for (int node = 0; node < nodes.size(); node++) {
      for (int i = 0; i < nodes.arity(node); i++) {
        uses[nodes.operand(node, i)]++;
      }
    }
    for (int node = 0; node < nodes.size(); node++) {
      int sides = nodes.calls(node, Primitives.ADD) ? 2 : nodes.calls(node, Primitives.SUB) ? 1 : 0;
      for (int i = 0; i < sides; i++) {
        int operand = nodes.operand(node, 1 - i);
        if (uses[operand] == 1 && nodes.calls(operand, Primitives.MUL)) {
          fused.set(operand);
          break;
        }
      }
    }
  }

  private int instruction(int node, Primitive primitive) {
    Opcode opcode = primitive == Nodes.SELECT ? Opcode.SELECT : OPCODES.get(primitive);
    int[] operands = new int[nodes.arity(node)];
    for (int i = 0; i < operands.length; i++) {
      int operand = nodes.operand(node, i);
      if (fused.get(operand)) {
        return add(
            opcode == Opcode.ADD ? Opcode.ADD_PRODUCT : Opcode.SUB_PRODUCT,
            values[nodes.operand(node, 1 - i)],
            values[nodes.operand(operand, 0)],
            values[nodes.operand(operand, 1)]);
      }
      operands[i] = values[operand];
    }
    if (opcode == null) {
      Opcode call = Nodes.isForeign(primitive) ? Opcode.FOREIGN : Opcode.CALL;
      return code.add(new Action(call, primitive), operands);
    }
    int x = operands[0];
    return switch (opcode) {
      case SIGMOID -> add(opcode, x, shared(decays, Opcode.DECAY, x));
      case SIGMOID_SLOPE -> add(opcode, shared(decays, Opcode.DECAY, x));
      case TANH -> add(opcode, x, shared(tanhDecays, Opcode.TANH_DECAY, x));
      case TANH_SLOPE -> add(opcode, shared(tanhDecays, Opcode.TANH_DECAY, x));
      default -> add(opcode, operands);
    };
  }

  private int shared(IntIntHashMap made, Opcode opcode, int x) {
    if (!made.containsKey(x)) {
      made.put(x, add(opcode, x));
    }
    return made.get(x);
  }

  private int add(Opcode opcode, int... operands) {
    return code.add(new Action(opcode, null), operands);
  }
}
