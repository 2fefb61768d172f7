package io.cutnet.autodiff.internal.rows;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.circuit.CircuitBuilder;
import io.cutnet.autodiff.internal.circuit.Nodes;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Takes out of the loop over rows whatever need not be in it. Work on the parameters alone goes
 * before the loop. Linear work with such factors goes after it, since {@code Σ u·t = u·Σ t} and
 * {@code Σ (s + t) = Σ s + Σ t}; that covers the reverse sweep of what went before.
 */
final class Hoisting {
  /**
   * The three stages of a sum.
   *
   * @param before from the parameters to what all rows share
   * @param body from that and a row to the terms to add up, then the outputs kept for each row
   * @param after from the parameters, the number of rows and the sums to the totals
   */
  record Stages(Circuit before, Circuit body, Circuit after) {}

  private static final Primitive NEG = Primitives.named("neg");

  private final Circuit circuit;
  private final Nodes nodes;
  private final int parameters;
  private final int totals;

  /** By node: whether it depends on the row, the loop needs it, and its sum is wanted. */
  private final boolean[] varying;

  private final boolean[] inLoop;
  private final boolean[] summed;

  private Hoisting(Circuit circuit, int parameters, int totals) {
    this.circuit = circuit;
    this.nodes = circuit.nodes();
    this.parameters = parameters;
    this.totals = totals;
    varying = new boolean[nodes.size()];
    inLoop = new boolean[nodes.size()];
    summed = new boolean[nodes.size()];
  }

  /** Splits a circuit, as {@link RowSum} describes it. */
  static Stages split(Circuit circuit, int parameters, int values, int totals) {
    Hoisting hoisting = new Hoisting(circuit, parameters, totals);
    hoisting.mark(values);
    return hoisting.stages();
  }

  private void mark(int values) {
    for (int node = 0; node < nodes.size(); node++) {
      varying[node] = nodes.isInput(node) && nodes.input(node) >= parameters;
      for (int i = 0; i < nodes.arity(node); i++) {
        varying[node] |= varying[nodes.operand(node, i)];
      }
    }
    for (int i = 0; i < circuit.outputs(); i++) {
      summed[circuit.output(i)] |= i < totals;
      inLoop[circuit.output(i)] |= i < values || i >= totals;
    }
    for (int node = nodes.size() - 1; node >= 0; node--) {
      if (varying[node]) {
        inLoop[node] |= summed[node] && !isLinear(node);
        boolean[] wanted = inLoop[node] ? inLoop : summed;
        for (int i = 0; i < nodes.arity(node); i++) {
          wanted[nodes.operand(node, i)] = true;
        }
      }
    }
  }

  private boolean isLinear(int node) {
    return isAdditive(node)
        || (nodes.calls(node, Primitives.MUL) && !varying[nodes.operand(node, 0)])
        || ((nodes.calls(node, Primitives.MUL) || nodes.calls(node, Primitives.DIV))
            && !varying[nodes.operand(node, 1)]);
  }

  private boolean isAdditive(int node) {
    return nodes.calls(node, Primitives.ADD)
        || nodes.calls(node, Primitives.SUB)
        || nodes.calls(node, NEG);
  }

  private Stages stages() {
    IntArrayList shared = new IntArrayList();
    IntArrayList terms = new IntArrayList();
    for (int node = 0; node < nodes.size(); node++) {
      if (inLoop[node] && !varying[node] && !nodes.isConstant(node)) {
        shared.add(node);
      } else if (inLoop[node] && varying[node] && summed[node]) {
        terms.add(node);
      }
    }
    CircuitBuilder before = new CircuitBuilder();
    int[] numbers = copyUniform(before);
    int[] outputs = new int[shared.size()];
    Arrays.setAll(outputs, i -> numbers[shared.get(i)]);
    return new Stages(before.finish(parameters, outputs), body(shared, terms), after(terms));
  }

  private int[] copyUniform(CircuitBuilder builder) {
    int[] numbers = new int[nodes.size()];
    for (int node = 0; node < numbers.length; node++) {
      if (!varying[node]) {
        numbers[node] =
            nodes.isInput(node)
                ? builder.input(nodes.input(node))
                : builder.copy(nodes, node, numbers);
      }
    }
    return numbers;
  }

  private Circuit body(IntArrayList shared, IntArrayList terms) {
    CircuitBuilder builder = new CircuitBuilder();
    int[] numbers = new int[nodes.size()];
    int shift = shared.size() - parameters;
    for (int i = 0; i < shared.size(); i++) {
      numbers[shared.get(i)] = builder.input(i);
    }
    for (int node = 0; node < numbers.length; node++) {
      if (inLoop[node] && (varying[node] || nodes.isConstant(node))) {
        numbers[node] =
            nodes.isInput(node)
                ? builder.input(nodes.input(node) + shift)
                : builder.copy(nodes, node, numbers);
      }
    }
    int[] outputs = new int[terms.size() + circuit.outputs() - totals];
    Arrays.setAll(
        outputs,
        i -> numbers[i < terms.size() ? terms.get(i) : circuit.output(i - terms.size() + totals)]);
    return builder.finish(circuit.inputs() + shift, outputs);
  }

  private Circuit after(IntArrayList terms) {
    CircuitBuilder builder = new CircuitBuilder();
    int[] uniform = copyUniform(builder);
    int[] sums = new int[nodes.size()];
    for (int i = 0; i < terms.size(); i++) {
      sums[terms.get(i)] = builder.input(parameters + 1 + i);
    }
    for (int node = 0; node < sums.length; node++) {
      if (summed[node] && !varying[node]) {
        sums[node] = builder.call(Primitives.MUL, builder.input(parameters), uniform[node]);
      } else if (summed[node] && !inLoop[node]) {
        int[] operands = new int[nodes.arity(node)];
        for (int i = 0; i < operands.length; i++) {
          int operand = nodes.operand(node, i);
          operands[i] = varying[operand] || isAdditive(node) ? sums[operand] : uniform[operand];
        }
        sums[node] = builder.call(nodes.primitive(node), operands);
      }
    }
    int[] outputs = new int[totals];
    Arrays.setAll(outputs, i -> sums[circuit.output(i)]);
    return builder.finish(parameters + 1 + terms.size(), outputs);
  }
}
