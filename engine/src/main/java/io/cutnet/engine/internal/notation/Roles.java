package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Tells functions from constructors by the pairs that rules match. Whatever meets a constructor is
 * a function, so the constructors are chosen one by one: numbers, tuples and lists; then whatever a
 * known function meets; then the likeliest of the rest. An agent that meets itself copies or
 * erases, as Dup and Eraser do: it is a function, and says nothing of what it meets.
 */
final class Roles {
  private static final int NESTED = 2;
  private static final int CAPITAL = 4;

  /** An agent, and the signs that it is a constructor. */
  private static final class Candidate implements Comparable<Candidate> {
    final String name;
    final int order;
    final Set<Candidate> partners = new LinkedHashSet<>();
    int timesOnRight;
    boolean nested;
    boolean decided;

    Candidate(String name, int order) {
      this.name = name;
      this.order = order;
    }

    int likelihood() {
      return (Lexer.isCapital(name) ? CAPITAL : 0)
          + (nested ? NESTED : 0)
          + (timesOnRight > 0 ? 1 : 0);
    }

    @Override
    public int compareTo(Candidate other) {
      int difference = other.likelihood() - likelihood();
      return difference != 0 ? difference : order - other.order;
    }
  }

  private final Map<String, Candidate> candidates = new LinkedHashMap<>();
  private final Set<String> functions = new HashSet<>();
  private final PriorityQueue<Candidate> metByFunctions = new PriorityQueue<>();

  /** Records the pair of a rule. What takes a wildcard is a function. */
  void meet(Tree left, Tree right) {
    Candidate one = candidate(left);
    Candidate other = candidate(right);
    one.partners.add(other);
    other.partners.add(one);
    one.timesOnRight--;
    other.timesOnRight++;
  }

  /** Records a node of a right-hand side or a net. */
  void made(Tree.Node node) {
    for (Tree part : node.parts()) {
      if (part instanceof Tree.Node) {
        candidate(part).nested = true;
      }
    }
  }

  private Candidate candidate(Tree term) {
    String name = term instanceof Tree.Node node ? node.agent() : Agent.INTEGER.name();
    Candidate candidate = candidates.get(name);
    if (candidate == null) {
      candidate = new Candidate(name, candidates.size());
      candidates.put(name, candidate);
    }
    return candidate;
  }

  /** The names of the functions, given the built-in agents in use. */
  Set<String> functions(Map<String, Agent> builtins) {
    List<Candidate> data = new ArrayList<>();
    for (Candidate candidate : candidates.values()) {
      Agent builtin =
          candidate.name.equals(Agent.INTEGER.name())
              ? Agent.INTEGER
              : builtins.get(candidate.name);
      if (builtin != null && builtin.kind() != Agent.Kind.FUNCTION) {
        data.add(candidate);
      } else if (builtin == Builtins.DUP
          || builtin == Builtins.ERASER
          || candidate.partners.contains(candidate)) {
        candidate.decided = true;
        functions.add(candidate.name);
      } else if (builtin != null) {
        makeFunction(candidate);
      }
    }
    for (Candidate candidate : data) {
      makeConstructor(candidate);
    }
    PriorityQueue<Candidate> rest = new PriorityQueue<>(candidates.values());
    while (!rest.isEmpty()) {
      Candidate candidate = metByFunctions.isEmpty() ? rest.remove() : metByFunctions.remove();
      if (!candidate.decided) {
        makeConstructor(candidate);
      }
    }
    return functions;
  }

  private void makeConstructor(Candidate candidate) {
    candidate.decided = true;
    for (Candidate partner : candidate.partners) {
      if (!partner.decided) {
        makeFunction(partner);
      }
    }
  }

  private void makeFunction(Candidate candidate) {
    candidate.decided = true;
    functions.add(candidate.name);
    metByFunctions.addAll(candidate.partners);
  }
}
