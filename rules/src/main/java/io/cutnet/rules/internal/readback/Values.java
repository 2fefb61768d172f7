package io.cutnet.rules.internal.readback;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.Role;
import java.util.ArrayDeque;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Reads the result of a net that has reduced to data. */
public final class Values {
  private Values() {}

  /** The result, if it is made of numbers, units, pairs and {@code !} alone. */
  public static Optional<Term> term(ProofNet proof) {
    Net net = proof.net();
    IntArrayList nodes = IntArrayList.newListWith(net.node(proof.source()));
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      Role role = Role.of(net, node);
      if (!role.isAtom() && role != Role.TENSOR && role != Role.WITH && role != Role.BANG) {
        return Optional.empty();
      }
      for (int slot = 1; slot <= net.agent(node).arity(); slot++) {
        nodes.add(net.node(net.peer(node, slot)));
      }
    }
    // Backwards through a breadth-first order, each node's parts are next in line, last first.
    ArrayDeque<Term> parts = new ArrayDeque<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      int node = nodes.get(i);
      Role role = Role.of(net, node);
      if (role.isAtom()) {
        parts.add(atom(net, node));
      } else if (role == Role.BANG) {
        parts.add(Term.bang(parts.remove()));
      } else {
        Term right = parts.remove();
        Term left = parts.remove();
        parts.add(role == Role.TENSOR ? Term.tensor(left, right) : Term.with(left, right));
      }
    }
    return Optional.of(parts.remove());
  }

  /** The same result as commands report it. */
  public static Optional<Value> value(ProofNet proof) {
    Optional<Term> term = term(proof);
    return term.isPresent() ? Value.of(term.get()) : Optional.empty();
  }

  static Term atom(Net net, int node) {
    return switch (Role.of(net, node)) {
      case UNIT -> Term.UNIT;
      case TOP -> Term.TOP;
      case ZERO -> Term.numeral(0);
      default -> Term.numeral(net.real(node));
    };
  }
}
