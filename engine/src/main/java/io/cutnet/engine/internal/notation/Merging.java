package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleFailure;
import org.jspecify.annotations.Nullable;

/**
 * The rules of Merger, which passes on the elements of two lists as they arrive. Having two
 * principal ports, it is two linked arms, of which the first holds the result. Whichever arm meets
 * an element reaches for that port, which no template can do; see {@link PackedMerging}.
 */
final class Merging implements Rule.Rewrite {
  static final Agent MERGER = agent("Merger", 1, 1);
  static final Agent FIRST = agent("_Merger", 2, 1);
  static final Agent SECOND = agent("_Merger", 1);

  /** What is left when one list has ended. */
  static final Agent LAST = agent("_Merger", 1, 1);

  private Merging() {}

  private static Agent agent(String name, int arity, int... outputs) {
    return Agent.function(name, arity, outputs).drawnAs("merge", Shape.TRAPEZIUM);
  }

  static boolean isArm(Agent agent) {
    return agent == FIRST || agent == SECOND || agent == LAST;
  }

  /** The arms share a name, so the counts do not depend on which list ends first. */
  static @Nullable Rule rule(Agent left, Agent right) {
    if (left == MERGER ? right != Builtins.PAIR : right != Builtins.NIL && right != Builtins.CONS) {
      return null;
    }
    String name = Builtins.ruleName(left.name(), right.name());
    if (left == FIRST || left == SECOND) {
      return Rule.rewriting(name, left, right, new Merging());
    }
    RuleBuilder rule = new RuleBuilder(name, left, right);
    RightSide side = rule.otherwise();
    if (left == MERGER) {
      int link = side.wire();
      side.link(side.make(FIRST, side.left(1), link), side.right(1));
      side.link(side.make(SECOND, link), side.right(2));
      return rule.build().packedAs(PackedMerging.start(name));
    } else if (right == Builtins.NIL) {
      side.link(side.left(1), side.make(right));
    } else {
      side.link(side.make(LAST, Builtins.emit(side, side.right(1))), side.right(2));
    }
    return rule.build();
  }

  /** Each peer is read after the link before it, so wires within the redex come out right. */
  @Override
  public void apply(Net net, int arm, int list) {
    int other = net.node(net.peer(arm, net.agent(arm).arity()));
    if (!isArm(net.agent(other))) {
      // The other arm was freed.
      throw RuleFailure.noRule(net.agent(arm), net.agent(list), null);
    }
    int result = net.port(net.agent(arm) == FIRST ? arm : other, 1);
    if (net.agent(list) == Builtins.CONS) {
      net.link(net.port(arm, 0), net.peer(list, 2));
      net.link(net.port(list, 0), net.peer(result));
      net.link(net.port(list, 2), result);
      return;
    }
    int last = net.add(LAST);
    net.link(net.port(last, 0), net.peer(other, 0));
    net.link(net.port(last, 1), net.peer(result));
    net.remove(arm);
    net.remove(other);
    net.remove(list);
  }
}
