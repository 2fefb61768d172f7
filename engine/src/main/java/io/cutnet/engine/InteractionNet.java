package io.cutnet.engine;

import io.cutnet.engine.internal.Handles;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.notation.Reader;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A view of an interaction net. It follows the net as that is reduced, and must not be read while
 * another thread reduces it.
 */
public final class InteractionNet {
  static {
    Handles.install(
        new Handles() {
          @Override
          protected InteractionNet handleOf(Net net) {
            return new InteractionNet(net);
          }

          @Override
          protected Net netOf(InteractionNet handle) {
            return handle.net;
          }
        });
  }

  private final Net net;

  InteractionNet(Net net) {
    this.net = net;
  }

  /** Returns the number of nodes. Numbers count as nodes; loose ends do not. */
  public int size() {
    int size = 0;
    for (int node = 0; node < net.nodeLimit(); node++) {
      size += net.isLive(node) && net.agent(node) != Agent.FREE ? 1 : 0;
    }
    return size;
  }

  /** Returns the names of the loose ends, in alphabetical order. */
  public List<String> names() {
    return List.copyOf(looseEnds().keySet());
  }

  /**
   * Returns the term that a loose end leads to. Where a wire leads to an auxiliary port, as to a
   * result that is not ready, the term has a name such as {@code <a1>}.
   *
   * @throws NoSuchElementException if no loose end has this name
   */
  public Term read(String name) {
    Integer free = looseEnds().get(name);
    if (free == null) {
      throw new NoSuchElementException("the net has no loose end " + name);
    }
    return new Term(new Reader(net).term(free));
  }

  /** Returns a copy that later rewrites leave alone. */
  public InteractionNet snapshot() {
    return new InteractionNet(net.copy());
  }

  private SortedMap<String, Integer> looseEnds() {
    SortedMap<String, Integer> ends = new TreeMap<>();
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && net.agent(node) == Agent.FREE) {
        String name = net.label(net.port(node, 0));
        if (name != null) {
          ends.put(name, node);
        }
      }
    }
    return ends;
  }

  @Override
  public String toString() {
    return "net of " + size() + " nodes, with loose ends " + names();
  }
}
