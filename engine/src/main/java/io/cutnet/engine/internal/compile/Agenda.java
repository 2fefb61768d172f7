package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Orders the <em>calls</em> of a sketch: the nodes whose compiled method could run now. Producers
 * go before their consumers, so that results pass in locals and not through wires.
 */
final class Agenda {
  private final Plan plan;
  private final Polarity polarity;

  Agenda(Plan plan, Polarity polarity) {
    this.plan = plan;
    this.polarity = polarity;
  }

  /** The compiled rule that a node hosts for the node it faces, if that one's agent is known. */
  @Nullable Rule knownRule(Sketch sketch, int node) {
    int partner = sketch.net.partner(node);
    if (partner == Net.NONE) {
      return null;
    }
    Agent operand = sketch.net.agent(partner);
    return plan.rule(
        sketch.net.agent(node), operand == Sketch.NUMBER ? plan.symbols().number() : operand);
  }

  private boolean isCall(Sketch sketch, int node) {
    Agent agent = sketch.net.agent(node);
    if (Sketch.isStore(agent) || knownRule(sketch, node) != null) {
      return true;
    }
    return agent.kind() == Agent.Kind.FUNCTION
        && sketch.agentAt(sketch.net.peer(node, 0)) == Sketch.WORD
        && !plan.rulesOf(agent).isEmpty();
  }

  /** The call to make next, or {@link Net#NONE}. One of the looping agent is best kept for last. */
  int next(Sketch sketch, @Nullable Agent looping) {
    Net net = sketch.net;
    int best = Net.NONE;
    long bestRank = Long.MAX_VALUE;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && isCall(sketch, node)) {
        int urgency;
        if (Sketch.isStore(net.agent(node)) || !hasOutputs(net.agent(node))) {
          urgency = 0;
        } else {
          urgency = !onlyFillsHoles(sketch, node) ? 1 : net.agent(node) != looping ? 2 : 3;
        }
        long rank = (long) (urgency + (waits(sketch, node, 0) ? 4 : 0)) << 32 | net.serial(node);
        if (rank < bestRank) {
          best = node;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  /** Whether nothing has to happen after this call. */
  boolean isLast(Sketch sketch, int call) {
    Net net = sketch.net;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && node != call && isCall(sketch, node)) {
        if (node != net.partner(call) || Sketch.isStore(net.agent(node))) {
          return false;
        }
      }
    }
    return onlyFillsHoles(sketch, call);
  }

  private boolean hasOutputs(Agent agent) {
    for (int slot = 1; slot <= agent.arity(); slot++) {
      if (polarity.isOutput(agent, slot)) {
        return true;
      }
    }
    return false;
  }

  private boolean onlyFillsHoles(Sketch sketch, int node) {
    Agent agent = sketch.net.agent(node);
    for (int slot = 1; slot <= agent.arity(); slot++) {
      if (polarity.isOutput(agent, slot) && !sketch.endsInHole(sketch.net.peer(node, slot))) {
        return false;
      }
    }
    return true;
  }

  /** Whether an input of the node, from this slot on, holds an output that is not there yet. */
  private boolean waits(Sketch sketch, int node, int firstSlot) {
    Net net = sketch.net;
    Agent agent = net.agent(node);
    for (int slot = firstSlot; slot <= (Sketch.isStore(agent) ? 0 : agent.arity()); slot++) {
      int peer = net.peer(node, slot);
      Agent other = sketch.agentAt(peer);
      if (polarity.isOutput(agent, slot)) {
        continue;
      }
      if (net.isPrincipal(peer)
          ? waits(sketch, net.node(peer), 1)
          : Sketch.isStore(other) || polarity.isOutput(other, net.slot(peer))) {
        return true;
      }
    }
    return false;
  }
}
