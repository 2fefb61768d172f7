package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;

/** What a node of a proof net is. Each constant lists the auxiliary ports, from 1. */
public enum Role {
  /** An input, or the end that takes the result. */
  FREE,
  NUMBER,
  /** The structural zero: a real that is never multiplied. */
  ZERO,
  UNIT,
  TOP,
  /** The two components. */
  TENSOR,
  /** The two slices, each in an open box. */
  WITH,
  /** The content, in an open box. */
  BANG,
  /** The variable and the body, both in a closed box. */
  LAMBDA,
  /** A sealed λ: the wires it captures. */
  CLOSURE,
  /** The argument and the result. */
  APPLY,
  /** The pattern {@code ()}. */
  MATCH_UNIT,
  /** The pattern {@code (p, q)}: the two components. */
  MATCH_TENSOR,
  /** The pattern {@code ⟨p, q⟩}: the two components. */
  MATCH_WITH,
  /** The pattern {@code !x}: the content. */
  MATCH_BANG,
  /** The two copies. */
  COPY,
  ERASE,
  /** The result and the other operands; see {@link Operation}. */
  OPERATION,
  /** The result and the two branches, each in a closed box. The condition is a bare real. */
  IF,
  /** A sealed {@code if}: the result, and the wires that its branches capture. */
  SEALED_IF;

  public static Role of(Agent agent) {
    Object meaning = agent.meaning();
    if (meaning instanceof Role role) {
      return role;
    } else if (meaning instanceof Operation) {
      return OPERATION;
    } else if (meaning instanceof Sealing.Original) {
      return agent.body() == null ? SEALED_IF : CLOSURE;
    } else if (agent == Agent.REAL) {
      return NUMBER;
    } else if (agent == Agent.FREE) {
      return FREE;
    }
    throw new IllegalArgumentException(agent + " is no agent of a proof net");
  }

  public static Role of(Net net, int node) {
    return of(net.agent(node));
  }

  /** The role of the node that has this port. */
  public static Role at(Net net, int port) {
    return of(net, net.node(port));
  }

  public boolean isPattern() {
    return this == MATCH_UNIT || this == MATCH_TENSOR || this == MATCH_WITH || this == MATCH_BANG;
  }

  /** Whether it is a value with no parts. */
  public boolean isAtom() {
    return this == NUMBER || this == ZERO || this == UNIT || this == TOP;
  }
}
