package io.cutnet.rules.internal.lazy;

import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the value of a reduced net as source, closures and thunks included. What occurs more than
 * once is read once, so the term has no more objects than the net with its boxes has nodes.
 *
 * <p>A value binds all its variables but the program's free ones, which no binder shadows. So it
 * can be put under any binder, and under a {@code !}.
 */
final class ValueReader {
  private final Net net;
  private final List<String> free;
  private final Map<Integer, Term> shared = new HashMap<>();
  private final Map<Agent, Term> closedFunctions = new HashMap<>();
  private final IdentityHashMap<Term, String> hints = new IdentityHashMap<>();

  ValueReader(Net net, List<String> free) {
    this.net = net;
    this.free = free;
  }

  Term read() {
    return at(net.port(LazyProgram.RESULT, 0)).run();
  }

  /** For each part read that a box mentions, a name that it has there. */
  IdentityHashMap<Term, String> hints() {
    return hints;
  }

  private Trampoline<Term> at(int port) {
    return Trampoline.defer(() -> value(net.node(net.peer(port))));
  }

  private Trampoline<Term> value(int node) {
    Agent agent = net.agent(node);
    if (agent == Agent.REAL) {
      return Trampoline.done(Term.numeral(net.real(node)));
    } else if (agent == Agent.INTEGER) {
      return Trampoline.done(Term.variable(free.get((int) (-1 - net.payload(node)))));
    } else if (agent == Agent.REFERENCE) {
      int target = (int) net.payload(node);
      return once(shared, target, at(net.port(target, 1)));
    } else if (agent.arity() == 0 && Closure.isFunction(agent)) {
      return constant(agent);
    }
    List<Integer> ports = new ArrayList<>();
    for (int slot = 1; slot <= agent.arity(); slot++) {
      ports.add(net.port(node, slot));
    }
    return Trampoline.each(ports, this::at).then(parts -> assemble(agent, parts));
  }

  private Trampoline<Term> constant(Agent box) {
    return once(closedFunctions, box, Trampoline.defer(() -> assemble(box, List.of())));
  }

  private static <K> Trampoline<Term> once(Map<K, Term> known, K key, Trampoline<Term> reading) {
    Term term = known.get(key);
    return term != null
        ? Trampoline.done(term)
        : reading.map(
            read -> {
              known.put(key, read);
              return read;
            });
  }

  private Trampoline<Term> assemble(Agent agent, List<Term> parts) {
    if (!(agent.meaning() instanceof Closure closure)) {
      return Trampoline.done(LazyAgents.termOf(agent, parts));
    }
    Map<String, Term> values = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      values.put(closure.captures().get(i), parts.get(i));
    }
    return substitute(closure.term(), closure, values, new Scope<>());
  }

  private Trampoline<Term> substitute(
      Term term, Closure closure, Map<String, Term> values, Scope<Pattern> bound) {
    if (term instanceof Term.Variable variable && bound.lookup(variable.name()) == null) {
      Agent box = closure.constants().get(variable.name());
      Trampoline<Term> value =
          box != null ? constant(box) : Trampoline.done(values.getOrDefault(variable.name(), term));
      return value.map(
          read -> {
            hints.putIfAbsent(read, variable.name());
            return read;
          });
    }
    List<Term> children = term.children();
    Pattern pattern = term.binds();
    int depth = bound.depth();
    int[] remaining = {children.size()};
    return Trampoline.each(
            children,
            child -> {
              if (--remaining[0] == 0 && pattern != null) {
                pattern.binders().forEach(binder -> bound.bind(binder.name(), binder));
              }
              return substitute(child, closure, values, bound);
            })
        .map(
            parts -> {
              bound.unwind(depth);
              return term.withChildren(parts);
            });
  }
}
