package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The keys of the agents in a packed heap, given out as they are needed, to any thread. A heap has
 * one kind of number: the first that is {@linkplain #admits admitted}.
 */
public final class Symbols {
  private final boolean sharing;
  private final Map<Agent, Integer> keys = new HashMap<>();

  /** By index. */
  private volatile @Nullable Agent[] agents = new Agent[64];

  private volatile int[] arities = new int[64];
  private volatile @Nullable Agent number;

  /**
   * Starts with no agent.
   *
   * @param sharing whether the heap may hold shared nodes
   */
  public Symbols(boolean sharing) {
    this.sharing = sharing;
  }

  /** Whether the heap can hold nodes of an agent. */
  public synchronized boolean admits(Agent agent) {
    if (agent.kind() == Agent.Kind.NUMBER && number == null) {
      number = agent;
    }
    return agent.kind() == Agent.Kind.NUMBER
        ? agent == number
        : sharing || agent.kind() != Agent.Kind.SHARED;
  }

  /** Whether a rule has templates, and the heap can hold all that they make. */
  public boolean canRun(Rule rule) {
    for (Rule.Clause clause : rule.clauses()) {
      for (int node = 0; node < clause.template().size(); node++) {
        if (!admits(clause.template().agent(node))) {
          return false;
        }
      }
    }
    return rule.rewrite() == null;
  }

  /** The kind of number, once there is one. */
  public @Nullable Agent number() {
    return number;
  }

  /** The key of an agent that is not a number. */
  public synchronized int key(Agent agent) {
    Integer key = keys.get(agent);
    if (key == null) {
      int index = Word.FIRST_AGENT + keys.size();
      @Nullable Agent[] all = index < agents.length ? agents : Arrays.copyOf(agents, 2 * index);
      all[index] = agent;
      agents = all;
      int[] ports = index < arities.length ? arities : Arrays.copyOf(arities, 2 * index);
      ports[index] = agent.arity();
      arities = ports;
      key = Word.keyOf(index, agent.kind() == Agent.Kind.FUNCTION);
      keys.put(agent, key);
    }
    return key;
  }

  /** Every {@linkplain Word#index index} so far is below this. */
  synchronized int indices() {
    return Word.FIRST_AGENT + keys.size();
  }

  /** The agent with an {@linkplain Word#index index}, or null if that is no agent's. */
  public @Nullable Agent at(int index) {
    return index == Word.index(Word.LARGE) ? number : agents[index];
  }

  /** The agent of a node. */
  Agent agent(long word) {
    return Objects.requireNonNull(at(Word.index(word)));
  }

  /** The number of auxiliary ports of each agent so far, by its index. */
  int[] arities() {
    return arities;
  }

  /** The words in an agent's cell. */
  public static int cellSize(Agent agent) {
    return offset(agent, agent.arity() + 1);
  }

  /** Where an auxiliary port lies in its cell. A shared node has its count of references first. */
  public static int offset(Agent agent, int slot) {
    return agent.kind() == Agent.Kind.SHARED ? slot : slot - 1;
  }

  long encode(long payload) {
    return number == Agent.REAL ? Word.fromReal(payload) : payload;
  }

  long decode(long stored) {
    return number == Agent.REAL ? Word.toReal(stored) : stored;
  }
}
