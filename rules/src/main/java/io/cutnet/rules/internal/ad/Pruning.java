package io.cutnet.rules.internal.ad;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.Wires;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Removes dead work: erasers go up through the operations, applications and copies they meet. */
public final class Pruning {
  private final Net net;
  private final Run run;
  private final IntArrayList erasers = new IntArrayList();

  private Pruning(Net net, Run run) {
    this.net = net;
    this.run = run;
  }

  /** Rewrites a flat net. An eraser that meets a λ is left for the rules to fire. */
  public static void apply(Net net, Run run) {
    Pruning pruning = new Pruning(net, run);
    IntArrayList erasers = pruning.erasers;
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node) == Agents.ERASE) {
        erasers.add(node);
      }
    }
    while (erasers.notEmpty()) {
      int eraser = erasers.removeAtIndex(erasers.size() - 1);
      if (net.isLive(eraser) && net.agent(eraser) == Agents.ERASE) {
        pruning.prune(eraser);
      }
    }
  }

  private void prune(int eraser) {
    int source = net.peer(eraser, 0);
    int node = net.node(source);
    switch (Role.of(net, node)) {
      case COPY -> {
        // copy(M) with one branch erased ⟶ M
        RuleName.SIMPLIFY_DEAD.fire(run, net, node);
        int other = net.peer(node, 3 - net.slot(source));
        net.link(net.peer(node, 0), other);
        net.remove(node);
        net.remove(eraser);
        if (Role.at(net, other) == Role.ERASE) {
          erasers.add(net.node(other));
        }
      }
      case MATCH_WITH -> {
        if (Role.at(net, net.peer(node, 3 - net.slot(source))) == Role.ERASE) {
          remove(node, RuleName.SIMPLIFY_DEAD);
        }
      }
      case OPERATION, APPLY -> remove(node, RuleName.SIMPLIFY_DEAD);
      case NUMBER, ZERO, UNIT, TOP, TENSOR, WITH, BANG -> remove(node, RuleName.ERASE);
      case FREE, LAMBDA, CLOSURE, MATCH_UNIT, MATCH_TENSOR, MATCH_BANG, ERASE, IF, SEALED_IF -> {}
    }
  }

  /** {@code erase(f(M, N)) ⟶ erase(M), erase(N)}. */
  private void remove(int node, RuleName rule) {
    rule.fire(run, net, node);
    Agent agent = net.agent(node);
    for (int slot = 0; slot <= agent.arity(); slot++) {
      if (agent.isOutput(slot)) {
        net.remove(net.node(net.peer(node, slot)));
      } else {
        int eraser = Wires.addBeside(net, Agents.ERASE, node);
        net.link(net.port(eraser, 0), net.peer(node, slot));
        erasers.add(eraser);
      }
    }
    net.remove(node);
  }
}
