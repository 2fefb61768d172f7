package io.cutnet.rules.internal.lazy;

import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.rules.internal.proof.Agents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/** The body of a box in the making, and the ports in it that want each variable. */
final class Frame {
  /** A variable, compared by identity. */
  static final class Binding {
    private final String name;
    private final Frame home;
    private final @Nullable Agent constant;
    private final IntArrayList uses = new IntArrayList();

    /** A variable. If it is known to be a box with no ports, inner boxes need not capture it. */
    Binding(String name, Frame home, @Nullable Agent constant) {
      this.name = name;
      this.home = home;
      this.constant = constant;
    }
  }

  private final Net net = new Net();
  private final Map<Binding, IntArrayList> outer = new LinkedHashMap<>();
  private int looseEnds;
  private boolean binds;

  Net net() {
    return net;
  }

  /** The port of the next free node. */
  int looseEnd() {
    int node = net.add(Agent.FREE);
    net.setPayload(node, looseEnds++);
    return net.port(node, 0);
  }

  /** Adds a node whose principal port gives its value to a port. */
  int give(Agent agent, int port) {
    return add(agent, 0, port);
  }

  /** Adds a node, and links one of its slots to a port. */
  int add(Agent agent, int slot, int port) {
    int node = net.add(agent);
    net.link(net.port(node, slot), port);
    return node;
  }

  Binding bind(String name, @Nullable Agent constant) {
    binds = true;
    return new Binding(name, this, constant);
  }

  /** Records that a port wants a variable. */
  void use(Binding binding, int port) {
    IntArrayList uses = usesOf(binding);
    if (binding.constant == null || binding.home == this) {
      uses.add(port);
    } else {
      give(binding.constant, port);
    }
  }

  private IntArrayList usesOf(Binding binding) {
    return binding.home == this
        ? binding.uses
        : outer.computeIfAbsent(binding, unused -> new IntArrayList());
  }

  /** The port that takes a variable's value to all its uses, through a balanced tree of copies. */
  int gather(Binding binding) {
    IntArrayList ports = usesOf(binding);
    if (ports.isEmpty()) {
      return net.port(net.add(Agents.ERASE), 0);
    }
    for (int next = 0; next + 1 < ports.size(); next += 2) {
      int copy = net.add(Agents.COPY);
      net.link(net.port(copy, 1), ports.get(next));
      net.link(net.port(copy, 2), ports.get(next + 1));
      ports.add(net.port(copy, 0));
    }
    return ports.getLast();
  }

  /** The number of variables from outside that the body mentions. */
  int width() {
    return outer.size();
  }

  /**
   * Ends the body and makes its box.
   *
   * @param known boxes by the wiring of their bodies. A term that binds nothing is determined by
   *     its wiring, and long programs repeat a few such terms, which then need one rule each.
   */
  Agent seal(boolean function, Term term, Map<LongArrayList, Agent> known) {
    List<String> captures = new ArrayList<>();
    Map<String, Agent> constants = new HashMap<>();
    for (Binding binding : outer.keySet()) {
      if (binding.constant == null) {
        captures.add(binding.name);
        net.link(looseEnd(), gather(binding));
      } else {
        constants.put(binding.name, binding.constant);
      }
    }
    binds |= function;
    Closure closure = new Closure(function, term, List.copyOf(captures), Map.copyOf(constants));
    return binds ? box(closure) : known.computeIfAbsent(wiring(), unused -> box(closure));
  }

  private Agent box(Closure closure) {
    return Agent.constructor(closure.isFunction() ? "closure" : "thunk", closure.captures().size())
        .drawnAs(
            closure.isFunction() ? "λ" : "thunk",
            closure.isFunction() ? Shape.HOUSE : Shape.OCTAGON)
        .meaning(closure)
        .sealing(net);
  }

  private LongArrayList wiring() {
    LongArrayList wiring = new LongArrayList();
    for (int node = 0; node < net.nodeLimit(); node++) {
      wiring.addAll(net.agent(node).id(), net.payload(node));
      for (int slot = 0; slot <= net.agent(node).arity(); slot++) {
        wiring.add(net.peer(node, slot));
      }
    }
    return wiring;
  }

  /** Gives the box of an inner frame to a port, and passes on what it captures. */
  void place(Agent box, Frame inner, int port) {
    int node = give(box, port);
    int slot = 1;
    for (Binding binding : inner.outer.keySet()) {
      if (binding.constant == null) {
        use(binding, net.port(node, slot++));
      }
    }
  }

  /** Takes note of what an inner frame mentions and binds, for reading this one back. */
  void enclose(Frame inner) {
    binds |= inner.binds;
    for (Binding binding : inner.outer.keySet()) {
      if (binding.constant != null) {
        usesOf(binding);
      }
    }
  }
}
