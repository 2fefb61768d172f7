package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.rule.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * A term of the notation: agents over names and numbers. Trees may be very deep, so they are walked
 * by {@link #bottomUp} and never compared, hashed or printed as records.
 */
public sealed interface Tree {
  /** The agent of an empty list. */
  String NIL = "Nil";

  /** The agent of a head and a tail. */
  String CONS = "Cons";

  /** The offset in the source, or {@link Source#NOWHERE}. */
  int at();

  default List<Tree> parts() {
    return List.of();
  }

  /** The length of the longest chain of arithmetic from here down. */
  default int depth() {
    return 0;
  }

  /** An end of a wire, an integer variable, or a wildcard. */
  record Name(String text, int at) implements Tree {}

  /** {@code int name}, in the pair that a rule matches. */
  record Attribute(String name, int at) implements Tree {}

  /** An integer. */
  record Numeral(long value, int at) implements Tree {}

  /** An agent with the terms on its auxiliary ports. {@code %f} is an agent of that name. */
  record Node(String agent, List<Tree> parts, int at) implements Tree {
    public boolean is(String name, int arity) {
      return parts.size() == arity && agent.equals(name);
    }
  }

  /** Arithmetic on two parts. */
  record Operation(Operator operator, List<Tree> parts, int depth, int at) implements Tree {}

  /** {@code rand} of one part. */
  record Roll(List<Tree> parts, int depth, int at) implements Tree {}

  static Tree operation(Operator operator, Tree left, Tree right, int at) {
    int depth = Math.max(left.depth(), right.depth()) + 1;
    return new Operation(operator, List.of(left, right), depth, at);
  }

  /** A tuple; that of one part is the part. */
  static Tree tuple(List<Tree> parts, int at) {
    return parts.size() == 1 ? parts.get(0) : new Node(tupleName(parts.size()), parts, at);
  }

  static String tupleName(int arity) {
    return "Tuple".concat(Integer.toString(arity));
  }

  static Tree nil(int at) {
    return new Node(NIL, List.of(), at);
  }

  /** These elements, followed by a tail. */
  static Tree list(List<Tree> elements, Tree tail, int at) {
    Tree list = tail;
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = new Node(CONS, List.of(elements.get(i), list), at);
    }
    return list;
  }

  /**
   * A term's subterms from left to right, each after its parts.
   *
   * @param arithmetic whether to go inside arithmetic as well as agents
   */
  static List<Tree> bottomUp(Tree root, boolean arithmetic) {
    List<Tree> order = new ArrayList<>();
    Deque<Tree> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Tree term = pending.pop();
      order.add(term);
      if (arithmetic || term instanceof Node) {
        for (Tree part : term.parts()) {
          pending.push(part);
        }
      }
    }
    Collections.reverse(order);
    return order;
  }
}
