package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Wiring;
import io.cutnet.engine.internal.notation.Statement.Binding;
import io.cutnet.engine.internal.notation.Statement.Body;
import io.cutnet.engine.internal.notation.Statement.Connection;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.RightSide;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Turns one checked body into nodes and wires: those of a right-hand side, or of the net. */
final class Assembler {
  private static final long[] NO_VARIABLES = {};

  private final Rulebook rulebook;
  private final Wiring wiring;
  private final Net net;
  private final Site site;
  private final Map<String, Expr> integers;

  /** By name: the end that its next occurrence takes. */
  private final Map<String, Integer> ends = new LinkedHashMap<>();

  Assembler(Rulebook rulebook, Wiring wiring, Site site, Map<String, Expr> attributes) {
    this.rulebook = rulebook;
    this.wiring = wiring;
    this.net = wiring.net();
    this.site = site;
    this.integers = new HashMap<>(attributes);
  }

  /** The names with one end so far, in the order written, and their other ends. */
  Map<String, Integer> ends() {
    return ends;
  }

  void add(Body body) {
    for (Binding binding : body.bindings()) {
      Expr value = expression(binding.value());
      integers.put(
          binding.name().text(), wiring instanceof RightSide side ? side.bind(value) : value);
    }
    for (Connection connection : body.connections()) {
      wiring.link(end(connection.left()), end(connection.right()));
    }
  }

  private int end(Tree root) {
    IntArrayList stack = new IntArrayList();
    for (Tree term : Tree.bottomUp(root, false)) {
      if (term instanceof Tree.Node node) {
        int[] parts = new int[node.parts().size()];
        for (int i = parts.length - 1; i >= 0; i--) {
          parts[i] = stack.removeAtIndex(stack.size() - 1);
        }
        stack.add(node(node, parts));
      } else if (isWire(term)) {
        stack.add(wire(((Tree.Name) term).text()));
      } else if (wiring instanceof RightSide side) {
        stack.add(side.number(Agent.INTEGER, expression(term)));
      } else if (term instanceof Tree.Numeral numeral) {
        stack.add(wiring.integer(numeral.value()));
      } else {
        stack.add(wiring.integer(expression(term).evaluate(NO_VARIABLES)));
      }
    }
    return stack.getFirst();
  }

  private boolean isWire(Tree term) {
    return term instanceof Tree.Name name && !integers.containsKey(name.text());
  }

  private int wire(String name) {
    Integer end = ends.remove(name);
    if (end == null) {
      end = wiring.wire();
      ends.put(name, end);
    }
    return end;
  }

  private int node(Tree.Node term, int[] parts) {
    Site here = site.movedTo(term.at());
    Agent agent = rulebook.agent(term.agent(), here);
    int port = wiring.make(agent, parts);
    int node = net.node(port);
    if (agent.kind() == Agent.Kind.FUNCTION) {
      net.setNote(node, here);
    }
    for (int i = 0; rulebook.labelsWires() && i < parts.length; i++) {
      Tree part = term.parts().get(i);
      if (isWire(part)) {
        net.setLabel(net.port(node, i + 1), ((Tree.Name) part).text());
      }
    }
    return port;
  }

  private Expr expression(Tree root) {
    return expression(root, integers, rulebook.dice(), site);
  }

  /** Outside a rule each step is worked out at once, so the result is a constant. */
  static Expr expression(Tree root, Map<String, Expr> integers, Dice dice, Site site) {
    Deque<Expr> stack = new ArrayDeque<>();
    for (Tree term : Tree.bottomUp(root, true)) {
      Expr value;
      if (term instanceof Tree.Numeral numeral) {
        value = new Expr.Constant(numeral.value());
      } else if (term instanceof Tree.Name name) {
        value = Objects.requireNonNull(integers.get(name.text()));
      } else if (term instanceof Tree.Operation operation) {
        Expr right = stack.pop();
        value = new Expr.Binary(operation.operator(), stack.pop(), right);
      } else {
        value = new Expr.Call(dice, stack.pop());
      }
      try {
        stack.push(site.rule() == null ? new Expr.Constant(value.evaluate(NO_VARIABLES)) : value);
      } catch (ArithmeticException e) {
        throw site.movedTo(term.at()).error(Kind.INPUT, "the net divides by zero");
      }
    }
    return stack.pop();
  }
}
