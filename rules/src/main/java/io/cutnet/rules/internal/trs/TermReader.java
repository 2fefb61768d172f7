package io.cutnet.rules.internal.trs;

import io.cutnet.calculus.internal.trs.FunctionSymbol;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the term that a net stands for. A call that waits for a condition is followed by that, as
 * in {@code f(a){lt(a,b)}}, and shows {@code _} for what no rule needs any more.
 */
final class TermReader {
  /** Something to print. */
  private sealed interface Piece {}

  private record Text(String text) implements Piece {}

  /** The term that a port is given. */
  private record Input(int port) implements Piece {}

  /** A value that the decision at a node knows of. */
  private record Known(int node, Decision decision, Subterm value) implements Piece {}

  private final Alphabet alphabet;
  private final Net net;

  /** The next piece is first. */
  private final ArrayDeque<Piece> pending = new ArrayDeque<>();

  TermReader(Alphabet alphabet, Net net) {
    this.alphabet = alphabet;
    this.net = net;
  }

  String read(int free, int mostCharacters) {
    StringBuilder text = new StringBuilder();
    pending.push(new Input(net.port(free, 0)));
    while (!pending.isEmpty() && text.length() <= mostCharacters) {
      Piece next = pending.pop();
      if (next instanceof Text piece) {
        text.append(piece.text());
      } else if (next instanceof Input input) {
        expand(net.subject(net.node(net.peer(input.port()))));
      } else if (next instanceof Known known) {
        expand(known);
      }
    }
    return text.length() <= mostCharacters
        ? text.toString()
        : text.substring(0, Math.max(0, mostCharacters - 1)) + "…";
  }

  private void expand(int node) {
    Agent agent = net.agent(node);
    List<Piece> arguments = new ArrayList<>();
    if (agent == Alphabet.COPY) {
      pending.push(input(node, 0));
    } else if (agent == Alphabet.EQUAL) {
      push(List.of(input(node, 0), new Text(" = "), input(node, 2)));
    } else if (agent.meaning() instanceof Decision decision) {
      if (decision.subject != null && decision.subject.kind == Subterm.Kind.APPLICATION) {
        push(List.of(new Text("{"), input(node, 0), new Text("}")));
      }
      for (Subterm argument : decision.tree.arguments) {
        arguments.add(new Known(node, decision, argument));
      }
      push(decision.tree.symbol.name(), arguments);
    } else {
      int arity = agent.meaning() instanceof FunctionSymbol symbol ? symbol.arity() : agent.arity();
      for (int i = 0; i < arity; i++) {
        arguments.add(input(node, agent.isValue() ? i + 1 : alphabet.slot(agent, i)));
      }
      push(agent.name(), arguments);
    }
  }

  private void expand(Known known) {
    Decision decision = known.decision();
    Subterm value = known.value();
    int held = decision.held.indexOf(value);
    Agent shape = decision.shapes.of(value);
    if (held >= 0 || value.is(decision.subject)) {
      pending.push(input(known.node(), held < 0 ? 0 : Alphabet.RESULT + 1 + held));
    } else if (shape == Agent.ANY_VALUE) {
      pending.push(new Text("_"));
    } else {
      List<Piece> parts = new ArrayList<>();
      for (int i = 0; i < shape.arity(); i++) {
        parts.add(new Known(known.node(), decision, decision.tree.table.part(value, shape, i)));
      }
      push(shape.name(), parts);
    }
  }

  private Piece input(int node, int slot) {
    return new Input(net.port(node, slot));
  }

  private void push(String name, List<Piece> arguments) {
    List<Piece> pieces = new ArrayList<>(List.of(new Text(name)));
    for (Piece argument : arguments) {
      pieces.add(new Text(pieces.size() == 1 ? "(" : ","));
      pieces.add(argument);
    }
    pieces.add(new Text(arguments.isEmpty() ? "" : ")"));
    push(pieces);
  }

  private void push(List<Piece> pieces) {
    for (int i = pieces.size() - 1; i >= 0; i--) {
      pending.push(pieces.get(i));
    }
  }
}
