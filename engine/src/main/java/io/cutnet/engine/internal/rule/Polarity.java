package io.cutnet.engine.internal.rule;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Infers through which ports of a function values enter and leave. A wrong guess costs time and
 * nothing else.
 *
 * <p>Each wire runs from an output to an input. A wire between two ports of functions ties their
 * directions together, and any other is a vote on one. The ports of an <em>undirected</em> agent,
 * which never meets data, get no direction, and neither do those of data.
 */
public final class Polarity {
  /** The weights of votes. Tuples count least, since they are also patterns and applications. */
  private static final int CERTAIN = 8;

  private static final int LIKELY = 4;
  private static final int PLAUSIBLE = 2;

  /** A port whose direction is to be found, in a union-find forest with parities. */
  private static final class Port {
    Port parent = this;

    /** 1 if it has the direction of its parent, -1 if the opposite. */
    int parity = 1;

    /** At a root: the votes that it is an output, less those against. */
    int votes;

    int size = 1;
  }

  private final Set<Agent> directed = new HashSet<>();
  private final Set<Agent> matchingThemselves = new HashSet<>();
  private final Map<Agent, Port[]> ports = new HashMap<>();

  public Polarity(Collection<Rule> rules) {
    for (Rule rule : rules) {
      if (isFunction(rule.left()) != isFunction(rule.right())) {
        addFunction(isFunction(rule.left()) ? rule.left() : rule.right());
      } else if (rule.left() == rule.right()) {
        matchingThemselves.add(rule.left());
      }
    }
    for (Rule rule : rules) {
      // Where two functions meet, as when one is copied, values do not flow the usual way.
      boolean usual = !isFunction(rule.left()) || !isFunction(rule.right());
      for (Rule.Clause clause : usual ? rule.clauses() : List.<Rule.Clause>of()) {
        for (int end = 0; end < clause.template().ends(); end++) {
          learn(rule, clause.template(), end);
        }
      }
    }
  }

  private void addFunction(Agent agent) {
    if (directed.add(agent) && !isDeclared(agent)) {
      Port[] slots = new Port[agent.arity() + 1];
      for (int slot = 1; slot < slots.length; slot++) {
        slots[slot] = new Port();
        // By custom, the result comes first.
        slots[slot].votes = slot == 1 ? 1 : 0;
      }
      ports.put(agent, slots);
    }
  }

  public boolean isOutput(Agent agent, int slot) {
    return direction(agent, slot) > 0;
  }

  public boolean isInput(Agent agent, int slot) {
    return direction(agent, slot) < 0;
  }

  /** Whether an agent is a function that takes data at its principal port. */
  public boolean isDirected(Agent agent) {
    return isFunction(agent) && (directed.contains(agent) || isDeclared(agent));
  }

  /** 1 for an auxiliary port that is an output, -1 for an input, and 0 if it is not known. */
  public int direction(Agent agent, int slot) {
    if (slot == 0 || !isFunction(agent)) {
      return slot > 0 && agent.isValue() ? -1 : 0;
    }
    Port[] slots = ports.get(agent);
    if (slots == null) {
      return !isDeclared(agent) ? 0 : agent.isOutput(slot) ? 1 : -1;
    }
    return parity(slots[slot]) * Integer.signum(root(slots[slot]).votes);
  }

  private static boolean isFunction(Agent agent) {
    return agent.kind() == Agent.Kind.FUNCTION;
  }

  private static boolean isDeclared(Agent agent) {
    for (int slot = 1; slot <= Math.min(agent.arity(), Long.SIZE); slot++) {
      if (agent.isOutput(slot)) {
        return true;
      }
    }
    return false;
  }

  private static Port root(Port port) {
    Port at = port;
    while (at.parent != at) {
      at = at.parent;
    }
    return at;
  }

  private static int parity(Port port) {
    int parity = 1;
    for (Port at = port; at.parent != at; at = at.parent) {
      parity *= at.parity;
    }
    return parity;
  }

  private void learn(Rule rule, Template template, int end) {
    Port[] slots = ports.get(agent(rule, template, end));
    int slot = slot(rule, template, end);
    if (slots == null || slot == 0) {
      return;
    }
    Port port = slots[slot];
    int mate = template.mate(end);
    if (mate == Net.NONE) {
      root(port).votes -= parity(port) * 4 * CERTAIN;
      return;
    }
    // Seen from the right-hand side, a port of the redex faces the other way.
    int turn = (end < rule.ports()) == (mate < rule.ports()) ? -1 : 1;
    Agent other = agent(rule, template, mate);
    int otherSlot = slot(rule, template, mate);
    Port[] otherSlots = ports.get(other);
    if (end >= rule.ports() && mayBePattern(template, mate)) {
      return;
    } else if (otherSlots == null || otherSlot == 0) {
      root(port).votes += parity(port) * turn * giving(other, otherSlot, mate < rule.ports());
    } else {
      tie(port, otherSlots[otherSlot], turn);
    }
  }

  /** Whether an end is the top of a tuple of new wires, which may as well take a result apart. */
  private boolean mayBePattern(Template template, int end) {
    if (end < template.outerPorts() || template.slot(end) != 0) {
      return false;
    }
    Agent agent = template.agent(template.node(end));
    boolean wires = agent.arity() > 0 && !isFunction(agent) && matchingThemselves.contains(agent);
    for (int slot = 1; wires && slot <= agent.arity(); slot++) {
      int part = template.mate(end + slot);
      wires =
          part >= template.outerPorts()
              && (template.slot(part) > 0 || isFunction(template.agent(template.node(part))));
    }
    return wires;
  }

  /** How surely a value leaves by a port whose direction is not sought; negative if it enters. */
  private int giving(Agent agent, int slot, boolean inRedex) {
    if (agent == Template.KEEP) {
      return -LIKELY;
    } else if (agent.kind() == Agent.Kind.NUMBER) {
      return CERTAIN;
    } else if (isFunction(agent)) {
      return slot > 0 ? CERTAIN * direction(agent, slot) : isDirected(agent) ? -LIKELY : 0;
    }
    boolean tuple = agent.arity() > 0 && matchingThemselves.contains(agent);
    if (slot == 0) {
      return tuple ? PLAUSIBLE : LIKELY;
    }
    return inRedex || !tuple ? -PLAUSIBLE : 0;
  }

  private static void tie(Port one, Port other, int parity) {
    Port small = root(one).size <= root(other).size ? root(one) : root(other);
    Port large = small == root(one) ? root(other) : root(one);
    if (small != large) {
      small.parity = parity(one) * parity(other) * parity;
      small.parent = large;
      large.votes += small.parity * small.votes;
      large.size += small.size;
    }
  }

  private static Agent agent(Rule rule, Template template, int end) {
    if (end >= rule.ports()) {
      return template.agent(template.node(end));
    }
    return end < rule.left().arity() ? rule.left() : rule.right();
  }

  private static int slot(Rule rule, Template template, int end) {
    if (end >= rule.ports()) {
      return template.slot(end);
    }
    return 1 + (end < rule.left().arity() ? end : end - rule.left().arity());
  }
}
