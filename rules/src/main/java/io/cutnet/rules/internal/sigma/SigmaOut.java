package io.cutnet.rules.internal.sigma;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.Wires;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Moves each cut out of as many λs and slices as scoping and typing allow, in one rewrite:
 *
 * <pre>
 * λp. let q = M in N  ⟶ let q = M in λp. N     unless M needs p
 * ⟨let q = M in N, P⟩ ⟶ let q = M in ⟨N, P⟩    unless M needs a linear variable
 * </pre>
 */
public final class SigmaOut {
  private final Net net;
  private final Run run;
  private final Traits traits;
  private final Nesting all;
  private final Nesting walls;
  private final Nesting slices;

  /** By node and by box: the innermost box outside it that gives it a value. */
  private final int[] nodeFloors;

  private final int[] boxFloors;

  /** By box: where the wire that last entered it came from, plus one. */
  private final int[] lastEntered;

  private SigmaOut(Net net, Traits traits, Run run) {
    this.net = net;
    this.run = run;
    this.traits = traits;
    all = new Nesting(net, owner -> true);
    walls = Traits.walls(net, false);
    slices = Traits.walls(net, true);
    nodeFloors = new int[net.nodeLimit()];
    boxFloors = new int[net.boxes().limit()];
    lastEntered = new int[boxFloors.length];
  }

  /** Rewrites a flat net. */
  public static void apply(ProofNet proof, Run run) {
    // A cut that leaves a box may free the box itself, which the next round then moves.
    long before;
    do {
      before = run.rewrites();
      IntArrayList order = Dataflow.order(proof.net());
      SigmaOut pass = new SigmaOut(proof.net(), new Traits(proof, order), run);
      for (int i = 0; i < order.size(); i++) {
        pass.hoist(order.get(i));
      }
    } while (run.rewrites() > before);
  }

  /** An owner moves after all that its boxes hold, so the boxes around a node are still unmoved. */
  private void hoist(int node) {
    Agent agent = net.agent(node);
    int home = net.boxes().of(node);
    int floor = Boxes.ROOT;
    for (int slot = 0; slot <= agent.arity(); slot++) {
      if (!agent.isOutput(slot)) {
        int box = Wires.box(net, net.port(node, slot));
        int source = net.peer(node, slot);
        enter(box, Wires.box(net, source));
        if (box != home) {
          floor = inner(floor, boxFloors[box]);
        } else {
          boolean along = Cut.isWrittenInPlace(net, source);
          floor = inner(floor, along ? nodeFloors[net.node(source)] : Wires.box(net, source));
        }
      }
    }
    nodeFloors[node] = floor;
    Cut cut = floor == home || traits.mayAbsorb(node) ? null : Cut.at(net, node);
    if (cut != null) {
      boolean needsSlice = traits.isLinear(node) || cut.bindsTensorPart();
      int target = inner(floor, (needsSlice ? slices : walls).around(home));
      if (target != home) {
        cut.move(RuleName.SIGMA_OUT, target, run);
      }
    }
  }

  /** Notes that a wire from one box enters all the boxes down to another. */
  private void enter(int to, int from) {
    for (int box = to; box != from && lastEntered[box] != from + 1; box = net.boxes().parent(box)) {
      lastEntered[box] = from + 1;
      boxFloors[box] = inner(boxFloors[box], from);
    }
  }

  private int inner(int one, int other) {
    return all.depth(one) >= all.depth(other) ? one : other;
  }
}
