package io.cutnet.engine.internal.notation;

import java.util.ArrayDeque;
import java.util.Deque;

/** Writes terms as Inpla does, but never shortens a list. */
public final class Printer {
  /** What follows an element of a list. */
  private record Tail(Tree term) {}

  private final StringBuilder out = new StringBuilder();

  /** Terms, tails and text, the next on top. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private Printer() {}

  public static String print(Tree term) {
    Printer printer = new Printer();
    printer.pending.push(term);
    while (!printer.pending.isEmpty()) {
      printer.write(printer.pending.pop());
    }
    return printer.out.toString();
  }

  /** Whether a word is a keyword or a built-in agent, and so cannot name another agent. */
  public static boolean isReserved(String word, int arity) {
    return Lexer.KEYWORDS.contains(word) || Builtins.agent(word, arity) != null;
  }

  private void write(Object item) {
    if (item instanceof Tail tail) {
      tail(tail.term());
    } else if (item instanceof Tree.Node node) {
      node(node);
    } else if (item instanceof Tree.Numeral numeral) {
      out.append(numeral.value());
    } else if (item instanceof Tree.Name name) {
      out.append(name.text());
    } else if (item instanceof Tree.Attribute attribute) {
      out.append("int ").append(attribute.name());
    } else if (item instanceof Tree.Operation operation) {
      parts("", operation, operation.operator().symbol());
    } else if (item instanceof Tree.Roll roll) {
      parts("rand", roll, ",");
    } else {
      out.append(item);
    }
  }

  private void node(Tree.Node node) {
    String agent = node.agent();
    if (node.is(Tree.CONS, 2)) {
      element('[', node);
    } else if (node.is(Tree.NIL, 0)) {
      out.append("[]");
    } else if (Builtins.isTuple(agent, node.parts().size())) {
      parts("", node, ",");
    } else if (node.parts().isEmpty() && !Character.isLowerCase(agent.codePointAt(0))) {
      out.append(agent);
    } else {
      parts(agent, node, ",");
    }
  }

  private void element(char before, Tree.Node cons) {
    out.append(before);
    pending.push(new Tail(cons.parts().get(1)));
    pending.push(cons.parts().get(0));
  }

  private void tail(Tree tail) {
    if (tail instanceof Tree.Node node && node.is(Tree.CONS, 2)) {
      element(',', node);
    } else if (tail instanceof Tree.Node node && node.is(Tree.NIL, 0)) {
      out.append(']');
    } else if (tail instanceof Tree.Name name) {
      out.append(',').append(name.text()).append("...");
    } else {
      out.append(':');
      pending.push(tail);
    }
  }

  private void parts(String head, Tree term, String separator) {
    out.append(head).append('(');
    pending.push(")");
    for (int i = term.parts().size() - 1; i >= 0; i--) {
      pending.push(term.parts().get(i));
      if (i > 0) {
        pending.push(separator);
      }
    }
  }
}
