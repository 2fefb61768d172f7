package io.cutnet.engine.internal.rule;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Wiring;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The wiring of one clause, in the making. */
public final class RightSide extends Wiring {
  private final RuleBuilder rule;
  private final Expr guard;
  private final List<Expr> bindings = new ArrayList<>();
  private final BitSet taken = new BitSet();

  RightSide(RuleBuilder rule, Expr guard) {
    super(new Net());
    this.rule = rule;
    this.guard = guard;
  }

  /** The builder of the whole rule, which gives the attributes. */
  public RuleBuilder rule() {
    return rule;
  }

  /** What is linked to an auxiliary port of the left agent, counted from 1. */
  public int left(int slot) {
    return outer(rule.leftPort(slot));
  }

  /** What is linked to an auxiliary port of the right agent, counted from 1. */
  public int right(int slot) {
    return outer(rule.rightPort(slot));
  }

  private int outer(int port) {
    if (taken.get(port)) {
      throw new IllegalArgumentException("a port of the redex is used twice");
    }
    taken.set(port);
    int end = make(Agent.FREE);
    net().setPayload(net().node(end), port);
    return end;
  }

  /** A new number of this agent, {@link Agent#INTEGER} or {@link Agent#REAL}. */
  public int number(Agent agent, Expr value) {
    int end = make(agent);
    net().setNote(net().node(end), value);
    return end;
  }

  /** Evaluates an expression once when the clause applies, and gives a variable for it. */
  public Expr bind(Expr value) {
    bindings.add(value);
    return new Expr.Variable(rule.ports() + bindings.size());
  }

  Expr guard() {
    return guard;
  }

  Rule.Clause clause() {
    finish();
    return new Rule.Clause(guard, bindings, new Template(net(), rule.ports()));
  }
}
