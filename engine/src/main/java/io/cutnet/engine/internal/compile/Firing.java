package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import org.objectweb.asm.Label;

/** One rule applied to one pair of a sketch: first its checks, then any one of its clauses. */
final class Firing {
  private final WorkerClass unit;
  private final Code code;
  private final Cells cells;
  private final Rule rule;
  private final int left;
  private final int right;
  private final Expressions expressions;

  /** The right node may be a leaf, if it is known to be a number. */
  Firing(WorkerClass unit, Code code, Cells cells, Rule rule, Sketch sketch, int host) {
    this.unit = unit;
    this.code = code;
    this.cells = cells;
    this.rule = rule;
    int operand = sketch.net.partner(host);
    left = sketch.net.agent(host) == rule.left() ? host : operand;
    right = left == host ? operand : host;
    expressions = new Expressions(unit, code, rule);
  }

  private int outer(Sketch sketch, int port) {
    int leftPorts = rule.left().arity();
    return port < leftPorts
        ? sketch.net.peer(left, port + 1)
        : sketch.net.peer(right, port - leftPorts + 1);
  }

  /** Whether every attribute is a number leaf or, if {@code words}, a leaf that may be one. */
  boolean attributesAre(Sketch sketch, boolean words) {
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      Agent found = sketch.agentAt(outer(sketch, port));
      if (found != Sketch.NUMBER && !(words && found == Sketch.WORD)) {
        return false;
      }
    }
    return true;
  }

  /** Jumps away, with nothing consumed, unless each attribute is a number. */
  void check(Sketch sketch, Label otherwise) {
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      if (sketch.agentAt(outer(sketch, port)) == Sketch.WORD) {
        code.jumpUnlessNumber(sketch.localAt(outer(sketch, port)), otherwise);
      }
    }
  }

  /** Counts the rewrite and consumes its numbers. */
  void begin(Sketch sketch) {
    unit.count(code, rule);
    sketch.fired.add(rule);
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      expressions.define(port, cells.takeNumber(sketch, outer(sketch, port)));
    }
    if (rule.right().kind() == Agent.Kind.NUMBER) {
      expressions.define(rule.ports(), cells.takeNumber(sketch, sketch.net.port(right, 0)));
      return;
    }
    if (rule.right().kind() == Agent.Kind.SHARED) {
      code.read(cells.addressOf(sketch, (int) sketch.net.payload(right)), 1);
    } else {
      code.lconst(0);
    }
    expressions.define(rule.ports(), code.storeLong(sketch.newLong()));
  }

  void jumpUnless(Expr guard, Label otherwise) {
    expressions.jump(guard, false, otherwise);
  }

  /** Replaces the pair by the clause's right-hand side. */
  void apply(Sketch sketch, Rule.Clause clause) {
    for (int i = 0; i < clause.bindings().size(); i++) {
      expressions.push(clause.bindings().get(i));
      expressions.define(rule.ports() + 1 + i, code.storeLong(sketch.newLong()));
    }
    Net net = sketch.net;
    Template template = clause.template();
    int[] ports = addNodes(sketch, template);
    for (int end = 0; end < template.ends(); end++) {
      int mate = template.mate(end);
      if (end < mate) {
        net.link(
            end < rule.ports() ? outer(sketch, end) : ports[end],
            mate < rule.ports() ? outer(sketch, mate) : ports[mate]);
      }
    }
    if (rule.right().kind() == Agent.Kind.SHARED && !template.keeps()) {
      sketch.spares.add(new Sketch.Spare(2, cells.addressOf(sketch, (int) net.payload(right))));
    }
    if (rule.right().kind() != Agent.Kind.NUMBER) {
      net.remove(right);
    }
    net.remove(left);
  }

  /** Adds the new nodes, and gives the port for each of their ends. */
  private int[] addNodes(Sketch sketch, Template template) {
    Net net = sketch.net;
    int[] ports = new int[template.ends()];
    int store = Net.NONE;
    if (template.keeps()) {
      store = net.add(Agent.function("store", template.references()).meaning(Sketch.STORE));
      net.setPayload(store, net.payload(right));
    }
    int references = 0;
    for (int i = 0; i < template.size(); i++) {
      Agent agent = template.agent(i);
      Expr value = template.value(i);
      int end = template.end(i, 0);
      if (value != null) {
        expressions.push(value);
        ports[end] = sketch.leaf(Sketch.NUMBER, code.storeLong(sketch.newLong()));
      } else if (agent == Template.KEEP) {
        ports[end] = net.port(store, 0);
      } else if (agent == Agent.REFERENCE) {
        ports[end] = net.port(store, ++references);
      } else {
        int node = net.add(agent);
        for (int slot = 0; slot <= agent.arity(); slot++) {
          ports[end + slot] = net.port(node, slot);
        }
      }
    }
    return ports;
  }
}
