package io.cutnet.rules.internal.trs;

import io.cutnet.engine.internal.net.Agent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value that the rules of one operation speak of, named without their variables. Equal ones are
 * one object, which is how rules share their tests and a right side its repeats.
 */
final class Subterm {
  /** Where the value comes from. */
  enum Kind {
    /** The argument at the index. */
    ARGUMENT,
    /** The part at the index of its one child, which has matched the agent. */
    PART,
    /** The agent applied to the children: a constructor, or a function that is called. */
    APPLICATION
  }

  /** Makes the subterms of one operation. */
  static final class Table {
    private final Map<Subterm, Subterm> made = new HashMap<>();

    Subterm argument(int index) {
      return unique(new Subterm(Kind.ARGUMENT, Agent.ANY_VALUE, index, List.of()));
    }

    Subterm part(Subterm whole, Agent constructor, int index) {
      return unique(new Subterm(Kind.PART, constructor, index, List.of(whole)));
    }

    Subterm apply(Agent agent, List<Subterm> children) {
      return unique(new Subterm(Kind.APPLICATION, agent, 0, children));
    }

    private Subterm unique(Subterm subterm) {
      Subterm known = made.putIfAbsent(subterm, subterm);
      return known == null ? subterm : known;
    }
  }

  final Kind kind;
  final Agent agent;
  final int index;
  final List<Subterm> children;

  /** Whether computing it calls a function. */
  final boolean calls;

  /** Whether it has only constructors. */
  final boolean ground;

  /** The matched value that it only builds again, as {@code s(N)} does in {@code f(s(N))}. */
  private final @Nullable Subterm original;

  private final int hash;

  private Subterm(Kind kind, Agent agent, int index, List<Subterm> children) {
    this.kind = kind;
    this.agent = agent;
    this.index = index;
    this.children = children;
    boolean anyCall = !agent.isValue();
    boolean allGround = kind == Kind.APPLICATION && agent.isValue();
    Subterm whole = null;
    boolean rebuilds = kind == Kind.APPLICATION;
    int code = 31 * agent.id() + index;
    for (int i = 0; i < children.size(); i++) {
      anyCall |= children.get(i).calls;
      allGround &= children.get(i).ground;
      code = 0x9E3779B1 * code + children.get(i).hash;
      Subterm part = children.get(i).value();
      rebuilds &= part.kind == Kind.PART && part.agent == agent && part.index == i;
      rebuilds &= i == 0 || (rebuilds && part.children.get(0).is(whole));
      whole = rebuilds ? part.children.get(0) : null;
    }
    calls = anyCall;
    ground = allGround;
    original = whole;
    hash = code ^ code >>> 15;
  }

  /** The subterm that gives its value most cheaply. */
  Subterm value() {
    return original == null ? this : original;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean is(@Nullable Subterm other) {
    return this == other;
  }

  /** Compares the top only, since children are unique. */
  @Override
  public boolean equals(Object object) {
    if (!(object instanceof Subterm other) || other.children.size() != children.size()) {
      return false;
    }
    boolean same = kind == other.kind && agent == other.agent && index == other.index;
    for (int i = 0; same && i < children.size(); i++) {
      same = children.get(i).is(other.children.get(i));
    }
    return same;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
