package io.cutnet.rules.internal.pipeline;

import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.proof.Wires;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** What can be told of a transformed net whose λs are all linear maps. */
final class LinearMaps {
  private LinearMaps() {}

  /** Gives a tone to the maps of a net that was translated from a term, and so has none. */
  static void paint(Net net, Tone tone) {
    Nesting maps = maps(net);
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)
          && (Role.of(net, node) == Role.LAMBDA
              || maps.around(net.boxes().of(node)) != Boxes.ROOT)) {
        net.setTone(node, tone);
      }
    }
  }

  /** The size of the tape: the reals that enter a map from the primal code, constants apart. */
  static long tape(ProofNet proof) {
    Net net = proof.net();
    Nesting maps = maps(net);
    WireTypes types = new WireTypes(proof);
    IntArrayList order = Dataflow.order(net);
    int[] copied = new int[net.nodeLimit()];
    BitSet taped = new BitSet();
    for (int i = 0; i < order.size(); i++) {
      int node = order.get(i);
      for (int slot = 0; node != proof.result() && slot <= net.agent(node).arity(); slot++) {
        int port = net.port(node, slot);
        if (Wires.isSource(net, port)) {
          continue;
        }
        int peer = net.peer(port);
        int source = Role.at(net, peer) == Role.COPY ? copied[net.node(peer)] : peer;
        copied[node] = source;
        if (maps.around(Wires.box(net, port)) != Boxes.ROOT
            && maps.around(Wires.box(net, source)) == Boxes.ROOT
            && !Role.at(net, source).isAtom()
            && types.of(source) == Type.Atom.REAL) {
          taped.set(source);
        }
      }
    }
    return taped.cardinality();
  }

  private static Nesting maps(Net net) {
    return new Nesting(net, owner -> Role.of(net, owner) == Role.LAMBDA);
  }
}
