package io.cutnet.rules.internal.equiv;

import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import java.util.Set;

/** Eliminates the cuts on ⊸, ⊗, 1 and {@code &}, and leaves those on {@code !} and the flops. */
final class LinearCuts {
  /**
   * The eraser of a linear variable. It stands for a slice that was not chosen, so whatever it is
   * left waiting for is gone from the term too.
   */
  static final Agent DISCARD = Agents.ERASE.drawnAs("ε&", Shape.DOT);

  private static final Set<Agent> LINEAR =
      Set.of(
          Agents.APPLY,
          Agents.MATCH_TENSOR,
          Agents.MATCH_UNIT,
          Agents.MATCH_WITH,
          Agents.ADDITIVE_COPY,
          DISCARD);

  private LinearCuts() {}

  static void eliminate(Net net, Run run) {
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node) == Agents.ERASE && !isExponential(net, node)) {
        net.replace(node, DISCARD);
      }
    }
    RuleSet structural = ProofRules.structural();
    RuleSet linear = new RuleSet(false);
    linear.add((left, right) -> LINEAR.contains(left) ? structural.find(left, right) : null);
    Reducer.normalise(net, linear, run);
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node) == Agents.MATCH_BANG && isNotation(net, node)) {
        int bang = net.partner(node);
        net.link(net.peer(bang, 1), net.peer(node, 1));
        net.remove(bang);
        net.remove(node);
      }
    }
  }

  /** Whether an eraser takes a variable bound as {@code !x}. */
  private static boolean isExponential(Net net, int eraser) {
    Role giver = Role.at(net, net.peer(eraser, 0));
    return giver == Role.MATCH_BANG || giver == Role.OPERATION;
  }

  /**
   * Whether a cut on {@code !} is one that the translation never makes when it sees both sides: on
   * the result of a primitive, or on an operand {@code !x} or {@code !1}.
   */
  private static boolean isNotation(Net net, int pattern) {
    int bang = net.partner(pattern);
    if (bang == Net.NONE) {
      return false;
    }
    int box = net.boxes().ownedBy(bang);
    int content = net.node(net.peer(bang, 1));
    Role taker = Role.at(net, net.peer(pattern, 1));
    return box == Boxes.ROOT
        || ((taker == Role.OPERATION || taker == Role.IF)
            && (net.agent(content) == Agent.REAL || net.boxes().of(content) != box));
  }
}
