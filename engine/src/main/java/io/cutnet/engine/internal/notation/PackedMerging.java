package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.rule.Template;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Merger in templates, for compiled rules. Each arm holds a reference to a shared node, whose
 * content is the open end of the result. A rewrite of {@link Merging} is two here, of which the
 * second, at the shared node, is not counted.
 */
final class PackedMerging implements RuleSet.Packing {
  private static final Agent END = Agent.shared("_Merger");
  private static final Agent ARM = Agent.function("_Merger", 1);
  private static final Agent FORK = Agent.function("_Merger", 2);
  private static final Agent PUT = Agent.function("_Merger", 2);
  private static final Agent CLOSE = Agent.function("_Merger", 0);

  static boolean owns(Agent agent) {
    return agent == END || agent == ARM || agent == FORK || agent == PUT || agent == CLOSE;
  }

  /** {@code Merger(r) >< (xs, ys)} ⟶ {@code fork(xs, ys) ~ end(r)}. */
  static Rule start(String name) {
    RuleBuilder rule = new RuleBuilder(name, Merging.MERGER, Builtins.PAIR);
    RightSide side = rule.otherwise();
    side.link(side.make(FORK, side.right(1), side.right(2)), side.make(END, side.left(1)));
    return rule.build();
  }

  static @Nullable Rule rule(Agent left, Agent right) {
    if (left == ARM && (right == Builtins.CONS || right == Builtins.NIL)) {
      return take(right);
    } else if (right != END || left == ARM || !owns(left)) {
      return null;
    }
    RuleBuilder rule = new RuleBuilder(Rule.UNCOUNTED, left, END);
    if (left == CLOSE) {
      // close >< end(r) ⟶ r ~ [], if no other arm is left
      Expr last = new Expr.Binary(Operator.EQUAL, rule.rightNumber(), new Expr.Constant(1));
      RightSide side = rule.when(last);
      side.link(side.right(1), side.make(Builtins.NIL));
    }
    RightSide side = rule.otherwise();
    int end = side.right(1);
    if (left == PUT) {
      // put(x, xs) >< end(r) ⟶ r ~ x:w, arm(end(w)) ~ xs
      int tail = side.wire();
      side.link(end, side.make(Builtins.CONS, side.left(1), tail));
      end = tail;
    } else if (left == FORK) {
      // fork(xs, ys) >< end(r) ⟶ an arm on each list
      side.link(side.make(ARM, side.make(Agent.REFERENCE)), side.left(1));
    }
    if (left != CLOSE) {
      side.link(side.make(ARM, side.make(Agent.REFERENCE)), side.left(2));
    }
    side.link(side.make(Template.KEEP), end);
    return rule.build();
  }

  /**
   * {@code arm(e) >< x:xs} ⟶ {@code put(x, xs) ~ e}, and {@code arm(e) >< []} ⟶ {@code close ~ e}.
   */
  private static Rule take(Agent list) {
    RuleBuilder rule = new RuleBuilder(Builtins.ruleName(ARM.name(), list.name()), ARM, list);
    RightSide side = rule.otherwise();
    side.link(
        list == Builtins.NIL ? side.make(CLOSE) : side.make(PUT, side.right(1), side.right(2)),
        side.left(1));
    return rule.build();
  }

  @Override
  public void pack(Net net) {
    for (int first = net.nodeLimit() - 1; first >= 0; first--) {
      boolean found = net.isLive(first) && net.agent(first) == Merging.FIRST;
      int second = found ? net.node(net.peer(first, 2)) : Net.NONE;
      if (found && net.agent(second) == Merging.SECOND) {
        int end = net.add(END);
        net.setPayload(end, 2);
        net.link(net.port(end, 1), net.peer(first, 1));
        for (int old : new int[] {first, second}) {
          int arm = net.add(ARM);
          int reference = net.add(Agent.REFERENCE);
          net.setPayload(reference, end);
          net.link(net.port(arm, 1), net.port(reference, 0));
          net.link(net.port(arm, 0), net.peer(old, 0));
        }
        net.remove(first);
        net.remove(second);
      }
    }
  }

  @Override
  public void unpack(Net net) {
    // By shared node: an arm that was found for it.
    IntIntHashMap firsts = new IntIntHashMap();
    for (int arm = net.nodeLimit() - 1; arm >= 0; arm--) {
      if (net.isLive(arm) && net.agent(arm) == ARM) {
        int end = (int) net.payload(net.node(net.peer(arm, 1)));
        if (net.payload(end) == 1) {
          moveResult(net, end, replace(net, arm, Merging.LAST));
        } else if (firsts.containsKey(end)) {
          int first = replace(net, firsts.removeKeyIfAbsent(end, Net.NONE), Merging.FIRST);
          net.link(net.port(first, 2), net.port(replace(net, arm, Merging.SECOND), 1));
          moveResult(net, end, first);
        } else {
          firsts.put(end, arm);
        }
      }
    }
  }

  private static int replace(Net net, int arm, Agent agent) {
    int node = net.add(agent);
    net.link(net.port(node, 0), net.peer(arm, 0));
    net.remove(net.node(net.peer(arm, 1)));
    net.remove(arm);
    return node;
  }

  private static void moveResult(Net net, int end, int arm) {
    net.link(net.port(arm, 1), net.peer(end, 1));
    net.remove(end);
  }
}
