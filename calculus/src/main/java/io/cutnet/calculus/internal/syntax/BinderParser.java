package io.cutnet.calculus.internal.syntax;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.List;

/** Reads the patterns and types of λLL. */
final class BinderParser {
  /** The binary connectives, loosest first. */
  private static final List<String> CONNECTIVES = List.of("-o", "&", "*");

  private final Lexer lexer;

  BinderParser(Lexer lexer) {
    this.lexer = lexer;
  }

  boolean atName() {
    return lexer.token() == Lexer.Token.NAME && !Parser.KEYWORDS.contains(lexer.text());
  }

  String name() {
    if (!atName()) {
      throw lexer.expected("a name");
    }
    return lexer.name();
  }

  /** Reads the bracket that ends a tuple. */
  void close(boolean additive, boolean single) {
    if (additive && single) {
      throw lexer.expected("',' and a second component");
    } else if (!lexer.accept(additive ? ">" : ")")) {
      throw lexer.expected(additive ? "',' or '>'" : "',' or ')'");
    }
  }

  Pattern pattern() {
    return subpattern().run();
  }

  Type type() {
    return wholeType().run();
  }

  /** An arrow is not read as ⊸, since in linear logic it stands for {@code !A ⊸ B}. */
  private Trampoline<Type> wholeType() {
    return connective(0)
        .map(
            type -> {
              if (lexer.at("->")) {
                throw lexer.error(
                    "there is no '->'; a function type is written R -o R,"
                        + " and a function \\x : R . M");
              }
              return type;
            });
  }

  private Trampoline<Pattern> subpattern() {
    return Trampoline.defer(
        () -> {
          int at = lexer.offset();
          if (atName()) {
            return Trampoline.done(new Pattern.Variable(name(), at));
          } else if (lexer.accept("!")) {
            return Trampoline.done(new Pattern.Bang(name(), at));
          } else if (lexer.accept("$")) {
            return subpattern().map(body -> new Pattern.With(new Pattern.Unit(at), body, at));
          } else if (lexer.accept("(")) {
            return lexer.accept(")")
                ? Trampoline.done(new Pattern.Unit(at))
                : tuple(false, true, at);
          } else if (lexer.accept("<")) {
            return tuple(true, true, at);
          }
          throw lexer.expected("a pattern");
        });
  }

  private Trampoline<Pattern> tuple(boolean additive, boolean first, int at) {
    return subpattern()
        .then(
            left -> {
              if (lexer.accept(",")) {
                return tuple(additive, false, lexer.offset())
                    .map(
                        right ->
                            additive
                                ? new Pattern.With(left, right, at)
                                : new Pattern.Tensor(left, right, at));
              }
              close(additive, first);
              return Trampoline.done(left);
            });
  }

  private Trampoline<Type> connective(int level) {
    if (level == CONNECTIVES.size()) {
      return Trampoline.defer(this::atom);
    }
    return connective(level + 1)
        .then(
            left ->
                !lexer.accept(CONNECTIVES.get(level))
                    ? Trampoline.done(left)
                    : connective(level)
                        .map(
                            right ->
                                switch (level) {
                                  case 0 -> new Type.Arrow(left, right);
                                  case 1 -> new Type.With(left, right);
                                  default -> new Type.Tensor(left, right);
                                }));
  }

  private Trampoline<Type> atom() {
    if (lexer.accept("R") || lexer.accept("ℝ")) {
      return Trampoline.done(Type.REAL);
    } else if (lexer.accept("Top")) {
      return Trampoline.done(Type.TOP);
    } else if ((lexer.at("1") || lexer.text().startsWith("1.")) && lexer.acceptPrefix("1")) {
      return Trampoline.done(Type.ONE);
    } else if (lexer.accept("!")) {
      return Trampoline.defer(this::atom).map(Type.Bang::new);
    } else if (lexer.accept("$")) {
      return Trampoline.defer(this::atom).map(Type::affine);
    } else if (lexer.accept("(")) {
      return wholeType()
          .map(
              type -> {
                lexer.expect(")");
                return type;
              });
    }
    throw lexer.expected("a type (R, 1, Top, !A, $A, A * B, A & B or A -o B)");
  }
}
