package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.notation.Statement.Binding;
import io.cutnet.engine.internal.notation.Statement.Body;
import io.cutnet.engine.internal.notation.Statement.Clause;
import io.cutnet.engine.internal.notation.Statement.Command;
import io.cutnet.engine.internal.notation.Statement.Connection;
import io.cutnet.engine.internal.notation.Statement.Definition;
import io.cutnet.engine.internal.notation.Statement.Graph;
import io.cutnet.engine.internal.notation.Statement.Verb;
import io.cutnet.engine.internal.rule.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses rules, nets and commands. */
final class Parser {
  /** A guard or an {@code if} whose other case is still to come, and the condition outside it. */
  private record Branch(boolean isIf, @Nullable Tree outside) {}

  private final Lexer lexer;
  private final Source source;
  private final TermParser terms;

  Parser(Lexer lexer, Map<String, Long> constants, List<Warning> warnings) {
    this.lexer = lexer;
    this.source = lexer.source();
    this.terms = new TermParser(lexer, constants, warnings);
  }

  /** Reads a statement, up to its semicolon. */
  Statement statement() {
    int at = lexer.at();
    if (lexer.accept("free")) {
      return acceptInterface()
          ? new Command(source, at, Verb.FREE_INTERFACE, List.of())
          : new Command(source, at, Verb.FREE, names(new ArrayList<>()));
    } else if (acceptInterface()) {
      return new Command(source, at, Verb.PRINT_INTERFACE, List.of());
    } else if (lexer.accept("memstat")) {
      return new Command(source, at, Verb.PRINT_SIZE, List.of());
    } else if (lexer.accept("prnat")) {
      return new Command(source, at, Verb.PRINT_NATURAL, List.of(name().text()));
    } else if (lexer.sees("let") || lexer.sees("{") || lexer.sees("<<")) {
      return new Graph(source, at, body());
    }
    Tree first = terms.term();
    if (lexer.accept("><")) {
      return new Definition(source, at, first, terms.term(), clauses());
    }
    if (first instanceof Tree.Name name
        && (lexer.sees(";")
            || lexer.token() == Lexer.Token.NAME
            || lexer.token() == Lexer.Token.END)) {
      return new Command(source, at, Verb.PRINT, names(new ArrayList<>(List.of(name.text()))));
    }
    return new Graph(source, at, withWhere(new ArrayList<>(), connections(first)));
  }

  private boolean acceptInterface() {
    return lexer.accept("ifce") || lexer.accept("interface");
  }

  private List<String> names(List<String> names) {
    while (lexer.token() == Lexer.Token.NAME) {
      names.add(name().text());
    }
    return names;
  }

  private Tree.Name name() {
    int at = lexer.at();
    return new Tree.Name(lexer.take(Lexer.Token.NAME, "a name"), at);
  }

  /** Flattens nested cases. Each group is total, so a clause needs only the guards that held. */
  private List<Clause> clauses() {
    if (!lexer.sees("|")) {
      lexer.expect("=>");
    }
    List<Clause> clauses = new ArrayList<>();
    Deque<Branch> open = new ArrayDeque<>();
    Tree condition = null;
    while (true) {
      boolean isIf = lexer.accept("if");
      if (isIf || lexer.accept("|")) {
        if (isIf || !lexer.accept("_")) {
          open.push(new Branch(isIf, condition));
          Tree test = terms.term();
          condition =
              condition == null ? test : Tree.operation(Operator.AND, condition, test, test.at());
        }
        lexer.expect(isIf ? "then" : "=>");
        continue;
      }
      boolean empty = lexer.sees(";") || lexer.sees("else");
      clauses.add(new Clause(condition, empty ? new Body(List.of(), List.of()) : body()));
      Branch branch = open.poll();
      if (branch == null) {
        return clauses;
      }
      condition = branch.outside();
      if (branch.isIf()) {
        lexer.expect("else");
      } else if (!lexer.sees("|")) {
        throw lexer.expected("another case (the last is `| _ =>`)");
      }
    }
  }

  private Body body() {
    List<Binding> bindings = new ArrayList<>();
    boolean let = lexer.accept("let");
    if (let || lexer.accept("{")) {
      addBindings(bindings, ";");
      lexer.expect(let ? "in" : "}");
    }
    Body body = withWhere(bindings, connections(firstTerm()));
    if (let) {
      lexer.expect("end");
    }
    return body;
  }

  private Body withWhere(List<Binding> bindings, List<Connection> connections) {
    if (lexer.accept("where")) {
      addBindings(bindings, ",");
    }
    return new Body(bindings, connections);
  }

  private void addBindings(List<Binding> bindings, String optionalSeparator) {
    while (lexer.token() == Lexer.Token.NAME) {
      Tree.Name name = name();
      lexer.expect("=");
      bindings.add(new Binding(name, terms.term()));
      lexer.accept(optionalSeparator);
    }
  }

  private @Nullable Tree firstTerm() {
    return lexer.sees("<<") ? null : terms.term();
  }

  private List<Connection> connections(@Nullable Tree first) {
    List<Connection> connections = new ArrayList<>();
    connections.add(connection(first));
    while (lexer.accept(",")) {
      connections.add(connection(firstTerm()));
    }
    return connections;
  }

  private Connection connection(@Nullable Tree first) {
    List<Tree> results = new ArrayList<>();
    if (first != null) {
      if (lexer.accept("~")) {
        return new Connection(first, terms.term());
      }
      results.add(first);
      while (lexer.accept(",")) {
        results.add(terms.term());
      }
    }
    if (!lexer.accept("<<")) {
      throw lexer.expected(results.size() == 1 ? "`~`, `><` or `<<`" : "`<<`");
    }
    return call(results);
  }

  /** {@code a, b << f(x, y)} ⟶ {@code f(a, b, x) ~ y}. Append and Merger have their own forms. */
  private Connection call(List<Tree> ports) {
    int at = lexer.at();
    String agent = lexer.text();
    if (!(terms.term() instanceof Tree.Node call)
        || !call.agent().equals(agent)
        || call.parts().isEmpty()) {
      throw source.error(Kind.SYNTAX, at, "expected an agent with arguments after `<<`");
    }
    List<Tree> arguments = new ArrayList<>(call.parts());
    if (call.is("Append", 2)) {
      Collections.reverse(arguments);
    } else if (call.is("Merger", 2)) {
      arguments = List.of(Tree.tuple(arguments, at));
    }
    ports.addAll(arguments);
    Tree last = ports.remove(ports.size() - 1);
    return new Connection(new Tree.Node(agent, ports, at), last);
  }
}
