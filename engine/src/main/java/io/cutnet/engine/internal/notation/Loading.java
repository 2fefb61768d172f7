package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException.Kind;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The statements of a text, parsed but not checked, with each {@code use} and {@code const}
 * resolved.
 */
public final class Loading {
  private static final int MOST_USES = 1000;
  private static final long MOST_CHARACTERS_READ_AGAIN = 1 << 22;

  private final Source.Loader loader;
  private final Map<String, Long> given;
  private final Map<String, Long> constants;
  private final List<Statement> statements = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final Deque<Lexer> open = new ArrayDeque<>();
  private final Set<String> seen = new HashSet<>();
  private int uses;
  private long readAgain;

  /** Parses up to the end or to {@code exit}; the given constants override those of the text. */
  public Loading(Source source, Source.Loader loader, Map<String, Long> given) {
    this.loader = loader;
    this.given = given;
    this.constants = new HashMap<>(given);
    read(source);
  }

  /** The statements, which must all be of this kind. */
  public List<Statement> only(Class<? extends Statement> kind, String description) {
    for (Statement statement : statements) {
      if (!kind.isInstance(statement)) {
        throw statement.source().error(Kind.SYNTAX, statement.at(), "expected " + description);
      }
    }
    return statements;
  }

  List<Statement> statements() {
    return statements;
  }

  List<Warning> warnings() {
    return warnings;
  }

  public Map<String, Long> constants() {
    return constants;
  }

  private void read(Source source) {
    open.push(new Lexer(source));
    while (!open.isEmpty() && !open.getFirst().sees("exit")) {
      Lexer lexer = open.getFirst();
      if (lexer.token() == Lexer.Token.END) {
        open.pop();
        continue;
      }
      if (lexer.accept("use")) {
        use(lexer);
      } else if (lexer.accept("const")) {
        constant(lexer);
      } else if (!lexer.sees(";")) {
        statements.add(new Parser(lexer, constants, warnings).statement());
      }
      lexer.expect(";");
    }
  }

  private void constant(Lexer lexer) {
    int at = lexer.at();
    String name = lexer.take(Lexer.Token.AGENT, "a name that starts with a capital");
    lexer.expect("=");
    long value = lexer.takeNumber(lexer.accept("-"));
    Long old = constants.putIfAbsent(name, value);
    if (old != null && old != value && !given.containsKey(name)) {
      throw lexer.source().error(Kind.TYPE, at, "the constant " + name + " is already " + old);
    }
  }

  private void use(Lexer lexer) {
    Source user = lexer.source();
    int at = lexer.at();
    String name = lexer.take(Lexer.Token.STRING, "a file name in quotes");
    Source used;
    try {
      used = loader.load(name, user);
    } catch (IOException e) {
      throw user.error(Kind.INPUT, at, "cannot use \"" + name + "\": " + e.getMessage());
    }
    for (Lexer outer : open) {
      if (outer.source().name().equals(used.name())) {
        throw user.error(Kind.LIMIT, at, used.name() + " uses itself");
      }
    }
    readAgain += seen.add(used.name()) ? 0 : used.text().length();
    if (++uses > MOST_USES || readAgain > MOST_CHARACTERS_READ_AGAIN) {
      throw user.error(Kind.LIMIT, at, "files are used too many times");
    }
    open.push(new Lexer(used));
  }
}
