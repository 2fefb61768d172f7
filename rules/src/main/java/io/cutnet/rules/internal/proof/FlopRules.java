package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleBuilder;
import org.jspecify.annotations.Nullable;

/** What an operation does with an operand. */
final class FlopRules {
  private FlopRules() {}

  static @Nullable Rule rule(Agent left, Agent right) {
    if (!(left.meaning() instanceof Operation operation)) {
      return null;
    } else if (right == Agents.ZERO) {
      return zero(operation);
    } else if (right != Agent.REAL) {
      return null;
    }
    Operation next = operation.next();
    return next == null ? flop(operation) : operand(operation, next);
  }

  /** {@code f(r, M) ⟶ f(r, M)}, which then waits for M. */
  private static Rule operand(Operation operation, Operation next) {
    RuleBuilder rule = new RuleBuilder(RuleName.BETA_OPERAND.text(), operation.agent(), Agent.REAL);
    RightSide side = rule.otherwise();
    repeat(side, operation, next, side.number(Agent.REAL, rule.rightNumber()));
    return rule.build();
  }

  /** {@code f(r, s) ⟶} its value, or ∅ for a share of 0. */
  private static Rule flop(Operation operation) {
    Primitive primitive = operation.primitive();
    String name = operation.rule().text();
    if (operation.arity() > 2) {
      return Rule.rewriting(name, operation.agent(), Agent.REAL, FlopRules::wideFlop);
    }
    RuleBuilder rule = new RuleBuilder(name, operation.agent(), Agent.REAL);
    Expr last = rule.rightNumber();
    Expr value =
        operation.arity() == 1
            ? new Expr.RealUnary(primitive::apply, last)
            : new Expr.RealBinary(primitive::apply, rule.leftAttribute(operation.slot(0)), last);
    if (operation.isShare()) {
      RightSide lost = rule.when(new Expr.RealUnary(x -> x == 0 ? 1 : 0, value));
      lost.link(lost.left(Agents.RESULT), lost.make(Agents.ZERO));
    }
    RightSide side = rule.otherwise();
    side.link(side.left(Agents.RESULT), side.number(Agent.REAL, value));
    return rule.build();
  }

  /** An expression of the engine takes two numbers at most. */
  private static void wideFlop(Net net, int node, int last) {
    Operation operation = Operation.of(net, node);
    double[] operands = new double[operation.arity()];
    for (int i = 0; i < operands.length; i++) {
      int number = net.node(net.peer(node, operation.slot(i)));
      operands[i] = net.real(number);
      if (number != last) {
        net.remove(number);
      }
    }
    net.setReal(last, operation.primitive().apply(operands));
    if (operation.isShare() && net.real(last) == 0) {
      net.replace(last, Agents.ZERO);
    }
    net.boxes().move(last, net.boxes().of(node));
    net.link(net.port(last, 0), net.peer(node, Agents.RESULT));
    net.remove(node);
  }

  private static Rule zero(Operation operation) {
    RuleName name =
        operation.isSum()
            ? RuleName.ZERO_SUM
            : operation.isScale() ? RuleName.ZERO_SCALE : RuleName.ZERO_OPERAND;
    RuleBuilder rule = new RuleBuilder(name.text(), operation.agent(), Agents.ZERO);
    RightSide side = rule.otherwise();
    if (operation.isSum()) {
      // ∅ +. M ⟶ M, on either side
      side.link(side.left(Agents.RESULT), side.left(2));
    } else if (operation.isScale()) {
      // M *. ∅ ⟶ ∅, on either side
      side.link(side.left(Agents.RESULT), side.make(Agents.ZERO));
      side.link(side.left(2), side.make(Agents.ERASE));
    } else {
      // f(∅) ⟶ f(0)
      repeat(side, operation, operation, side.real(0));
    }
    return rule.build();
  }

  /** Makes a node in place of the operation's, with a number for the operand it waited for. */
  private static void repeat(RightSide side, Operation old, Operation made, int number) {
    int node = side.net().add(made.agent());
    side.link(side.net().port(node, Agents.RESULT), side.left(Agents.RESULT));
    for (int i = 0; i < old.arity(); i++) {
      side.link(
          side.net().port(node, made.slot(i)),
          i == old.awaited() ? number : side.left(old.slot(i)));
    }
  }
}
