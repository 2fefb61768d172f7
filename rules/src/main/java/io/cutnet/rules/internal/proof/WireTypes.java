package io.cutnet.rules.internal.proof;

import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.net.Net;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The simple types of the wires of a flat net, found on demand. The net must not change between.
 */
public final class WireTypes {
  /** The largest type that a label spells out. */
  private static final int LARGEST_SHOWN = 15;

  private final Net net;

  /** By node: the type that it gives if it is a value or an {@code if}, else the type it takes. */
  private final @Nullable Type[] types;

  private final IntArrayList pending = new IntArrayList();

  public WireTypes(ProofNet proof) {
    net = proof.net();
    types = new Type[net.nodeLimit()];
    for (ProofNet.Input input : proof.inputs()) {
      types[input.node()] = input.type();
    }
  }

  /** The type of the variable of a λ. */
  public static Type domain(Net net, int lambda) {
    return (Type) Objects.requireNonNull(net.note(lambda));
  }

  /** Adds its type to each name on a wire. */
  static void label(ProofNet proof) {
    Net net = proof.net();
    WireTypes types = new WireTypes(proof);
    for (int port = 0; port < net.portLimit(); port++) {
      String name = net.label(port);
      if (name != null && types.of(port).size() <= LARGEST_SHOWN) {
        net.setLabel(port, name + " : " + Notation.UNICODE.print(types.of(port)));
      }
    }
  }

  /** The type of what a source gives. */
  public Type of(int source) {
    Type type = known(source);
    while (type == null) {
      while (pending.notEmpty()) {
        int node = pending.getLast();
        types[node] = infer(node);
        if (types[node] != null) {
          pending.removeAtIndex(pending.size() - 1);
        }
      }
      type = known(source);
    }
    return type;
  }

  /** The type of a source; or null, and then the node that it waits for is pending. */
  private @Nullable Type known(int source) {
    int node = net.node(source);
    Role role = Role.of(net, node);
    if (role == Role.NUMBER || role == Role.ZERO || role == Role.OPERATION) {
      return Type.REAL;
    } else if (role == Role.LAMBDA && !net.isPrincipal(source)) {
      return domain(net, node);
    }
    Type type = types[node];
    if (type == null) {
      pending.add(node);
      return null;
    }
    boolean first = net.slot(source) == 1;
    return switch (role) {
      case APPLY -> ((Type.Arrow) type).codomain();
      case MATCH_BANG -> ((Type.Bang) type).body();
      case MATCH_TENSOR -> first ? ((Type.Tensor) type).left() : ((Type.Tensor) type).right();
      case MATCH_WITH -> first ? ((Type.With) type).left() : ((Type.With) type).right();
      default -> type;
    };
  }

  private @Nullable Type infer(int node) {
    Role role = Role.of(net, node);
    if (role == Role.UNIT || role == Role.TOP) {
      return role == Role.UNIT ? Type.ONE : Type.TOP;
    }
    int slot =
        switch (role) {
          case TENSOR, WITH, BANG -> 1;
          case LAMBDA, IF -> 2;
          default -> 0;
        };
    Type first = known(net.peer(node, slot));
    if (first == null) {
      return null;
    } else if (role == Role.TENSOR || role == Role.WITH) {
      Type second = known(net.peer(node, 2));
      if (second == null) {
        return null;
      }
      return role == Role.TENSOR ? new Type.Tensor(first, second) : new Type.With(first, second);
    } else if (role == Role.BANG) {
      return first == Type.Atom.REAL ? Type.BANG_REAL : new Type.Bang(first);
    }
    return role == Role.LAMBDA ? new Type.Arrow(domain(net, node), first) : first;
  }
}
