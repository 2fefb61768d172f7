package io.cutnet.autodiff.internal.circuit;

import java.util.Arrays;

/**
 * A function from reals to reals as straight-line code, with nothing repeated and nothing dead. It
 * is how a function is kept between nets: a trace records one, a rewritten net is read as one, and
 * a kernel is compiled from one. It knows nothing of derivatives. It never changes.
 */
public final class Circuit {
  private final Nodes nodes;
  private final int inputs;
  private final int[] outputs;
  private final long flops;

  /** Keeps the nodes that the outputs need. */
  Circuit(Nodes all, int inputs, int[] results) {
    this.inputs = inputs;
    nodes = new Nodes(all.size());
    boolean[] live = new boolean[all.size()];
    for (int result : results) {
      live[result] = true;
    }
    for (int node = all.size() - 1; node >= 0; node--) {
      for (int i = 0; live[node] && i < all.arity(node); i++) {
        live[all.operand(node, i)] = true;
      }
    }
    int[] numbers = new int[all.size()];
    long operations = 0;
    for (int node = 0; node < all.size(); node++) {
      if (live[node]) {
        numbers[node] = nodes.copy(all, node, numbers);
        operations += all.isOperation(node) && !all.calls(node, Nodes.SELECT) ? 1 : 0;
      }
    }
    flops = operations;
    outputs = new int[results.length];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = numbers[results[i]];
    }
  }

  public Nodes nodes() {
    return nodes;
  }

  public int inputs() {
    return inputs;
  }

  public int outputs() {
    return outputs.length;
  }

  /** The node that gives an output. */
  public int output(int index) {
    return outputs[index];
  }

  /** The number of calls of primitives, in taken and untaken branches alike. */
  public long flops() {
    return flops;
  }

  /** The same function with a range of its outputs only. */
  public Circuit keeping(int from, int to) {
    return new Circuit(nodes, inputs, Arrays.copyOfRange(outputs, from, to));
  }
}
