package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * Infers through which ports of a function its results leave, from the wires of the rules: each
 * runs from an output to an input. A wrong guess costs time and nothing else.
 */
final class Polarity {
  private static final int OUT = 1;
  private static final int IN = -1;

  /** By agent and slot: {@link #OUT}, {@link #IN}, or 0 while unknown. */
  private final Map<Agent, int[]> directions = new HashMap<>();

  Polarity(Collection<Rule> rules) {
    spread(rules);
    // That the ports of data hold data is the weaker evidence, so it comes second.
    for (Map.Entry<Agent, int[]> entry : directions.entrySet()) {
      int[] slots = entry.getValue();
      for (int slot = 1; slot < slots.length; slot++) {
        slots[slot] = entry.getKey().kind() == Agent.Kind.FUNCTION ? slots[slot] : IN;
      }
    }
    spread(rules);
  }

  boolean isOutput(Agent agent, int slot) {
    return slot > 0 && agent.kind() == Agent.Kind.FUNCTION && slots(agent)[slot] == OUT;
  }

  BitSet outputs(Agent agent) {
    BitSet outputs = new BitSet();
    for (int slot = 1; slot <= agent.arity(); slot++) {
      outputs.set(slot, isOutput(agent, slot));
    }
    return outputs;
  }

  private int[] slots(Agent agent) {
    int[] slots = directions.get(agent);
    if (slots == null) {
      slots = new int[agent.arity() + 1];
      boolean declared = false;
      for (int slot = 1; slot < slots.length; slot++) {
        declared |= agent.isOutput(slot);
      }
      for (int slot = 0; slot < (declared ? slots.length : 1); slot++) {
        slots[slot] = agent.isOutput(slot) && agent != Template.KEEP ? OUT : IN;
      }
      directions.put(agent, slots);
    }
    return slots;
  }

  private void spread(Collection<Rule> rules) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Rule rule : rules) {
        for (Rule.Clause clause : rule.clauses()) {
          for (int end = 0; end < clause.template().ends(); end++) {
            changed |= learn(rule, clause.template(), end);
          }
        }
      }
    }
  }

  private boolean learn(Rule rule, Template template, int end) {
    int[] slots = slots(agent(rule, template, end));
    int slot = slot(rule, template, end);
    if (slots[slot] != 0 || agent(rule, template, end).kind() != Agent.Kind.FUNCTION) {
      return false;
    }
    int mate = template.mate(end);
    if (mate == Net.NONE) {
      slots[slot] = IN;
    } else {
      // Seen from the right-hand side, a port of the redex faces the other way.
      int turn = (end < rule.ports()) == (mate < rule.ports()) ? -1 : 1;
      slots[slot] = turn * slots(agent(rule, template, mate))[slot(rule, template, mate)];
    }
    return slots[slot] != 0;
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
