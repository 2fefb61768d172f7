package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.net.Agent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands before a semicolon, once {@code use} and {@code const} are resolved. */
public sealed interface Statement {
  Source source();

  int at();

  /** {@code left ~ right}. */
  record Connection(Tree left, Tree right) {}

  /** {@code name = value}, after {@code where} or {@code let}. */
  record Binding(Tree.Name name, Tree value) {}

  /** Connections, and the integers that they may use. */
  record Body(List<Binding> bindings, List<Connection> connections) {
    /** Every subterm outside arithmetic, in the order written but each after its parts. */
    List<Tree> terms() {
      List<Tree> terms = new ArrayList<>();
      for (Connection connection : connections) {
        terms.addAll(Tree.bottomUp(connection.left(), false));
        terms.addAll(Tree.bottomUp(connection.right(), false));
      }
      return terms;
    }
  }

  /** One case of a rule. The last, and only the last, has no guard. */
  record Clause(@Nullable Tree guard, Body body) {}

  /** {@code left >< right => ...}. */
  record Definition(Source source, int at, Tree left, Tree right, List<Clause> clauses)
      implements Statement {
    /** The place of the rule, under its name as written. */
    Site site() {
      return new Site(source, at, Builtins.ruleName(side(left), side(right)));
    }

    private static String side(Tree pattern) {
      if (pattern instanceof Tree.Node node) {
        return node.agent();
      }
      return pattern instanceof Tree.Name name ? name.text() : Agent.INTEGER.name();
    }
  }

  /** Connections to add to the net and reduce. */
  record Graph(Source source, int at, Body body) implements Statement {}

  /** What a command does. */
  enum Verb {
    PRINT,
    PRINT_NATURAL,
    PRINT_INTERFACE,
    PRINT_SIZE,
    FREE,
    FREE_INTERFACE
  }

  /** A command on names of the interface. */
  record Command(Source source, int at, Verb verb, List<String> names) implements Statement {}
}
