package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses what binds names in Linear A: patterns, and the inputs with their types. */
final class BinderParser {
  private static final Set<String> KEYWORDS = Set.of("let", "in", "if", "then", "else", "def");

  private final Lexer lexer;

  BinderParser(Lexer lexer) {
    this.lexer = lexer;
  }

  boolean atName() {
    return lexer.token() == Lexer.Token.NAME && !KEYWORDS.contains(lexer.text());
  }

  String name() {
    if (!atName()) {
      throw lexer.expected("a name");
    }
    return lexer.name();
  }

  /** {@code p}, {@code ~q} or {@code (p; ~q)}. */
  Form.Let binder() {
    if (lexer.at(Form.MARK)) {
      return Form.Let.of(true, distinct(pattern(true).run()));
    } else if (atName()) {
      int at = lexer.offset();
      return Form.Let.of(false, new Pattern.Variable(lexer.name(), at));
    }
    int start = lexer.offset();
    if (lexer.accept("(") && !lexer.at(")")) {
      Pattern primal = pattern(false).run();
      if (lexer.accept(";")) {
        Form.Let both = new Form.Let(distinct(primal), distinct(pattern(true).run()));
        lexer.expect(")");
        return both;
      }
    }
    lexer.seek(start);
    return Form.Let.of(false, distinct(pattern(false).run()));
  }

  /** The parenthesised parameters of a {@code def}. */
  List<Form.Let> parameters() {
    List<Form.Let> parameters = new ArrayList<>();
    List<Pattern> patterns = new ArrayList<>();
    if (lexer.accept("(") && !lexer.accept(")")) {
      do {
        boolean tangent = lexer.at(Form.MARK);
        Pattern pattern = pattern(tangent).run();
        patterns.add(pattern);
        parameters.add(Form.Let.of(tangent, pattern));
      } while (lexer.accept(","));
      lexer.expect(")");
      distinct(Pattern.tensor(patterns));
    }
    return parameters;
  }

  private Trampoline<Pattern> pattern(boolean tangent) {
    int at = lexer.offset();
    if (tangent && !lexer.accept(Form.MARK)) {
      throw lexer.expected("a tangent pattern, such as ~x or ~(~a, ~b)");
    }
    if (!lexer.accept("(")) {
      return Trampoline.done(new Pattern.Variable(tangent ? Form.MARK.concat(name()) : name(), at));
    }
    return lexer.accept(")") ? Trampoline.done(new Pattern.Unit(at)) : components(tangent, at);
  }

  private Trampoline<Pattern> components(boolean tangent, int at) {
    return Trampoline.defer(() -> pattern(tangent))
        .then(
            first -> {
              if (lexer.accept(",")) {
                return components(tangent, lexer.offset())
                    .map(rest -> new Pattern.Tensor(first, rest, at));
              }
              lexer.expect(")");
              return Trampoline.done(first);
            });
  }

  private Pattern distinct(Pattern pattern) {
    Set<String> seen = new HashSet<>();
    for (Pattern.Binder binder : pattern.binders()) {
      if (!binder.name().equals("_") && !seen.add(binder.name())) {
        throw twice(binder.name(), binder.offset());
      }
    }
    return pattern;
  }

  private SourceException twice(String name, int at) {
    return lexer
        .source()
        .error(SourceException.Kind.SYNTAX, at, Lexer.quote(name) + " is bound twice here");
  }

  /** The inputs up to {@code |-}, or null if the program does not declare them. */
  @Nullable Map<String, LinearProgram.Input> header() {
    int start = lexer.offset();
    boolean declared = lexer.at("|-") || lexer.at(";");
    if (!declared) {
      lexer.accept(Form.MARK);
      if (atName()) {
        lexer.advance();
        declared = lexer.at(":");
      }
      lexer.seek(start);
    }
    if (!declared) {
      return null;
    }
    Map<String, LinearProgram.Input> inputs = new LinkedHashMap<>();
    lexer.accept(";");
    while (!lexer.accept("|-")) {
      int at = lexer.offset();
      String name = lexer.accept(Form.MARK) ? Form.MARK.concat(name()) : name();
      lexer.expect(":");
      if (inputs.put(name, new LinearProgram.Input(name, type().run(), at)) != null) {
        throw twice(name, at);
      }
      if (!lexer.accept(",") && !lexer.accept(";") && !lexer.at("|-")) {
        throw lexer.expected("',', ';' or '|-'");
      }
    }
    return inputs;
  }

  /** {@code R}, {@code 1} or a tensor, nested to the right. */
  Trampoline<Type> type() {
    return Trampoline.defer(this::typeOperand)
        .then(
            left ->
                lexer.accept("*")
                    ? type().map(right -> new Type.Tensor(left, right))
                    : Trampoline.done(left));
  }

  private Trampoline<Type> typeOperand() {
    if (lexer.accept("R") || lexer.accept("ℝ")) {
      return Trampoline.done(Type.REAL);
    } else if (lexer.accept("1")) {
      return Trampoline.done(Type.ONE);
    } else if (!lexer.accept("(")) {
      throw lexer.expected("a type, such as R, 1 or R * R");
    }
    return type()
        .map(
            inner -> {
              lexer.expect(")");
              return inner;
            });
  }
}
