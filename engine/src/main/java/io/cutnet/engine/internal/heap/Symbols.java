package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.Template;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The agents that a packed heap can hold, and their keys. It has one kind of number. */
public final class Symbols {
  private final List<Agent> agents = new ArrayList<>();
  private final Map<Agent, Integer> keys = new HashMap<>();
  private final Map<Agent, BitSet> outputs = new HashMap<>();
  private Agent number = Agent.INTEGER;

  /** Gives an agent a key if it needs one, unless it is a second kind of number. */
  public void add(Agent agent) {
    if (agent.kind() == Agent.Kind.NUMBER && !keys.containsKey(number)) {
      number = agent;
    }
    if (!has(agent) && (agent.kind() != Agent.Kind.NUMBER || agent == number)) {
      keys.put(agent, Word.FIRST_AGENT + 2 * agents.size());
      agents.add(agent);
    }
  }

  public boolean has(Agent agent) {
    return !hasKey(agent) || keys.containsKey(agent);
  }

  /** Whether a rule has templates, and the heap can hold all that they make. */
  public boolean canRun(Rule rule) {
    for (Rule.Clause clause : rule.clauses()) {
      for (int node = 0; node < clause.template().size(); node++) {
        if (!has(clause.template().agent(node))) {
          return false;
        }
      }
    }
    return rule.rewrite() == null;
  }

  private static boolean hasKey(Agent agent) {
    return switch (agent.kind()) {
      case FUNCTION, SHARED, NUMBER -> true;
      case CONSTRUCTOR -> agent != Template.KEEP;
      case FREE, REFERENCE -> false;
    };
  }

  /** Records the auxiliary ports through which a function's results leave. */
  public void setOutputs(Agent agent, BitSet slots) {
    outputs.put(agent, slots);
  }

  boolean isOutput(Agent agent, int slot) {
    BitSet slots = outputs.get(agent);
    return slots != null && slots.get(slot);
  }

  public Agent number() {
    return number;
  }

  /** The agents with keys, in the order they were added. */
  public List<Agent> agents() {
    return agents;
  }

  /** The key of an agent that was added. The words of numbers do not use theirs. */
  public int key(Agent agent) {
    return Objects.requireNonNull(keys.get(agent));
  }

  /** The agent of a word that is not a wire. */
  Agent agent(long word) {
    return Word.isNumber(word) ? number : agents.get((Word.key(word) - Word.FIRST_AGENT) / 2);
  }

  /** The words in an agent's cell. A shared node has its content, then its count of references. */
  public static int cellSize(Agent agent) {
    return agent.kind() == Agent.Kind.SHARED ? 2 : agent.arity();
  }

  long encode(long payload) {
    return number == Agent.REAL ? Word.fromReal(payload) : payload;
  }

  long decode(long stored) {
    return number == Agent.REAL ? Word.toReal(stored) : stored;
  }
}
