package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.primitive.Expression;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.Wires;
import java.util.ArrayList;
import java.util.List;

/**
 * The linear map of one operation, {@code §(λ⟨u1, u2⟩. w1 *. u1 +. w2 *. u2)}, and its partials.
 * See {@link Forward.Form} for the ways to write it.
 */
final class SmallBox {
  private final Net net;
  private final boolean literal;
  private final boolean opened;

  /** By arity less one. */
  private final List<Type> domains = new ArrayList<>(List.of(Type.REAL));

  SmallBox(Net net, Forward.Form form) {
    this.net = net;
    literal = form == Forward.Form.LITERAL;
    opened = form == Forward.Form.OPENED;
  }

  /** Adds them beside an operation, and gives the source of the map. */
  int add(int node, Operation operation) {
    while (domains.size() < operation.arity()) {
      domains.add(new Type.With(Type.REAL, domains.get(domains.size() - 1)));
    }
    int home = net.boxes().of(node);
    int lambda =
        Tangents.lambda(net, Agents.AFFINE_LAMBDA, domains.get(operation.arity() - 1), home);
    int box = net.boxes().ownedBy(lambda);
    int[] tangents = Tangents.split(net, net.port(lambda, 1), operation.arity(), box);
    net.link(net.port(lambda, 2), body(node, operation, tangents, box));
    return net.port(lambda, 0);
  }

  /** Adds the partials, and in a box what the map does to these tangents. Gives its result. */
  int body(int node, Operation operation, int[] tangents, int box) {
    return !literal && operation.primitive() == Primitives.DIV
        ? quotient(node, operation, tangents, box)
        : combination(node, operation, tangents, box);
  }

  /**
   * {@code (u1 +. −v *. u2) /. y} for {@code v = x / y}. The partial −v/y could underflow before it
   * met a large derivative.
   */
  private int quotient(int node, Operation operation, int[] tangents, int box) {
    int negated =
        Wires.operation(
            net,
            Operation.of(Primitives.named("neg")),
            net.boxes().of(node),
            Tone.PRIMAL,
            again(node, net.port(node, Agents.RESULT)));
    int term = Wires.operation(net, Operation.SCALE, box, Tone.TANGENT, negated, tangents[1]);
    int sum = Wires.operation(net, Operation.SUM, box, Tone.TANGENT, tangents[0], term);
    int divisor = again(node, net.peer(node, operation.slot(1)));
    return Wires.operation(net, Operation.quotient(), box, Tone.TANGENT, divisor, sum);
  }

  private int combination(int node, Operation operation, int[] tangents, int box) {
    int sum = Net.NONE;
    for (int i = 0; i < tangents.length; i++) {
      Expression partial = operation.primitive().partial(i);
      if (opened && Role.at(net, tangents[i]) == Role.ZERO) {
        net.remove(net.node(tangents[i]));
        continue;
      } else if (!literal && partial instanceof Expression.Zero) {
        Wires.consume(net, Agents.ERASE, box, Tone.TANGENT, tangents[i]);
        continue;
      }
      int term = tangents[i];
      if (!(opened && partial instanceof Expression.Constant constant && constant.value() == 1)) {
        int factor = partial(node, operation, i, box);
        term = Wires.operation(net, Operation.SCALE, box, Tone.TANGENT, factor, term);
      }
      sum =
          sum == Net.NONE
              ? term
              : Wires.operation(net, Operation.SUM, box, Tone.TANGENT, sum, term);
    }
    return sum != Net.NONE ? sum : Tangents.zero(net, false, box, Tone.TANGENT);
  }

  /** Each partial is a flop of its own if literal; else not one that is at hand already. */
  private int partial(int node, Operation operation, int index, int box) {
    Expression partial = operation.primitive().partial(index);
    if (!literal && partial instanceof Expression.Constant constant) {
      return Wires.number(net, constant.value(), box, Tone.TANGENT);
    } else if (!literal && partial instanceof Expression.Argument argument) {
      return again(node, net.peer(node, operation.slot(argument.index())));
    } else if (!literal && partial instanceof Expression.Result) {
      return again(node, net.port(node, Agents.RESULT));
    }
    int[] operands = new int[operation.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = again(node, net.peer(node, operation.slot(i)));
    }
    Operation derivative = Operation.of(operation.primitive().derivative(index));
    if (!literal && Primitives.isChoice(operation.primitive())) {
      // The losing side is an untaken branch.
      derivative = derivative.asShare();
    }
    return Wires.operation(net, derivative, net.boxes().of(node), Tone.PRIMAL, operands);
  }

  private int again(int node, int source) {
    return Wires.tap(net, source, Agents.COPY, net.boxes().of(node));
  }
}
