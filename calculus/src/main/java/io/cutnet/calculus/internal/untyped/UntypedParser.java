package io.cutnet.calculus.internal.untyped;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.source.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads {@code .lam} files. A line end closes a term that is complete, outside parentheses and the
 * bindings of a {@code let}. Once a {@code let} has run over a line end, its body runs on to the
 * end of the file or to a line that starts with another {@code let}. {@code let a = M; b = N in P}
 * is read as {@code (\a.(\b.P) N) M}.
 */
public final class UntypedParser {
  private static final Vocabulary VOCABULARY =
      new Vocabulary("--", List.of("\\", ".", "(", ")", "=", ";"), Vocabulary.Digits.NAMES);

  private final Lexer lexer;

  /** How many parentheses and lists of bindings are open. */
  private int open;

  private boolean manyLines;

  private UntypedParser(Source source) {
    lexer = new Lexer(source, VOCABULARY);
  }

  /** The terms of a source, in order. There is one at least. */
  public static List<Untyped> parse(Source source) {
    UntypedParser parser = new UntypedParser(source);
    List<Untyped> terms = new ArrayList<>();
    do {
      parser.manyLines = false;
      terms.add(parser.term().run());
    } while (parser.lexer.token() != Lexer.Token.END);
    return terms;
  }

  private Trampoline<Untyped> term() {
    return operand().then(this::moreArguments);
  }

  private Trampoline<Untyped> moreArguments(Untyped function) {
    boolean ended = open == 0 && lexer.startsLine() && (!manyLines || lexer.at("let"));
    if (ended || !(atName() || lexer.at("(") || lexer.at("\\") || lexer.at("let"))) {
      return Trampoline.done(function);
    }
    return operand().then(argument -> moreArguments(new Untyped.Apply(function, argument)));
  }

  private Trampoline<Untyped> operand() {
    return Trampoline.defer(
        () -> {
          int at = lexer.offset();
          if (atName()) {
            return Trampoline.done(new Untyped.Variable(lexer.name()));
          } else if (lexer.accept("\\")) {
            return lambda();
          } else if (lexer.accept("let")) {
            open++;
            return bindings();
          } else if (!lexer.accept("(")) {
            throw lexer.expected("a term");
          }
          open++;
          return term()
              .map(
                  inner -> {
                    if (lexer.token() == Lexer.Token.END) {
                      throw lexer
                          .source()
                          .error(SourceException.Kind.SYNTAX, at, "this '(' is never closed");
                    }
                    lexer.expect(")");
                    open--;
                    return inner;
                  });
        });
  }

  /** {@code \x y.M} is short for {@code \x.\y.M}. */
  private Trampoline<Untyped> lambda() {
    String parameter = name();
    boolean more = atName();
    if (!more) {
      lexer.expect(".");
    }
    return (more ? Trampoline.defer(this::lambda) : term())
        .map(body -> new Untyped.Lambda(parameter, body));
  }

  private Trampoline<Untyped> bindings() {
    manyLines |= lexer.startsLine();
    String name = name();
    lexer.expect("=");
    manyLines |= lexer.startsLine();
    return term()
        .then(
            bound -> {
              boolean more = lexer.accept(";") && !lexer.at("in");
              return (more ? bindings() : body())
                  .map(rest -> new Untyped.Apply(new Untyped.Lambda(name, rest), bound));
            });
  }

  private Trampoline<Untyped> body() {
    manyLines |= lexer.startsLine();
    if (!lexer.accept("in")) {
      throw lexer.expected("';' or 'in'");
    }
    manyLines |= lexer.startsLine();
    open--;
    return term();
  }

  private boolean atName() {
    return lexer.token() == Lexer.Token.NAME && !lexer.at("let") && !lexer.at("in");
  }

  private String name() {
    if (!atName()) {
      throw lexer.expected("a name");
    }
    return lexer.name();
  }
}
