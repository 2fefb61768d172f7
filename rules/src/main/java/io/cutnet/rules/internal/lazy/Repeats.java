package io.cutnet.rules.internal.lazy;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.RightSide;

/** Makes an agent of a redex again on the right-hand side. Each method gives its principal port. */
public final class Repeats {
  private Repeats() {}

  /** The left agent, on the wires it had. */
  static int left(RightSide side, Agent agent) {
    int[] ends = new int[agent.arity()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = side.left(i + 1);
    }
    return side.make(agent, ends);
  }

  /** The right agent, on the wires it had. */
  public static int right(RightSide side, Agent agent) {
    int[] ends = new int[agent.arity()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = side.right(i + 1);
    }
    return over(side, agent, ends);
  }

  /** The right agent, on other wires. A number keeps its value. */
  static int over(RightSide side, Agent agent, int[] ends) {
    return agent.kind() == Agent.Kind.NUMBER
        ? side.number(agent, side.rule().rightNumber())
        : side.make(agent, ends);
  }
}
