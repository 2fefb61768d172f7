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
  private long[] variables = new long[8];

  /** By end of the template: the port of the net that it stands for. */
  private int[] ports = new int[32];

  Interpreter(Net net) {
    this.net = net;
  }

  /** The node that a rule sees: a reference stands for its shared node. */
  int subject(int node) {
    return net.agent(node) == Agent.REFERENCE ? (int) net.payload(node) : node;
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
    int subject = subject(right);
    if (variables.length < rule.variables()) {
      variables = new long[rule.variables()];
    }
    for (int port = rule.nextAttribute(0); port >= 0; port = rule.nextAttribute(port + 1)) {
      int number = net.node(outer(rule, left, subject, port));
      variables[port] = net.payload(number);
      net.remove(number);
    }
    variables[rule.ports()] = net.payload(subject);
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

  /** Adds the new nodes, and returns the one that stands for {@link Template#KEEP}, if any. */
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
      } else if (agent.kind() == Agent.Kind.SHARED) {
        int reference = net.add(Agent.REFERENCE, box);
        net.setPayload(reference, node);
        net.setPayload(node, 1);
        ports[template.end(i, 0)] = net.port(reference, 0);
      }
    }
    return keeper;
  }
}
