package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.primitive.Expression;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import io.cutnet.rules.internal.proof.Wires;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Opens the small boxes by β, then drops products by 1, structural zeros, and repeated and dead
 * work. A partial becomes its symbolic form where that takes one new operation at most. No flop
 * happens here, and no rounding changes but that of such a form.
 */
public final class Simplify {
  private final Net net;
  private final Run run;
  private final ValueNumbers numbers;

  /** Partials whose forms call primitives: they wait until all that they could share is known. */
  private final IntArrayList postponed = new IntArrayList();

  private Simplify(Net net, Run run) {
    this.net = net;
    this.run = run;
    this.numbers = new ValueNumbers(net);
  }

  /** Rewrites any flat net. */
  public static void apply(ProofNet proof, Run run) {
    Net net = proof.net();
    RuleSet structural = ProofRules.structural();
    Reducer.normalise(net, structural, run);
    new Simplify(net, run).run();
    Reducer.normalise(net, structural, run);
  }

  private void run() {
    IntArrayList order = Dataflow.order(net);
    for (int i = 0; i < order.size(); i++) {
      // A rewrite removes only this node and earlier ones, so the rest of the order stays valid.
      int node = order.get(i);
      Role role = Role.of(net, node);
      if (role == Role.COPY) {
        copy(node);
      } else if (role == Role.OPERATION) {
        operation(node, Operation.of(net, node));
      }
    }
    Pruning.apply(net, run);
    for (int i = 0; i < postponed.size(); i += 2) {
      int node = postponed.get(i);
      if (net.isLive(node) && net.serial(node) == postponed.get(i + 1)) {
        expand(
            node,
            (Expression.Call)
                Objects.requireNonNull(Partials.form(net, node, Operation.of(net, node))));
      }
    }
    Pruning.apply(net, run);
  }

  /** {@code copy(c) ⟶ c, c} for a constant that an earlier rewrite has left. */
  private void copy(int node) {
    int source = net.peer(node, 0);
    if (!Role.at(net, source).isAtom()) {
      numbers.numberCopy(node);
      return;
    }
    RuleName.COPY.fire(run, net, node);
    net.link(Wires.tap(net, source, Agents.COPY, net.boxes().of(node)), net.peer(node, 2));
    net.link(source, net.peer(node, 1));
    net.remove(node);
  }

  private void operation(int node, Operation operation) {
    if (operation.arity() == 2 && (unit(node, operation, 0) || unit(node, operation, 1))) {
      return;
    }
    Expression form = Partials.form(net, node, operation);
    if (form != null && !(form instanceof Expression.Call)) {
      RuleName.SIMPLIFY_PARTIAL.fire(run, net, node);
      int taker = net.node(net.peer(node, Agents.RESULT));
      boolean factor = net.agent(taker).meaning() instanceof Operation user && user.isScale();
      replace(
          node,
          factor && form instanceof Expression.Zero
              ? Wires.construct(net, Agents.ZERO, net.boxes().of(node), net.tone(node))
              : again(node, form.interpret(new Partials(net, numbers, node))));
      return;
    }
    int known = numbers.findOrNumber(node);
    if (known != Net.NONE) {
      // f(M), f(M) ⟶ copy(f(M))
      RuleName.SIMPLIFY_SHARE.fire(run, net, node);
      Agent copy = operation.isCall() ? Agents.COPY : Agents.ADDITIVE_COPY;
      replace(node, tap(net.port(known, Agents.RESULT), copy, node));
      return;
    }
    if (form != null) {
      postponed.addAll(node, net.serial(node));
    }
  }

  /** {@code 1 × M ⟶ M}, {@code ∅ +. M ⟶ M} and {@code ∅ *. M ⟶ ∅}, for the operand on one side. */
  private boolean unit(int node, Operation operation, int side) {
    int constant = net.node(net.peer(node, operation.slot(side)));
    int other = net.peer(node, operation.slot(1 - side));
    Role role = Role.of(net, constant);
    boolean zero = role == Role.ZERO && !operation.isCall();
    boolean one =
        role == Role.NUMBER && net.real(constant) == 1 && operation.primitive() == Primitives.MUL;
    if (!zero && !one) {
      return false;
    }
    RuleName rule =
        one ? RuleName.SIMPLIFY_ONE : operation.isSum() ? RuleName.ZERO_SUM : RuleName.ZERO_SCALE;
    rule.fire(run, net, node);
    if (rule == RuleName.ZERO_SCALE) {
      net.link(net.port(Wires.addBeside(net, Agents.ERASE, node), 0), other);
      net.link(net.port(constant, 0), net.peer(node, Agents.RESULT));
    } else {
      net.link(other, net.peer(node, Agents.RESULT));
      net.remove(constant);
    }
    net.remove(node);
    return true;
  }

  /** {@code f'1(M) ⟶} its symbolic form, if the net has all of that but perhaps the last step. */
  private void expand(int node, Expression.Call form) {
    Partials partials = new Partials(net, numbers, node);
    List<Partials.Found> arguments = new ArrayList<>();
    for (Expression argument : form.arguments()) {
      Partials.Found found = argument.interpret(partials);
      if (found.source() == Partials.MISSING.source()) {
        return;
      }
      arguments.add(found);
    }
    RuleName.SIMPLIFY_PARTIAL.fire(run, net, node);
    Partials.Found whole = partials.call(form.primitive(), arguments);
    if (whole.source() != Partials.MISSING.source()) {
      replace(node, again(node, whole));
      return;
    }
    int[] operands = new int[arguments.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = again(node, arguments.get(i));
    }
    Operation last = Operation.of(form.primitive());
    int result = Wires.operation(net, last, net.boxes().of(node), net.tone(node), operands);
    numbers.findOrNumber(net.node(result));
    replace(node, result);
  }

  private int again(int node, Partials.Found found) {
    return found.source() == Net.NONE
        ? Wires.number(net, found.constant(), net.boxes().of(node), net.tone(node))
        : tap(found.source(), Agents.COPY, node);
  }

  private int tap(int source, Agent copy, int node) {
    int second = Wires.tap(net, source, copy, net.boxes().of(node));
    if (Role.at(net, second) == Role.COPY) {
      numbers.numberCopy(net.node(second));
    }
    return second;
  }

  /** Puts a source in place of an operation, whose operands are erased. */
  private void replace(int node, int source) {
    Operation operation = Operation.of(net, node);
    net.link(source, net.peer(node, Agents.RESULT));
    for (int i = 0; i < operation.arity(); i++) {
      int eraser = Wires.addBeside(net, Agents.ERASE, node);
      net.link(net.port(eraser, 0), net.peer(node, operation.slot(i)));
    }
    net.remove(node);
  }
}
