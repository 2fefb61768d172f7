package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;

/**
 * Orders what is left to do in a sketch: stores, calls, and links for the pairs that are no calls.
 * Producers go before their consumers, so that results pass in locals and not through wires.
 */
final class Agenda {
  /** The ranks of what does not wait, the earliest first. */
  private static final int STORE = 0;

  private static final int SINK = 1;
  private static final int PRODUCER = 2;
  private static final int FILLER = 3;
  private static final int LOOP = 4;
  private static final int WAITING = 8;

  private final Candidates candidates;
  private final Flow flow;
  private final boolean eager;

  /**
   * Makes an agenda.
   *
   * @param eager whether data may be called on a word, which can wake any part of the net
   */
  Agenda(Candidates candidates, Flow flow, boolean eager) {
    this.candidates = candidates;
    this.flow = flow;
    this.eager = eager;
  }

  /** Whether a node is at the top of something to do, and stands for it. */
  private static boolean isItem(Sketch sketch, int node) {
    Net net = sketch.net;
    if (!net.isLive(node) || Sketch.isStore(net.agent(node))) {
      return net.isLive(node);
    }
    int partner = net.partner(node);
    if (partner == Net.NONE) {
      return false;
    }
    int mine = precedence(net.agent(node));
    int other = precedence(net.agent(partner));
    return mine >= 0 && other >= 0 && (mine != other ? mine > other : node < partner);
  }

  /** The higher of two agents hosts their rule. Negative for what is never part of an item. */
  private static int precedence(Agent agent) {
    if (Sketch.isHole(agent) || Sketch.isStore(agent)) {
      return -1;
    }
    return !Candidates.canHost(agent) ? 0 : Candidates.isFunction(agent) ? 2 : 1;
  }

  /** Whether a node hosts the rule for what it faces. */
  boolean isCall(Sketch sketch, int node) {
    if (!isItem(sketch, node)) {
      return false;
    }
    Agent agent = sketch.net.agent(node);
    if (Sketch.isStore(agent) || !Candidates.canHost(agent)) {
      return false;
    }
    Agent operand = sketch.agentAt(sketch.net.peer(node, 0));
    if (Candidates.isFunction(agent)) {
      return true;
    }
    return operand == Sketch.WORD
        ? eager && flow.hasOutputs(sketch, node)
        : candidates.rule(agent, operand) != null;
  }

  /** The next item, or {@link Net#NONE}. A call that leads back to this agent is kept for last. */
  int next(Sketch sketch, Agent looping) {
    Net net = sketch.net;
    int best = Net.NONE;
    long bestRank = Long.MAX_VALUE;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (isItem(sketch, node)) {
        long rank = (long) rank(sketch, node, looping) << Integer.SIZE | net.serial(node);
        if (rank < bestRank) {
          best = node;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  int items(Sketch sketch) {
    int items = 0;
    for (int node = 0; node < sketch.net.nodeLimit(); node++) {
      items += isItem(sketch, node) ? 1 : 0;
    }
    return items;
  }

  private int rank(Sketch sketch, int node, Agent looping) {
    Agent agent = sketch.net.agent(node);
    int peer = sketch.net.peer(node, 0);
    if (Sketch.isStore(agent)) {
      return STORE + (flow.isAwaited(sketch, peer) ? WAITING : 0);
    }
    int partner = sketch.net.node(peer);
    int delay = flow.waits(sketch, node) || flow.waits(sketch, partner) ? WAITING : 0;
    if (!isCall(sketch, node)) {
      return delay + SINK;
    } else if (!flow.onlyFillsHoles(sketch, node) || !flow.onlyFillsHoles(sketch, partner)) {
      return delay + PRODUCER;
    } else if (agent == looping || candidates.leadsTo(agent, looping)) {
      return delay + LOOP;
    }
    return delay + (flow.hasOutputs(sketch, node) ? FILLER : SINK);
  }
}
