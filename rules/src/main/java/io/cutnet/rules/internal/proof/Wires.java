package io.cutnet.rules.internal.proof;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import org.jspecify.annotations.Nullable;

/**
 * The wires of a proof net. Each runs from a <em>source</em>, a port that gives a value, to a port
 * that takes it, and may enter boxes on the way but never leaves one.
 */
public final class Wires {
  private Wires() {}

  public static boolean isSource(Net net, int port) {
    return net.agent(net.node(port)).isOutput(net.slot(port));
  }

  /** The box that a port lies in. The ports by which an owner meets its boxes lie inside them. */
  public static int box(Net net, int port) {
    int node = net.node(port);
    int first = net.boxes().ownedBy(node);
    if (first != Boxes.ROOT) {
      int slot = net.slot(port);
      int index =
          switch (Role.of(net, node)) {
            case WITH -> slot - 1;
            case IF -> slot - 2;
            case OPERATION -> slot == Agents.RESULT ? -1 : slot / 2;
            default -> slot == 0 ? -1 : 0;
          };
      if (index >= 0) {
        return first + index;
      }
    }
    return net.boxes().of(node);
  }

  /** Adds an unconnected node, without boxes of its own. */
  public static int add(Net net, Agent agent, int box, Tone tone) {
    int node = net.add(agent, box);
    net.setTone(node, tone);
    return node;
  }

  /** Adds an unconnected node in the box and the tone of another. */
  public static int addBeside(Net net, Agent agent, int neighbour) {
    return add(net, agent, net.boxes().of(neighbour), net.tone(neighbour));
  }

  /** Adds a number, and gives its port. */
  public static int number(Net net, double value, int box, Tone tone) {
    int node = add(net, Agent.REAL, box, tone);
    net.setReal(node, value);
    return net.port(node, 0);
  }

  /** Adds an operation on these sources, and gives its result. */
  public static int operation(Net net, Operation operation, int box, Tone tone, int... operands) {
    int node = add(net, operation.agent(), box, tone);
    for (int i = 0; i < operands.length; i++) {
      net.link(net.port(node, operation.slot(i)), operands[i]);
    }
    return net.port(node, Agents.RESULT);
  }

  /** Adds a constructor on these sources, and gives its value. */
  public static int construct(Net net, Agent agent, int box, Tone tone, int... parts) {
    int node = add(net, agent, box, tone);
    for (int i = 0; i < parts.length; i++) {
      net.link(net.port(node, i + 1), parts[i]);
    }
    return net.port(node, 0);
  }

  /** Adds a node whose principal port takes a source, and gives the node. */
  public static int consume(Net net, Agent agent, int box, Tone tone, int source) {
    int node = add(net, agent, box, tone);
    net.link(net.port(node, 0), source);
    return node;
  }

  /** A second, unconnected source of what a connected source gives: a copy, or an equal atom. */
  public static int tap(Net net, int source, Agent copy, int box) {
    int giver = net.node(source);
    if (Role.of(net, giver).isAtom()) {
      int twin = add(net, net.agent(giver), box, net.tone(giver));
      net.setPayload(twin, net.payload(giver));
      return net.port(twin, 0);
    }
    int taker = net.peer(source);
    int node = consume(net, copy, box, net.tone(giver), source);
    net.link(net.port(node, 1), taker);
    return net.port(node, 2);
  }

  /** The name that the source text gave to what a source gives, if the net is labelled. */
  public static @Nullable String name(Net net, int source) {
    String label = net.label(source);
    int space = label == null ? -1 : label.indexOf(' ');
    return label == null || space < 0 ? label : label.substring(0, space);
  }
}
