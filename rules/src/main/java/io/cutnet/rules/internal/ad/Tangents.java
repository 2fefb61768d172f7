package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.paper.Vectors;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.proof.Wires;
import java.util.ArrayDeque;
import java.util.List;

/** Tangent types, and the nodes that make and split tuples of tangents. */
final class Tangents {
  private Tangents() {}

  /** The tangent of a primal type: {@code !} goes, ⊗ becomes &, and 1 becomes ⊤. */
  static Type of(Type primal) {
    if (primal == Type.Atom.REAL) {
      return primal;
    }
    ArrayDeque<Type> pending = new ArrayDeque<>(List.of(primal));
    while (!pending.isEmpty()) {
      Type next = pending.pop();
      if (next instanceof Type.Bang bang) {
        pending.push(bang.body());
      } else if (next instanceof Type.Tensor pair) {
        pending.push(pair.left());
        pending.push(pair.right());
      } else if (next != Type.Atom.REAL && next != Type.Atom.ONE) {
        throw outside("a primal value is a real or a tuple of reals, not " + show(primal));
      }
    }
    return SequenceTypes.tangent(primal);
  }

  /** Whether it is the type of a function from tangents to tangents. */
  static boolean isLinearMap(Type type) {
    return type instanceof Type.Arrow arrow
        && Vectors.isSequence(arrow.domain())
        && Vectors.isSequence(arrow.codomain());
  }

  /** The type of the linear map of a net of type {@code !E ⊗ §(L ⊸ H)}, which someone needs. */
  static Type.Arrow mapOf(ProofNet proof, String who) {
    Type type = new WireTypes(proof).of(proof.source());
    if (type instanceof Type.Tensor pair
        && pair.right() instanceof Type.With affine
        && affine.left() == Type.Atom.ONE
        && isLinearMap(affine.right())) {
      return (Type.Arrow) affine.right();
    }
    throw outside(
        who
            + " needs a value with its linear map, !E * $(L -o H), as forward gives; not "
            + show(type));
  }

  /** Matches a source with the pattern {@code §f}, and gives the source of f. */
  static int affine(Net net, int source, int box, Tone tone) {
    int pair = Wires.consume(net, Agents.MATCH_WITH, box, tone, source);
    Wires.consume(net, Agents.MATCH_UNIT, box, tone, net.port(pair, 1));
    return net.port(pair, 2);
  }

  /** The error for a program that a stage does not take. */
  static SourceException outside(String why) {
    return new SourceException(SourceException.Kind.INPUT, why);
  }

  static String show(Type type) {
    return Notation.ASCII.abbreviate(type, 80);
  }

  /** Takes a tuple from a source, and gives the sources of its parts. */
  static int[] split(Net net, int source, int count, int box) {
    if (count == 0) {
      Wires.consume(net, Agents.ERASE, box, Tone.TANGENT, source);
    }
    return chain(net, source, count, box, Agents.MATCH_WITH);
  }

  /** Gives a port a tuple, and gives the ports that take its parts. */
  static int[] gather(Net net, int port, int count, int box) {
    if (count == 0) {
      net.link(port, Wires.construct(net, Agents.TOP, box, Tone.TANGENT));
    }
    return chain(net, port, count, box, Agents.WITH);
  }

  private static int[] chain(Net net, int end, int count, int box, Agent pair) {
    int[] parts = new int[count];
    int rest = end;
    for (int i = 0; i < count - 1; i++) {
      int node = Wires.consume(net, pair, box, Tone.TANGENT, rest);
      parts[i] = net.port(node, 1);
      rest = net.port(node, 2);
    }
    if (count > 0) {
      parts[count - 1] = rest;
    }
    return parts;
  }

  /** Adds a λ on tangents with its empty box, and gives the node. */
  static int lambda(Net net, Agent agent, Type domain, int box) {
    int lambda = Wires.add(net, agent, box, Tone.TANGENT);
    net.boxes().create(lambda);
    net.setNote(lambda, domain);
    return lambda;
  }

  /** Adds a structural zero, or the numeral, and gives its port. */
  static int zero(Net net, boolean numeral, int box, Tone tone) {
    return numeral ? Wires.number(net, 0, box, tone) : Wires.construct(net, Agents.ZERO, box, tone);
  }
}
