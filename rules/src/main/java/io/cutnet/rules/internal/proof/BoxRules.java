package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Net;
import java.util.function.IntUnaryOperator;

/** The rules on flat closed boxes, which no template can say. Each has the consumer on its left. */
final class BoxRules {
  private BoxRules() {}

  /** {@code (λp. M) N ⟶ let p = N in M}. The body joins the box of the application. */
  static void apply(Net net, int apply, int lambda) {
    net.boxes().move(lambda, net.boxes().of(apply));
    net.link(net.peer(apply, 1), net.peer(lambda, 1));
    net.link(net.peer(apply, 2), net.peer(lambda, 2));
    net.remove(lambda);
    net.remove(apply);
  }

  /** {@code copy(λp. M) ⟶ λp. M, λp. M}, with a copy on each wire that enters the box. */
  static void copy(Net net, int copy, int lambda) {
    int box = net.boxes().of(copy);
    net.boxes().move(lambda, box);
    BoxContents body = new BoxContents(net, lambda, 2);
    IntUnaryOperator twin = body.repeat(net, box);
    for (int port : body.entering()) {
      int node = Wires.consume(net, net.agent(copy), box, net.tone(copy), net.peer(port));
      net.link(net.port(node, 1), port);
      net.link(net.port(node, 2), twin.applyAsInt(port));
    }
    int value = net.port(lambda, 0);
    net.link(value, net.peer(copy, 1));
    net.link(twin.applyAsInt(value), net.peer(copy, 2));
    net.remove(copy);
  }

  /** {@code erase(λp. M) ⟶} an eraser on each wire that enters the box. */
  static void erase(Net net, int eraser, int lambda) {
    new BoxContents(net, lambda, 2).erase(net.boxes().of(eraser), net.tone(eraser));
    net.remove(lambda);
    net.remove(eraser);
  }

  /** {@code if r then M else N ⟶ M} unless r is 0, with an eraser on each wire that enters N. */
  static void branch(Net net, int branch, int number) {
    int taken = net.real(number) != 0 ? 2 : 3;
    new BoxContents(net, branch, 5 - taken).erase(net.boxes().of(branch), net.tone(branch));
    net.link(net.peer(branch, taken), net.peer(branch, Agents.RESULT));
    net.remove(number);
    net.remove(branch);
  }
}
