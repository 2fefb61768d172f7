package io.cutnet.engine.internal;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Wiring;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Operator;
import io.cutnet.engine.internal.rule.RightSide;
import io.cutnet.engine.internal.rule.RuleBuilder;
import io.cutnet.engine.internal.rule.RuleSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Rules and nets wired at random, with no regard for inputs, outputs or sense. */
final class RandomSystem {
  private static final Operator[] TOTAL = {
    Operator.ADD,
    Operator.SUBTRACT,
    Operator.MULTIPLY,
    Operator.EQUAL,
    Operator.NOT_EQUAL,
    Operator.LESS,
    Operator.AT_MOST,
    Operator.GREATER,
    Operator.AT_LEAST,
    Operator.AND,
    Operator.OR
  };
  private static final long[] NUMBERS = {0, 1, 2, -3, Long.MAX_VALUE, Long.MIN_VALUE, 1L << 62};

  final RuleSet rules = new RuleSet(false);
  private final Random random;
  private final List<Agent> agents = new ArrayList<>();

  /** Holds a number at port 1, wherever it is made. */
  private final Agent tagged = Agent.function("tagged", 2);

  RandomSystem(long seed) {
    random = new Random(seed);
    agents.add(Agent.constructor("c", 0));
    for (int i = 0; i < 5; i++) {
      int arity = random.nextInt(4);
      agents.add(i < 2 ? Agent.constructor("c" + i, arity) : Agent.function("f" + i, arity));
    }
    agents.add(tagged);
    agents.add(Agent.INTEGER);
    for (int i = 0; i < agents.size() - 1; i++) {
      // A rule for two equal agents would have to be symmetric.
      for (int k = i + 1; k < agents.size(); k++) {
        boolean swap = agents.get(k) != Agent.INTEGER && random.nextBoolean();
        addRule(agents.get(swap ? k : i), agents.get(swap ? i : k));
      }
    }
  }

  private void addRule(Agent left, Agent right) {
    RuleBuilder rule = new RuleBuilder(left + " >< " + right, left, right);
    List<Expr> numbers = new ArrayList<>();
    if (left == tagged) {
      numbers.add(rule.leftAttribute(1));
    }
    if (right == tagged) {
      numbers.add(rule.rightAttribute(1));
    }
    if (right == Agent.INTEGER) {
      numbers.add(rule.rightNumber());
    }
    for (int clauses = numbers.isEmpty() ? 0 : random.nextInt(3); clauses >= 0; clauses--) {
      RightSide side = clauses == 0 ? rule.otherwise() : rule.when(expression(numbers, 2));
      List<Expr> known = new ArrayList<>(numbers);
      known.add(side.bind(expression(numbers, 1)));
      List<Integer> ends = new ArrayList<>();
      for (int slot = left == tagged ? 2 : 1; slot <= left.arity(); slot++) {
        ends.add(side.left(slot));
      }
      for (int slot = right == tagged ? 2 : 1; slot <= right.arity(); slot++) {
        ends.add(side.right(slot));
      }
      wire(side, ends, random.nextInt(4), known);
    }
    rules.add(rule.build());
  }

  private Expr expression(List<Expr> numbers, int depth) {
    if (depth > 0 && random.nextBoolean()) {
      return new Expr.Binary(
          TOTAL[random.nextInt(TOTAL.length)],
          expression(numbers, depth - 1),
          expression(numbers, depth - 1));
    }
    return numbers.isEmpty() || random.nextInt(3) == 0
        ? new Expr.Constant(NUMBERS[random.nextInt(NUMBERS.length)])
        : numbers.get(random.nextInt(numbers.size()));
  }

  private int number(Wiring wiring, List<Expr> numbers) {
    return wiring instanceof RightSide side
        ? side.number(Agent.INTEGER, expression(numbers, 2))
        : wiring.integer(NUMBERS[random.nextInt(NUMBERS.length)]);
  }

  private void wire(Wiring wiring, List<Integer> ends, int nodes, List<Expr> numbers) {
    Net net = wiring.net();
    for (int i = 0; i < nodes; i++) {
      Agent agent = agents.get(random.nextInt(agents.size()));
      if (agent == Agent.INTEGER) {
        ends.add(number(wiring, numbers));
        continue;
      }
      int node = net.add(agent);
      for (int slot = 0; slot <= agent.arity(); slot++) {
        if (agent == tagged && slot == 1) {
          wiring.link(net.port(node, 1), number(wiring, numbers));
        } else {
          ends.add(net.port(node, slot));
        }
      }
    }
    if (ends.size() % 2 == 1) {
      ends.add(wiring.make(agents.get(0)));
    }
    Collections.shuffle(ends, random);
    for (int i = 0; i < ends.size(); i += 2) {
      wiring.link(ends.get(i), ends.get(i + 1));
    }
  }

  /** A net whose first {@code free} nodes are its loose ends. */
  Net net(int free, int nodes) {
    Wiring wiring = new Wiring(new Net());
    List<Integer> ends = new ArrayList<>();
    for (int i = 0; i < free; i++) {
      ends.add(wiring.make(Agent.FREE));
    }
    wire(wiring, ends, nodes, List.of());
    return wiring.net();
  }

  /** The trees under the loose ends, as text in which wires are numbered as they are met. */
  static String describe(Net net, List<Integer> freeNodes) {
    StringBuilder text = new StringBuilder();
    List<Integer> wires = new ArrayList<>();
    List<Integer> pending = new ArrayList<>();
    for (int node : freeNodes) {
      pending.add(net.port(node, 0));
    }
    while (!pending.isEmpty()) {
      int port = pending.remove(pending.size() - 1);
      int peer = net.peer(port);
      int node = net.node(peer);
      if (!net.isPrincipal(peer) || net.agent(node) == Agent.FREE) {
        if (!wires.contains(peer)) {
          wires.add(port);
        }
        text.append(" w").append(Math.max(wires.indexOf(peer), wires.indexOf(port)));
        continue;
      }
      text.append(' ').append(net.agent(node)).append(':').append(net.payload(node));
      for (int slot = 1; slot <= net.agent(node).arity(); slot++) {
        pending.add(net.port(node, slot));
      }
    }
    return text.toString();
  }
}
