package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** The choices of an {@link Evaluator} about calls of functions on values. */
final class StrictCalls {
  private final Unit unit;
  private final Code code;
  private final Cells cells;
  private final Budget budget;
  private final Evaluator evaluator;

  StrictCalls(Unit unit, Code code, Cells cells, Budget budget, Evaluator evaluator) {
    this.unit = unit;
    this.code = code;
    this.cells = cells;
    this.budget = budget;
    this.evaluator = evaluator;
  }

  /** The rule for a call, if it can be told and applied without a test. */
  @Nullable Rule knownRule(Sketch sketch, int call) {
    Agent host = sketch.net.agent(call);
    int operand = sketch.net.peer(call, 0);
    List<Rule> all = unit.candidates.of(host);
    Rule rule = all.size() == 1 ? all.get(0) : unit.candidates.rule(host, sketch.agentAt(operand));
    if (rule == null || sketch.isValue(operand)) {
      return rule;
    }
    // What is only taken apart, or only passed on, need not have arrived.
    int linear = rule.right() == Agent.ANY_VALUE ? 1 : 0;
    return rule.clauses().get(0).template().references() == linear ? rule : null;
  }

  /** Jumps unless a strict function has values at its auxiliary inputs, which it then knows. */
  void awaitInputs(Sketch sketch, int call, Label otherwise) {
    for (int slot = 1; unit.strict && slot <= sketch.net.agent(call).arity(); slot++) {
      int input = sketch.net.peer(call, slot);
      if (sketch.agentAt(input) == Sketch.WORD && !sketch.net.agent(call).isOutput(slot)) {
        code.jumpIfWire(sketch.localAt(input), otherwise);
        sketch.net.replace(sketch.net.node(input), Sketch.VALUE);
      }
    }
  }

  /** Whether a rule only copies or erases a value, which takes no code. */
  static boolean isCopying(Rule rule) {
    Template template = rule.clauses().get(0).template();
    return rule.right() == Agent.ANY_VALUE
        && template.size() == template.references()
        && template.size() == rule.ports();
  }

  /**
   * Applies the rules of a strict call in place, each with all that follows it, if they compare two
   * values or go on with a decision tree. Says whether that ends the code; if not, the call is left
   * for when an input has not arrived.
   */
  boolean decideInPlace(Sketch sketch, int call, @Nullable Label exit) {
    Net net = sketch.net;
    Agent host = net.agent(call);
    if (!unit.agenda.isCall(sketch, call) || unit.flow.waits(sketch, call)) {
      return false;
    }
    List<Rule> rules = unit.candidates.of(host);
    int estimate = 0;
    for (int i = 0; i < rules.size() && estimate < Code.LARGEST; i++) {
      estimate += Budget.of(rules.get(i));
    }
    boolean compares = rules.get(0).compared() != Net.NONE;
    boolean last = unit.agenda.items(sketch) == 1 && unit.flow.onlyFillsHoles(sketch, call);
    boolean wanted = compares ? unit.agenda.items(sketch) == 1 : host.isContinuation() && last;
    if (!wanted || !budget.fitsInPassing(estimate)) {
      return false;
    }
    boolean certain = true;
    for (int slot = 0; slot <= host.arity(); slot++) {
      int input = net.peer(call, slot);
      if (!host.isOutput(slot)) {
        certain &= sketch.isValue(input);
        boolean decisive = slot == 0 || compares;
        if (!Sketch.isLeaf(sketch.agentAt(input)) && (decisive || !sketch.isValue(input))) {
          cells.values.toLeaf(sketch, input);
        }
      }
    }
    Label otherwise = new Label();
    Sketch awaited = sketch.fork();
    awaitInputs(awaited, call, otherwise);
    Label[] cases = evaluator.branch(awaited, sketch.localAt(net.peer(call, 0)), host, rules);
    code.goTo(certain ? cases[cases.length - 1] : otherwise);
    for (int i = 0; i < cases.length; i++) {
      code.mark(cases[i]);
      evaluator.fire(awaited.fork(), call, rules.get(i), otherwise, exit);
    }
    code.mark(otherwise);
    return certain;
  }

  /**
   * If all that is left is to put the result of a recursive call in a value, and that in a hole,
   * makes the value first. The call is then the last: tail recursion modulo cons.
   */
  void buildAround(Sketch sketch, int call, Agent host) {
    Net net = sketch.net;
    Agent callee = net.agent(call);
    boolean oneResult = callee.arity() > 0 && !callee.isOutput(2);
    if (oneResult && sketch.agentAt(net.peer(call, 1)).isValue()) {
      int top = sketch.top(net.node(net.peer(call, 1)));
      if (sketch.agentAt(net.peer(top, 0)) == Sketch.HOLE
          && unit.agenda.items(sketch) == 1
          && unit.candidates.leadsTo(callee, host)) {
        cells.flushPair(sketch, top);
      }
    }
  }
}
