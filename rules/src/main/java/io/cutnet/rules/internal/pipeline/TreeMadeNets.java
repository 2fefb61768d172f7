package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.paper.Backpropagators;
import io.cutnet.calculus.internal.paper.DualBasis;
import io.cutnet.calculus.internal.paper.Forward;
import io.cutnet.calculus.internal.paper.Injections;
import io.cutnet.calculus.internal.paper.Signature;
import io.cutnet.calculus.internal.paper.TreePipeline;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The nets of the pipelines that start on trees. Each has the type of a transposed program. */
final class TreeMadeNets {
  /** The most nodes that copying linear maps may make. */
  private static final long MOST_NODES = 10_000_000;

  /** About how many nodes a back-propagator has of its own, and for each input in its sum. */
  private static final int PROPAGATOR_NODES = 10;

  private static final int NODES_PER_INPUT = 6;

  private TreeMadeNets() {}

  static ProofNet of(Formula formula, Via via, boolean literal, Run run) {
    Program program = formula.program();
    if (via == Via.BACKPROP || via == Via.BACKPROP_FACTORED) {
      ProofNet proof = net(Injections.supply(Backpropagators.apply(program)), run);
      if (via == Via.BACKPROP_FACTORED) {
        Factoring.apply(proof, run);
      } else {
        double size = PROPAGATOR_NODES + NODES_PER_INPUT * (double) program.context().size();
        refuseBeyondLimit(
            size * paths(program, run.limits()),
            "backprop copies a back-propagator for each path through the program",
            "backprop-factored");
      }
      return proof;
    }
    ProofNet proof;
    if (via == Via.JAX) {
      proof = net(TreePipeline.JAX.transform(formula.linear()), run);
    } else {
      Program forward = literal ? Forward.apply(program) : Forward.skippingConstants(program);
      refuseBeyondLimit(
          (double) Signature.of(forward).domain().workload() * ProofNet.of(forward).net().size(),
          "dual copies the linear map for each input",
          "tf");
      proof = net(DualBasis.apply(forward), run);
    }
    return literal ? proof : NetStage.SIMPLIFY.apply(proof, false, run);
  }

  private static ProofNet net(Program transposed, Run run) {
    ProofNet proof = run.isObserved() ? ProofNet.labelled(transposed) : ProofNet.of(transposed);
    LinearMaps.paint(proof.net(), Tone.TRANSPOSED);
    return proof;
  }

  /** The operations of a primal program if every shared value were computed anew for each use. */
  private static double paths(Program program, Limits limits) {
    ProofNet proof = ProofNet.of(program);
    Net net = proof.net();
    Reducer.normalise(net, ProofRules.structural(), new Run(limits));
    IntArrayList order = Dataflow.order(net);
    double[] unshared = new double[net.nodeLimit()];
    double erased = 0;
    for (int i = 0; i < order.size(); i++) {
      int node = order.get(i);
      Role role = Role.of(net, node);
      unshared[node] = role == Role.OPERATION ? 1 : 0;
      for (int slot = 0; role != Role.FREE && slot <= net.agent(node).arity(); slot++) {
        if (!net.agent(node).isOutput(slot)) {
          unshared[node] += unshared[net.node(net.peer(node, slot))];
        }
      }
      erased += role == Role.ERASE ? unshared[node] : 0;
    }
    return erased + unshared[net.node(proof.source())];
  }

  private static void refuseBeyondLimit(double nodes, String why, String instead) {
    if (nodes > MOST_NODES) {
      throw new SourceException(
          SourceException.Kind.LIMIT,
          why + ", which here takes more than " + MOST_NODES + " nodes; " + instead + " does not");
    }
  }
}
