package io.cutnet.engine.internal.notation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A right-hand side in a form that does not depend on its names or on the order of its connections.
 * Terms are pushed in postfix order; the first two that remain are connected, and so on.
 */
final class CanonicalNet {
  private record Port(Cell cell, int slot) {}

  /** An agent or, without a label, the two ends of a name. */
  private static final class Cell {
    final @Nullable String label;
    final Port[] peers;
    int number = -1;

    Cell(@Nullable String label, int ports) {
      this.label = label;
      this.peers = new Port[ports];
    }
  }

  private final Cell outside;
  private final List<Cell> agents = new ArrayList<>();
  private final Map<String, Port> secondEnds = new HashMap<>();
  private final Deque<Port> terms = new ArrayDeque<>();

  CanonicalNet(int interfaceSize) {
    outside = new Cell("", interfaceSize);
  }

  /** Makes a name lead to a place of the interface. */
  void expose(String name, int place) {
    secondEnds.put(name, new Port(outside, place));
  }

  void pushName(String name) {
    Port end = secondEnds.remove(name);
    if (end == null) {
      end = new Port(new Cell(null, 2), 0);
      secondEnds.put(name, new Port(end.cell(), 1));
    }
    terms.push(end);
  }

  void pushAgent(String label, int arity) {
    Cell agent = new Cell(label, arity + 1);
    for (int slot = arity; slot > 0; slot--) {
      link(new Port(agent, slot), terms.pop());
    }
    agents.add(agent);
    terms.push(new Port(agent, 0));
  }

  private static void link(Port one, Port other) {
    one.cell().peers[one.slot()] = other;
    other.cell().peers[other.slot()] = one;
  }

  /**
   * Ends the net, and gives a list that is equal for equal nets. Ports are ordered, so a search
   * from the interface numbers the agents in one way only. Of those that it misses, the labels
   * count.
   */
  List<Object> form() {
    while (!terms.isEmpty()) {
      link(terms.pop(), terms.pop());
    }
    List<Object> form = new ArrayList<>();
    List<Cell> found = new ArrayList<>(List.of(outside));
    outside.number = 0;
    for (int i = 0; i < found.size(); i++) {
      for (int slot = 0; slot < found.get(i).peers.length; slot++) {
        // The place of an attribute has no wire.
        if (found.get(i).peers[slot] != null) {
          Port peer = beyondNames(found.get(i).peers[slot]);
          if (peer.cell().number < 0) {
            peer.cell().number = found.size();
            found.add(peer.cell());
            form.add(String.valueOf(peer.cell().label));
          }
          form.add(List.of(peer.cell().number, peer.slot()));
        }
      }
    }
    List<String> missed = new ArrayList<>();
    for (Cell agent : agents) {
      if (agent.number < 0) {
        missed.add(String.valueOf(agent.label));
      }
    }
    Collections.sort(missed);
    form.add(missed);
    return form;
  }

  private static Port beyondNames(Port start) {
    Port port = start;
    while (port.cell().label == null) {
      port = port.cell().peers[1 - port.slot()];
    }
    return port;
  }
}
