package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.engine.internal.step.Stepper;
import java.util.BitSet;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Makes only the rewrites that the interface needs. A name needs the node that holds its other end,
 * that node needs whatever its principal port leads to, and a waiting pair needs its attribute.
 */
final class WeakScheduler {
  private final Net net;
  private final RuleSet rules;
  private final Stepper stepper;

  /** Ports that need a principal port opposite them, each for the sake of the one before. */
  private final IntArrayList path = new IntArrayList();

  /** The nodes on the path, and those found stuck: no rewrite can free them. */
  private final BitSet visited = new BitSet();

  private WeakScheduler(Net net, RuleSet rules, Stepper stepper) {
    this.net = net;
    this.rules = rules;
    this.stepper = stepper;
  }

  static void reduce(Net net, RuleSet rules, Run run, Iterable<Integer> freeNodes) {
    try (Stepper stepper = new Stepper(net, rules, run, false)) {
      net.reportCutsTo(null);
      WeakScheduler scheduler = new WeakScheduler(net, rules, stepper);
      for (int free : freeNodes) {
        scheduler.demand(net.port(free, 0));
      }
    }
    run.sawNodes(net.size());
  }

  private void demand(int root) {
    path.clear();
    path.add(root);
    while (true) {
      int port = path.getLast();
      int node = net.node(port);
      int other = net.node(net.peer(port));
      if (!net.isPrincipal(net.peer(port))) {
        if (visited.get(other)) {
          return;
        }
        visited.set(other);
        path.add(net.port(other, 0));
      } else if (port == root || net.agent(other) == Agent.FREE) {
        return;
      } else if (!net.isPrincipal(port)) {
        path.removeAtIndex(path.size() - 1);
      } else if (stepper.fire(node)) {
        visited.clear(node);
        visited.clear(other);
        path.removeAtIndex(path.size() - 1);
      } else {
        path.add(awaited(node, other));
      }
    }
  }

  /** The port of a waiting pair whose number has not arrived. */
  private int awaited(int node, int other) {
    Rule rule = Objects.requireNonNull(rules.find(net.agent(node), net.agent(other)));
    int left = rule.left() == net.agent(node) ? node : other;
    int right = left == node ? other : node;
    int split = rule.left().arity();
    for (int i = rule.nextAttribute(0); ; i = rule.nextAttribute(i + 1)) {
      int port = i < split ? net.port(left, i + 1) : net.port(right, i - split + 1);
      if (net.agent(net.node(net.peer(port))) != Agent.INTEGER) {
        return port;
      }
    }
  }
}
