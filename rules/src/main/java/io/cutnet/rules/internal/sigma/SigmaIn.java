package io.cutnet.rules.internal.sigma;

import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.RuleName;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Moves each cut into as many λs and slices as hold all its uses, in one rewrite:
 *
 * <pre>
 * let q = M in λp. N  ⟶ λp. let q = M in N
 * let q = M in ⟨N, P⟩ ⟶ ⟨let q = M in N, P⟩    unless M needs a linear variable
 * </pre>
 */
public final class SigmaIn {
  private final Net net;
  private final Run run;
  private final Traits traits;
  private final Nesting all;
  private final Nesting walls;
  private final Nesting slices;

  private SigmaIn(Net net, Traits traits, Run run) {
    this.net = net;
    this.run = run;
    this.traits = traits;
    all = new Nesting(net, owner -> true);
    walls = Traits.walls(net, false);
    slices = Traits.walls(net, true);
  }

  /** Rewrites a flat net. */
  public static void apply(ProofNet proof, Run run) {
    IntArrayList order = Dataflow.order(proof.net());
    SigmaIn pass = new SigmaIn(proof.net(), new Traits(proof, order), run);
    for (int i = order.size() - 1; i >= 0; i--) {
      pass.sink(order.get(i));
    }
  }

  /** An owner moves before anything looks into its boxes, so what is known of them stays true. */
  private void sink(int node) {
    Cut cut = Cut.at(net, node);
    if (cut == null || cut.needsAbsorbing()) {
      return;
    }
    int home = net.boxes().of(node);
    int[] uses = cut.uses();
    int target = uses.length == 0 ? home : uses[0];
    for (int i = 1; i < uses.length && target != home; i++) {
      target = common(target, uses[i]);
    }
    Nesting stops = traits.isLinear(node) || traits.mayAbsorb(node) ? slices : walls;
    while (stops.around(target) != stops.around(home)) {
      target = net.boxes().parent(stops.around(target));
    }
    if (target != home) {
      cut.move(RuleName.SIGMA_IN, target, run);
    }
  }

  private int common(int one, int other) {
    int first = one;
    int second = other;
    while (first != second) {
      if (all.depth(first) >= all.depth(second)) {
        first = net.boxes().parent(first);
      } else {
        second = net.boxes().parent(second);
      }
    }
    return first;
  }
}
