package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.IntSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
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

  /** Whether the wire from a source ends in the box where it starts. */
  public static boolean staysInBox(Net net, int source) {
    return box(net, source) == box(net, net.peer(source));
  }

  /** Whether a source is a place in a pattern, and a further pattern stands there. */
  public static boolean isNestedPattern(Net net, int source) {
    Role giver = Role.at(net, source);
    boolean place =
        giver == Role.MATCH_TENSOR
            || giver == Role.MATCH_WITH
            || (giver == Role.LAMBDA && !net.isPrincipal(source));
    return place && Role.at(net, net.peer(source)).isPattern() && staysInBox(net, source);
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

  /** Gives a port a value of a ground type, whose reals are the sources supplied in turn. */
  public static void fill(Net net, int port, Type whole, int box, Tone tone, IntSupplier reals) {
    ArrayDeque<Type> types = new ArrayDeque<>(List.of(whole));
    IntArrayList ports = IntArrayList.newListWith(port);
    while (!types.isEmpty()) {
      Type type = types.pop();
      int taker = ports.removeAtIndex(ports.size() - 1);
      if (type == Type.Atom.REAL) {
        net.link(taker, reals.getAsInt());
        continue;
      }
      Agent agent = type == Type.Atom.ONE ? Agents.UNIT : Agents.TOP;
      if (type instanceof Type.With pair) {
        agent = Agents.WITH;
        types.push(pair.right());
        types.push(pair.left());
      } else if (type instanceof Type.Tensor pair) {
        agent = Agents.TENSOR;
        types.push(pair.right());
        types.push(pair.left());
      } else if (type instanceof Type.Bang bang) {
        agent = Agents.BANG;
        types.push(bang.body());
      } else if (type instanceof Type.Arrow) {
        throw new IllegalArgumentException("a function is not made of numbers");
      }
      int node = add(net, agent, box, tone);
      net.link(taker, net.port(node, 0));
      for (int slot = agent.arity(); slot > 0; slot--) {
        ports.add(net.port(node, slot));
      }
    }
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
