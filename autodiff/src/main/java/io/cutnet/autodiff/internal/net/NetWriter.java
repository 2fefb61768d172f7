package io.cutnet.autodiff.internal.net;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.circuit.Nodes;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Lays a circuit out as the flat net of a primal program. Each select becomes an {@code if}, and
 * work that only one of its branches needs goes into that branch's box.
 */
public final class NetWriter {
  /** A wire pays for each border that it crosses, so work sinks no deeper than this. */
  private static final int DEEPEST = 6;

  private final Net net = new Net();
  private final Nodes nodes;

  /** By node of the circuit: its box. */
  private final int[] homes;

  /** By node of the circuit: the source that its latest use took, or that its first will take. */
  private final int[] sources;

  private final IntArrayList depths = IntArrayList.newListWith(0);

  private NetWriter(Nodes nodes) {
    this.nodes = nodes;
    net.reserve(5L * nodes.size(), 13L * nodes.size());
    homes = new int[nodes.size()];
    sources = new int[nodes.size()];
    Arrays.fill(homes, Net.NONE);
  }

  /** The net of a circuit that has outputs, with these names for its inputs. */
  public static ProofNet write(Circuit circuit, List<String> names) {
    return new NetWriter(circuit.nodes()).run(circuit, names);
  }

  private ProofNet run(Circuit circuit, List<String> names) {
    List<Program.Assumption> context = new ArrayList<>();
    List<ProofNet.Input> inputs = new ArrayList<>();
    for (String name : names) {
      context.add(new Program.Assumption(Pattern.bang(name), Type.BANG_REAL));
      inputs.add(new ProofNet.Input(name, Type.REAL, true, net.addFree(name)));
    }
    place(circuit);
    for (int node = 0; node < nodes.size(); node++) {
      if (nodes.isInput(node)) {
        homes[node] = Boxes.ROOT;
        sources[node] = net.port(inputs.get(nodes.input(node)).node(), 0);
      } else if (nodes.calls(node, Nodes.SELECT)) {
        select(node);
      } else if (nodes.isOperation(node)) {
        operation(node);
      }
    }
    int result = net.add(Agent.FREE);
    net.link(net.port(result, 0), tuple(circuit));
    for (ProofNet.Input input : inputs) {
      if (net.peer(input.node(), 0) == Net.NONE) {
        Wires.consume(net, Agents.ERASE, Boxes.ROOT, Tone.PRIMAL, net.port(input.node(), 0));
      }
    }
    return new ProofNet(net, result, context, inputs);
  }

  /** Finds each node the innermost box around its uses, and makes the ifs that own the boxes. */
  private void place(Circuit circuit) {
    for (int i = 0; i < circuit.outputs(); i++) {
      homes[circuit.output(i)] = Boxes.ROOT;
    }
    for (int node = nodes.size() - 1; node >= 0; node--) {
      int home = homes[node];
      int first = Net.NONE;
      if (nodes.calls(node, Nodes.SELECT)) {
        int branch = branch(home);
        sources[node] = net.port(branch, Agents.RESULT);
        first = depths.get(home) < DEEPEST ? net.boxes().ownedBy(branch) : Net.NONE;
      }
      for (int i = 0; i < nodes.arity(node); i++) {
        int operand = nodes.operand(node, i);
        int box = i == 0 || first == Net.NONE ? home : first + i - 1;
        homes[operand] = homes[operand] == Net.NONE ? box : around(homes[operand], box);
      }
    }
  }

  private int around(int first, int second) {
    while (first != second) {
      if (depths.get(first) > depths.get(second)) {
        first = net.boxes().parent(first);
      } else {
        second = net.boxes().parent(second);
      }
    }
    return first;
  }

  private int branch(int box) {
    int branch = Wires.add(net, Agents.IF, box, Tone.PRIMAL);
    net.boxes().create(branch);
    depths.addAll(depths.get(box) + 1, depths.get(box) + 1);
    return branch;
  }

  private void select(int node) {
    int branch = net.node(sources[node]);
    give(nodes.operand(node, 0), net.port(branch, 0));
    give(nodes.operand(node, 1), net.port(branch, 2));
    give(nodes.operand(node, 2), net.port(branch, 3));
  }

  /** A guarded call becomes {@code if guard then f(…) else 0}. */
  private void operation(int node) {
    Operation operation = Operation.of(nodes.primitive(node));
    int last = nodes.operand(node, nodes.arity(node) - 1);
    boolean guarded = Nodes.isForeign(operation.primitive()) && !nodes.isConstant(last);
    int branch = guarded ? branch(homes[node]) : Net.NONE;
    int box = guarded ? net.boxes().ownedBy(branch) : homes[node];
    int made = Wires.add(net, operation.agent(), box, Tone.PRIMAL);
    for (int i = 0; i < operation.arity(); i++) {
      give(nodes.operand(node, i), net.port(made, operation.slot(i)));
    }
    if (guarded) {
      give(last, net.port(branch, 0));
      net.link(net.port(branch, 2), net.port(made, Agents.RESULT));
      net.link(net.port(branch, 3), Wires.number(net, 0, box + 1, Tone.PRIMAL));
    }
    sources[node] = net.port(guarded ? branch : made, Agents.RESULT);
  }

  private int tuple(Circuit circuit) {
    int tuple = Net.NONE;
    for (int i = circuit.outputs() - 1; i >= 0; i--) {
      int bang = Wires.add(net, Agents.BANG, Boxes.ROOT, Tone.PRIMAL);
      give(circuit.output(i), net.port(bang, 1));
      int part = net.port(bang, 0);
      tuple =
          tuple == Net.NONE
              ? part
              : Wires.construct(net, Agents.TENSOR, Boxes.ROOT, Tone.PRIMAL, part, tuple);
    }
    return tuple;
  }

  /**
   * Each use hangs below the one before, so the transposed sum adds the last use's share first: the
   * order in which a reverse sweep finds them.
   */
  private void give(int node, int port) {
    if (nodes.isConstant(node)) {
      net.link(port, Wires.number(net, nodes.constant(node), Wires.box(net, port), Tone.PRIMAL));
      return;
    }
    if (net.peer(sources[node]) != Net.NONE) {
      sources[node] = Wires.tap(net, sources[node], Agents.COPY, homes[node]);
    }
    net.link(port, sources[node]);
  }
}
