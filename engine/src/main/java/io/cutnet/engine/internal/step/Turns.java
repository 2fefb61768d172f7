package io.cutnet.engine.internal.step;

import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Fairness;
import io.cutnet.engine.internal.run.Run;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Makes the sweeps that {@link Fairness} asks for, on the stepper's stack of cuts. */
final class Turns {
  private static final int NODES_BEFORE_SWEEPING = 1 << 18;

  private final Net net;
  private final Run run;
  private final long start;
  private final IntArrayList cuts;
  private final Fairness fairness;

  /** In a sweep: the cuts that are yet to have their turn, the next last. */
  private final IntArrayList due = new IntArrayList();

  /** In a sweep: what the turns have left, in the order of the turns. */
  private final IntArrayList left = new IntArrayList();

  private boolean upwards;

  Turns(Net net, Run run, IntArrayList cuts) {
    this.net = net;
    this.run = run;
    this.start = run.rewrites();
    this.cuts = cuts;
    fairness = new Fairness(NODES_BEFORE_SWEEPING, run.limits());
  }

  /** Puts the cuts whose turn it is on the stack. That is left empty only if there are no more. */
  void advance() {
    long now = run.rewrites() - start;
    boolean over = fairness.allowance(now, net.size()) == 0;
    if (fairness.isSweeping() ? !over && cuts.notEmpty() : !over) {
      return;
    } else if (fairness.isSweeping()) {
      left.addAll(upwards ? cuts : cuts.reverseThis());
    } else {
      upwards = fairness.beginSweep(now, cuts.size());
      due.addAll(upwards ? cuts.reverseThis() : cuts);
    }
    cuts.clear();
    if (due.notEmpty()) {
      cuts.add(due.removeAtIndex(due.size() - 1));
      fairness.beginTurn(now, net.size(), true, true);
    } else {
      cuts.addAll(upwards ? left : left.reverseThis());
      left.clear();
      fairness.endSweep(now, net.size(), cuts.size());
    }
  }
}
