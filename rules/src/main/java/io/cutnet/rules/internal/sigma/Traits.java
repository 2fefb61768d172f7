package io.cutnet.rules.internal.sigma;

import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.Alternatives;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.Wires;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** What typing has to say about moving each node of a flat net. */
final class Traits {
  private static final int NO_VARIABLE = Integer.MAX_VALUE;

  private final Net net;
  private final Nesting all;

  /** By node and by box: the depth of the outermost binder of a linear variable that it needs. */
  private final int[] nodeNeeds;

  private final int[] boxNeeds;
  private final BitSet linear = new BitSet();

  /** The patterns under an additive one. Even a {@code !x} there counts as linear. */
  private final BitSet chosen = new BitSet();

  private final BitSet absorbing = new BitSet();
  private final BitSet absorbingBoxes = new BitSet();

  Traits(ProofNet proof, IntArrayList order) {
    net = proof.net();
    all = new Nesting(net, owner -> true);
    nodeNeeds = new int[net.nodeLimit()];
    boxNeeds = new int[net.boxes().limit()];
    Arrays.fill(boxNeeds, NO_VARIABLE);
    Set<String> alternatives = new HashSet<>();
    for (Program.Assumption assumption : proof.context()) {
      alternatives.addAll(Alternatives.in(assumption.pattern()));
    }
    for (ProofNet.Input input : proof.inputs()) {
      boolean free = input.exponential() && !alternatives.contains(input.name());
      nodeNeeds[input.node()] = free ? NO_VARIABLE : 0;
    }
    for (int i = 0; i < order.size(); i++) {
      if (Role.of(net, order.get(i)) != Role.FREE) {
        study(order.get(i));
      }
    }
  }

  /** The boxes that no cut crosses: those of {@code !} and {@code if}, and perhaps the slices. */
  static Nesting walls(Net net, boolean slices) {
    return new Nesting(
        net,
        owner -> {
          Role role = Role.of(net, owner);
          return role == Role.BANG || role == Role.IF || (slices && role != Role.LAMBDA);
        });
  }

  /** Whether a node needs a linear variable that it does not bind. */
  boolean isLinear(int node) {
    return linear.get(node);
  }

  /** Whether a node may hold the 0 or ⟨⟩ that uses up a linear variable. */
  boolean mayAbsorb(int node) {
    return absorbing.get(node);
  }

  private void study(int node) {
    Agent agent = net.agent(node);
    Role role = Role.of(agent);
    int home = net.boxes().of(node);
    int needs = NO_VARIABLE;
    boolean any = false;
    boolean each = true;
    for (int slot = 0; slot <= agent.arity(); slot++) {
      if (!agent.isOutput(slot)) {
        int box = Wires.box(net, net.port(node, slot));
        int source = net.peer(node, slot);
        needs = Math.min(needs, Math.min(needs(source), box == home ? NO_VARIABLE : boxNeeds[box]));
        boolean absorbs = absorbs(source) || (box != home && absorbingBoxes.get(box));
        any |= absorbs;
        each &= absorbs;
      }
    }
    if (role.isPattern()) {
      int giver = net.node(net.peer(node, 0));
      chosen.set(node, Role.of(net, giver) == Role.MATCH_WITH || chosen.get(giver));
    }
    linear.set(node, needs <= all.depth(home));
    nodeNeeds[node] = linear.get(node) ? needs : NO_VARIABLE;
    boxNeeds[home] = Math.min(boxNeeds[home], nodeNeeds[node]);
    absorbing.set(
        node,
        switch (role) {
          case ZERO, TOP -> true;
          case NUMBER -> net.real(node) == 0;
          case BANG -> false;
          case WITH -> each;
          case OPERATION ->
              Operation.of(net, node).isSum() ? each : any && Operation.of(net, node).isScale();
          default -> any;
        });
    if (absorbing.get(node) && (role.isPattern() || role == Role.ERASE)) {
      absorbingBoxes.set(home);
    }
  }

  private int needs(int source) {
    int node = net.node(source);
    Role role = Role.of(net, node);
    if (role == Role.MATCH_BANG && !chosen.get(node)) {
      return NO_VARIABLE;
    } else if (role == Role.LAMBDA && !net.isPrincipal(source)) {
      return all.depth(Wires.box(net, source));
    }
    return role.isPattern()
        ? Math.min(nodeNeeds[node], all.depth(net.boxes().of(node)))
        : nodeNeeds[node];
  }

  private boolean absorbs(int source) {
    Role role = Role.at(net, source);
    boolean variable = role.isPattern() || (role == Role.LAMBDA && !net.isPrincipal(source));
    return !variable && absorbing.get(net.node(source));
  }
}
