package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Trampoline;
import java.util.List;

/**
 * Parses the condition of an {@code if}: comparisons under {@code not}, {@code and} and {@code or}.
 * Those three are names too, wherever a name can stand. The result is always one comparison.
 */
final class ConditionParser {
  /** A parenthesis may open a condition or an operand, and only its content tells which. */
  private record Part(Expr expr, boolean isCondition) {}

  private final Lexer lexer;
  private final LinearParser parser;

  ConditionParser(Lexer lexer, LinearParser parser) {
    this.lexer = lexer;
    this.parser = parser;
  }

  Trampoline<Expr> condition() {
    return disjunction().map(this::required);
  }

  private Expr required(Part part) {
    if (!part.isCondition()) {
      throw lexer.expected("a comparison: <, <=, >, >=, == or !=");
    }
    return part.expr();
  }

  private Trampoline<Part> disjunction() {
    return conjunction().then(first -> chain(first, "or"));
  }

  private Trampoline<Part> conjunction() {
    return negation().then(first -> chain(first, "and"));
  }

  /** {@code a and b ⟶ if a then b else 0}, and {@code a or b ⟶ if a then 1 else b}. */
  private Trampoline<Part> chain(Part left, String connective) {
    if (!lexer.at(connective)) {
      return Trampoline.done(left);
    }
    Expr test = required(left);
    int at = lexer.offset();
    lexer.advance();
    boolean both = connective.equals("and");
    return (both ? negation() : conjunction())
        .then(
            right -> {
              List<Expr> parts =
                  both
                      ? List.of(test, required(right), numeral(0, at))
                      : List.of(test, numeral(1, at), required(right));
              Expr truth = parser.node(Form.Operator.IF, parts, at);
              return chain(compare("ne", truth, numeral(0, at), at), connective);
            });
  }

  private Trampoline<Part> negation() {
    return Trampoline.defer(
        () -> {
          int at = lexer.offset();
          if (acceptNot()) {
            return negation().map(part -> compare("eq", required(part), numeral(0, at), at));
          } else if (lexer.accept("(") && !lexer.at(")")) {
            return disjunction().then(first -> parenthesised(first, at));
          }
          lexer.seek(at);
          return parser.expression(Infix.LOOSEST).then(this::comparison);
        });
  }

  /** Moves past {@code not}, unless it reads as a variable or as the call of a definition. */
  private boolean acceptNot() {
    int at = lexer.offset();
    if (!lexer.accept("not")) {
      return false;
    }
    boolean negates =
        lexer.at("(")
            ? !parser.isDefined("not")
            : parser.startsOperand() || lexer.at("let") || lexer.at("if");
    if (!negates) {
      lexer.seek(at);
    }
    return negates;
  }

  private Trampoline<Part> parenthesised(Part first, int at) {
    if (first.isCondition()) {
      lexer.expect(")");
      return Trampoline.done(first);
    }
    return parser
        .tupleFrom(first.expr(), false, at)
        .then(operand -> parser.operators(operand, Infix.LOOSEST))
        .then(this::comparison);
  }

  private Trampoline<Part> comparison(Expr left) {
    int at = lexer.offset();
    boolean swapped = lexer.at(">") || lexer.at(">=");
    String name =
        switch (lexer.text()) {
          case "<", ">" -> "lt";
          case "<=", ">=" -> "le";
          case "==" -> "eq";
          case "!=" -> "ne";
          default -> null;
        };
    if (name == null) {
      return Trampoline.done(new Part(left, false));
    }
    lexer.advance();
    return parser
        .expression(Infix.LOOSEST)
        .map(right -> swapped ? compare(name, right, left, at) : compare(name, left, right, at));
  }

  private Part compare(String name, Expr left, Expr right, int at) {
    return new Part(
        parser.node(new Form.Call(Primitives.named(name)), List.of(left, right), at), true);
  }

  private Expr numeral(double value, int at) {
    return parser.node(new Form.Numeral(value), List.of(), at);
  }
}
