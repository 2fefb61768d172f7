package io.cutnet.rules.internal.ad;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Wires;
import java.util.Arrays;

/**
 * Lays a tangent wire beside each primal wire, one end at a time. While a run is observed, an end
 * that waits is capped with a zero or an eraser, so that the net is whole between rewrites.
 */
final class TangentWires {
  private final Net net;
  private final boolean capped;

  /** By primal port whose node has not been rewritten: the tangent end that waits for it. */
  private final int[] waiting;

  TangentWires(Net net, Run run) {
    this.net = net;
    this.capped = run.isObserved();
    waiting = new int[net.portLimit()];
    Arrays.fill(waiting, Net.NONE);
  }

  /** Makes a tangent port the counterpart of a primal one. */
  void pair(int primal, int tangent) {
    pair(primal, net.peer(primal), tangent);
  }

  /** The same, where the primal port was linked to this peer before its node was rewritten. */
  void pair(int primal, int peer, int tangent) {
    if (waiting[primal] != Net.NONE) {
      net.link(take(primal), tangent);
    } else {
      offer(peer, tangent);
    }
  }

  /** Leaves a tangent end for a primal port to take. */
  void offer(int primal, int tangent) {
    waiting[primal] = tangent;
    if (capped) {
      Agent cap = Wires.isSource(net, tangent) ? Agents.ERASE : Agents.ZERO;
      Wires.consume(net, cap, Wires.box(net, tangent), Tone.TANGENT, tangent);
    }
  }

  /** The tangent end that waits for a primal port. */
  int take(int primal) {
    int tangent = waiting[primal];
    waiting[primal] = Net.NONE;
    if (capped) {
      net.remove(net.node(net.peer(tangent)));
    }
    return tangent;
  }
}
