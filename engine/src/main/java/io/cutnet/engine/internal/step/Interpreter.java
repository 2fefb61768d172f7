package io.cutnet.engine.internal.step;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.rule.Expr;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleFailure;
import io.cutnet.engine.internal.rule.Template;

/** Carries out one rule on a net, by reading its template. */
final class Interpreter {
  private final Net net;
  private final NetValues values;
  private long[] variables = new long[8];

  /** By end of the template: the port of the net that it stands for. */
  private int[] ports = new int[32];

  Interpreter(Net net, NetValues values) {
    this.net = net;
    this.values = values;
  }

  /** What is linked to a port of the redex. */
  int outer(Rule rule, int left, int right, int port) {
    int leftPorts = rule.left().arity();
    return port < leftPorts ? net.peer(left, port + 1) : net.peer(right, port - leftPorts + 1);
  }

  /** The first attribute whose number has not arrived, or -1. */
  int missingAttribute(Rule rule, int left, int right) {
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      int peer = outer(rule, left, right, port);
      Agent found = net.agent(net.node(peer));
      if (found.kind() != Agent.Kind.NUMBER) {
        if (net.isPrincipal(peer) && found != Agent.FREE) {
          throw RuleFailure.notANumber(rule, port, found);
        }
        return port;
      }
    }
    return -1;
  }

  void apply(Rule rule, int left, int right) {
    int subject = net.subject(right);
    if (variables.length < rule.variables()) {
      variables = new long[rule.variables()];
    }
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      int number = net.node(outer(rule, left, subject, port));
      variables[port] = net.payload(number);
      net.remove(number);
    }
    variables[rule.ports()] = net.payload(subject);
    if (rule.right().isValue()) {
      applyToValue(rule, left, right);
      return;
    }
    Template template;
    int keeper;
    try {
      template = rule.select(variables);
      keeper = addNodes(template, left, subject);
    } catch (ArithmeticException e) {
      throw RuleFailure.divisionByZero(rule);
    }
    // Ports of the redex are read as the links are made, so wires between them come out right.
    for (int end = 0; end < template.ends(); end++) {
      int mate = template.mate(end);
      if (end < mate) {
        net.link(
            end < rule.ports() ? outer(rule, left, subject, end) : ports[end],
            mate < rule.ports() ? outer(rule, left, subject, mate) : ports[mate]);
      }
    }
    if (keeper != Net.NONE) {
      net.link(net.port(subject, 1), net.peer(keeper, 0));
      net.remove(keeper);
      net.setPayload(subject, net.payload(subject) + template.references() - 1);
    } else if (subject != right) {
      net.remove(subject);
    }
    net.remove(right);
    net.remove(left);
  }

  private void applyToValue(Rule rule, int left, int right) {
    if (rule.compared() != Net.NONE) {
      int other = net.node(net.peer(left, rule.compared() + 1));
      variables[rule.ports()] = values.equal(right, other) ? 1 : 0;
    }
    Template template = rule.select(variables);
    addNodes(template, left, Net.NONE);
    int operand = net.port(left, 0);
    int leftPorts = rule.left().arity();
    boolean alone = template.references() == 0 && values.isUnique(right);
    for (int slot = 1; slot <= rule.right().arity(); slot++) {
      int part = net.port(net.subject(right), slot);
      ports[leftPorts + slot - 1] = alone ? values.take(part) : values.copy(part);
    }
    for (int i = 0, toMake = template.references(); toMake > 0; i++) {
      if (template.agent(i) == Agent.REFERENCE) {
        ports[template.end(i, 0)] = --toMake > 0 ? values.copy(operand) : values.take(operand);
      }
    }
    values.erase(operand);
    for (int port = 0; port < leftPorts; port++) {
      ports[port] = net.peer(left, port + 1);
    }
    values.fired(left);
    net.remove(left);
    for (int end = 0; end < template.ends(); end++) {
      net.link(ports[end], ports[template.mate(end)]);
    }
    announce(rule, template);
  }

  /**
   * What is told of last fires first: erasers, or they would pile up behind a loop, then the other
   * new nodes in their order, and then whoever waited for the result.
   */
  private void announce(Rule rule, Template template) {
    for (int slot = rule.left().arity(); slot >= 1; slot--) {
      if (rule.left().isOutput(slot)) {
        values.arrived(net.node(ports[slot - 1]));
      }
    }
    for (boolean erasers : new boolean[] {false, true}) {
      for (int node = template.size() - 1; node >= 0; node--) {
        if ((template.agent(node).arity() == 0) == erasers) {
          values.arrived(net.node(ports[template.end(node, 0)]));
        }
      }
    }
  }

  /**
   * Adds the new nodes, and returns the one that stands for {@link Template#KEEP}, if any.
   *
   * @param right the node that references are to, or none if they are left to the caller
   */
  private int addNodes(Template template, int left, int right) {
    if (ports.length < template.ends()) {
      ports = new int[template.ends()];
    }
    int box = net.boxes().of(left);
    Tone inherited = net.tone(left);
    Net model = template.net();
    int keeper = Net.NONE;
    for (int i = 0; i < template.size(); i++) {
      Agent agent = template.agent(i);
      if (agent == Agent.REFERENCE && right == Net.NONE) {
        continue;
      }
      int node = net.add(agent, box);
      int source = template.source(i);
      Expr value = template.value(i);
      if (value != null) {
        net.setPayload(node, value.evaluate(variables));
      } else {
        net.setNote(node, model.note(source));
      }
      net.setTone(node, model.tone(source) == Tone.PRIMAL ? inherited : model.tone(source));
      for (int slot = 0; slot <= agent.arity(); slot++) {
        ports[template.end(i, slot)] = net.port(node, slot);
        net.setLabel(net.port(node, slot), model.label(model.port(source, slot)));
      }
      if (agent == Template.KEEP) {
        keeper = node;
      } else if (agent == Agent.REFERENCE) {
        net.setPayload(node, right);
      } else if (agent.kind() == Agent.Kind.SHARED && !agent.isValue()) {
        int reference = net.add(Agent.REFERENCE, box);
        net.setPayload(reference, node);
        net.setPayload(node, 1);
        ports[template.end(i, 0)] = net.port(reference, 0);
      }
    }
    return keeper;
  }
}
