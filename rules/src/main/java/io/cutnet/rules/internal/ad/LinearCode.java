package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Numerals;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Nesting;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.proof.Wires;
import java.util.BitSet;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * The tangent code of a flat net: each λ from tangents to tangents, and the nodes that its tangent
 * wires reach. Finding it checks that the net is in the paper's four-sorted fragment.
 */
final class LinearCode {
  private final Net net;
  private final WireTypes types;
  private final Nesting closed;
  private final BitSet found = new BitSet();

  private final IntArrayList nodes = new IntArrayList();

  /** By λ, copy or eraser: the type it returns or takes, unless that is R. */
  private final IntObjectHashMap<Type> wideTypes = new IntObjectHashMap<>();

  /** The other λs, whose variables may hold linear maps. */
  private final IntArrayList otherLambdas = new IntArrayList();

  LinearCode(ProofNet proof) {
    net = proof.net();
    types = new WireTypes(proof);
    closed = Nesting.closed(net);
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node) && Role.of(net, node) == Role.LAMBDA) {
        if (net.agent(node) == Agents.AFFINE_LAMBDA
            || Tangents.isLinearMap(types.of(net.port(node, 0)))) {
          explore(node, net.boxes().ownedBy(node));
        } else {
          otherLambdas.add(node);
        }
      }
    }
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)
          && !found.get(node)
          && Role.of(net, node) == Role.APPLY
          && Tangents.isLinearMap(types.of(net.peer(node, 0)))) {
        int box = closed.around(net.boxes().of(node));
        if (box == Boxes.ROOT || !found.get(net.boxes().owner(box))) {
          throw notLinear("a linear map is applied outside every linear map");
        }
        explore(node, box); // It takes a zero and its result is erased.
      }
    }
  }

  IntArrayList nodes() {
    return nodes;
  }

  IntArrayList otherLambdas() {
    return otherLambdas;
  }

  /** The type that a λ returns, or that a copy or an eraser takes. */
  Type type(int node) {
    return Objects.requireNonNullElse(wideTypes.get(node), Type.REAL);
  }

  private void explore(int start, int box) {
    int first = nodes.size();
    found.set(start);
    nodes.add(start);
    for (int i = first; i < nodes.size(); i++) {
      int node = nodes.get(i);
      Role role = Role.of(net, node);
      if (role == Role.LAMBDA || role == Role.COPY || role == Role.ERASE) {
        Type type = types.of(net.peer(node, role == Role.LAMBDA ? 2 : 0));
        if (type != Type.Atom.REAL) {
          wideTypes.put(node, type);
        }
      }
      for (int slot = 0; slot <= net.agent(node).arity(); slot++) {
        if (isTangent(node, slot)) {
          reach(net.peer(node, slot), box);
        }
      }
    }
  }

  private void reach(int port, int box) {
    int node = net.node(port);
    if (Role.of(net, node) == Role.NUMBER && net.real(node) != 0) {
      throw notLinear("the constant " + Numerals.format(net.real(node)) + " stands for a tangent");
    } else if (!isTangent(node, net.slot(port))) {
      throw notLinear("a tangent is used as a factor or a primal value, or the other way round");
    } else if (closed.around(Wires.box(net, port)) != box) {
      throw notLinear("a linear map uses a tangent other than its own argument");
    } else if (!found.get(node)) {
      found.set(node);
      nodes.add(node);
    }
  }

  /** Whether a port of a node in tangent code carries a tangent, not a factor or a map. */
  private boolean isTangent(int node, int slot) {
    return switch (Role.of(net, node)) {
      case NUMBER, ZERO, TOP, WITH, MATCH_WITH, COPY, ERASE -> true;
      case LAMBDA, APPLY -> slot != 0;
      case OPERATION -> {
        Operation operation = Operation.of(net, node);
        yield operation.isSum() || (operation.isScale() && slot != operation.slot(0));
      }
      case FREE, UNIT, TENSOR, BANG, CLOSURE, MATCH_UNIT, MATCH_TENSOR, MATCH_BANG, IF, SEALED_IF ->
          false;
    };
  }

  static SourceException notLinear(String why) {
    return Tangents.outside("this term cannot be transposed: " + why);
  }
}
