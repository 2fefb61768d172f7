package io.cutnet.calculus.internal.linear;

import io.cutnet.calculus.internal.primitive.PrimitiveSpelling;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.source.Vocabulary;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses {@code .lina} text: formulas, and the rest of Linear A. */
public final class LinearParser {
  private static final Vocabulary VOCABULARY =
      new Vocabulary(
          "#",
          List.of(
              "(", ")", "[", "]", ",", ";", ":", "=", "+", "-", "*", "/", "^", "+.", "*.", "~", "<",
              "<=", ">", ">=", "==", "!=", "|-", "."),
          Vocabulary.Digits.POINT_JOINS_NUMBER);

  private final Lexer lexer;
  private final BinderParser binders;
  private final Functions functions;
  private final Scope<Form> bound = new Scope<>();
  private final LetStack lets = new LetStack();
  private final Map<String, LinearProgram.Input> free = new LinkedHashMap<>();
  private long nodes;

  private LinearParser(Source source) {
    lexer = new Lexer(source, VOCABULARY);
    binders = new BinderParser(lexer);
    functions = new Functions(source);
  }

  /**
   * The program in a source. Unless it declares its inputs, they are its free names, all real, in
   * order of first appearance.
   *
   * @throws SourceException if it does not parse, or its definitions inline to too much
   */
  public static LinearProgram parse(Source source) {
    return new LinearParser(source).program();
  }

  private LinearProgram program() {
    definitions();
    Map<String, LinearProgram.Input> declared = binders.header();
    definitions();
    Expr body = expression(Infix.LOOSEST).run();
    if (lexer.token() != Lexer.Token.END) {
      throw lexer.expected("an operator or the end of the input");
    }
    List<LinearProgram.Input> primals = new ArrayList<>();
    List<LinearProgram.Input> tangents = new ArrayList<>();
    for (LinearProgram.Input input : (declared == null ? free : declared).values()) {
      (input.name().startsWith(Form.MARK) ? tangents : primals).add(input);
    }
    return new LinearProgram(primals, tangents, body, lexer.source());
  }

  private void definitions() {
    while (lexer.accept("def")) {
      String name = binders.name();
      List<Form.Let> parameters = binders.parameters();
      lexer.expect("=");
      for (Form.Let parameter : parameters) {
        bind(parameter.pattern());
      }
      functions.begin(name);
      nodes = 0;
      Expr body = expression(Infix.LOOSEST).run();
      if (!lexer.accept("in") && !lexer.accept(";")) {
        throw lexer.expected("';' to end the def of " + Lexer.quote(name));
      }
      bound.unwind(0);
      functions.define(name, parameters, body, nodes);
    }
  }

  private void bind(@Nullable Pattern pattern) {
    if (pattern != null) {
      for (Pattern.Binder binder : pattern.binders()) {
        bound.bind(binder.name(), new Form.Variable(binder.name()));
        nodes++;
      }
    }
  }

  Expr node(Form form, List<Expr> parts, int at) {
    nodes++;
    return new Expr(form, parts, at);
  }

  /** An expression whose operators bind at least this tightly. */
  Trampoline<Expr> expression(int level) {
    return Trampoline.defer(this::operand).then(left -> operators(left, level));
  }

  Trampoline<Expr> operators(Expr left, int level) {
    Infix infix = Infix.spelt(lexer.text());
    if (infix == null && startsOperand() && !atConnective() && !lexer.startsLine()) {
      throw lexer.expected(
          "an operator",
          "a product needs '*', as in 2 * x"
              + (functions.isDefining() ? ", and a def ends with ';'" : ""));
    } else if (infix == null || infix.level < level) {
      return Trampoline.done(left);
    }
    int at = lexer.offset();
    lexer.advance();
    return expression(infix.rightLevel)
        .then(right -> operators(node(infix.form, List.of(left, right), at), level));
  }

  private boolean atConnective() {
    return lexer.at("and") || lexer.at("or");
  }

  boolean isDefined(String name) {
    return functions.isDefined(name);
  }

  boolean startsOperand() {
    return binders.atName() || lexer.token() == Lexer.Token.NUMBER || lexer.at("(");
  }

  private Trampoline<Expr> operand() {
    int at = lexer.offset();
    if (lexer.token() == Lexer.Token.NUMBER) {
      return Trampoline.done(node(new Form.Numeral(lexer.number()), List.of(), at));
    } else if (binders.atName()) {
      return named(lexer.name(), at);
    } else if (lexer.accept("let")) {
      return lets(bound.depth(), lets.depth());
    } else if (lexer.accept("(")) {
      return tuple(false, at);
    } else if (lexer.accept("-")) {
      return expression(Infix.NEGATION).map(operand -> negate(operand, at));
    } else if (lexer.accept("+")) {
      return expression(Infix.NEGATION);
    } else if (lexer.accept("if")) {
      return new ConditionParser(lexer, this).condition().then(test -> branches(test, at));
    } else if (lexer.accept(Form.MARK)) {
      return tangent(at);
    }
    throw lexer.expected("an expression");
  }

  private Expr negate(Expr operand, int at) {
    return operand.form() instanceof Form.Numeral numeral
        ? node(new Form.Numeral(-numeral.value()), List.of(), at)
        : node(new Form.Call(Primitives.named("neg")), List.of(operand), at);
  }

  private Trampoline<Expr> named(String name, int at) {
    if (lexer.at(".")) {
      throw qualified(name, at);
    } else if (lexer.accept("(")) {
      if ((bound.lookup(name) != null || free.containsKey(name)) && !functions.exists(name)) {
        throw error(
            at,
            (Lexer.quote(name) + " is a variable, not a function; a product needs '*', as in ")
                + Lexer.quote(name + " * (...)"));
      }
      Form function = functions.find(name, at);
      return (lexer.at(")") ? Trampoline.done(List.<Expr>of()) : list(new ArrayList<>()))
          .map(
              arguments -> {
                lexer.expect(")");
                functions.checkArity(name, function, arguments.size(), at);
                return node(function, arguments, at);
              });
    }
    Form local = bound.lookup(name);
    if (local != null) {
      return Trampoline.done(node(local, List.of(), at));
    } else if (functions.isConstant(name)) {
      return Trampoline.done(node(functions.find(name, at), List.of(), at));
    }
    boolean applied = (binders.atName() && !atConnective()) || lexer.token() == Lexer.Token.NUMBER;
    if (functions.isDefined(name) || (applied && Primitives.find(name) != null)) {
      throw lexer.expected(
          "'(' after the function " + Lexer.quote(name), "write " + Lexer.quote(name + "(...)"));
    }
    return variable(name, at);
  }

  /** The error for a name such as {@code np.sin}, at its first point. */
  private SourceException qualified(String first, int at) {
    SourceException stray = lexer.expected("an operator");
    String last = first;
    while (lexer.accept(".")) {
      if (!binders.atName()) {
        return stray;
      }
      last = lexer.name();
    }
    String meant = PrimitiveSpelling.meant(last);
    return error(
        at,
        "a name cannot have a '.' or a module before it"
            + (meant == null ? "" : Spelling.offer(meant)));
  }

  private SourceException error(int at, String message) {
    return lexer.source().error(SourceException.Kind.SYNTAX, at, message);
  }

  private Trampoline<Expr> variable(String name, int at) {
    if (bound.lookup(name) == null && !free.containsKey(name)) {
      free.put(name, new LinearProgram.Input(name, Type.REAL, at));
    }
    return Trampoline.done(node(new Form.Variable(name), List.of(), at));
  }

  private Trampoline<Expr> tangent(int at) {
    if (lexer.accept("(")) {
      return tuple(true, at);
    } else if (!lexer.accept("0")) {
      return variable(Form.MARK.concat(binders.name()), at);
    }
    Type type = Type.REAL;
    if (lexer.accept("[")) {
      type = binders.type().run();
      lexer.expect("]");
    }
    return Trampoline.done(node(new Form.Zero(type), List.of(), at));
  }

  private Trampoline<List<Expr>> list(List<Expr> items) {
    return expression(Infix.LOOSEST)
        .then(
            item -> {
              items.add(item);
              return lexer.accept(",") ? list(items) : Trampoline.done(items);
            });
  }

  /** What follows an opening parenthesis: a group, a tuple or {@code (a; b)}. */
  private Trampoline<Expr> tuple(boolean tangent, int at) {
    if (lexer.accept(")")) {
      return Trampoline.done(node(new Form.Tuple(tangent), List.of(), at));
    }
    return expression(Infix.LOOSEST).then(first -> tupleFrom(first, tangent, at));
  }

  /** The same, once the first item has been read. */
  Trampoline<Expr> tupleFrom(Expr first, boolean tangent, int at) {
    List<Expr> read = new ArrayList<>(List.of(first));
    return (lexer.accept(",") ? list(read) : Trampoline.done(read))
        .then(
            items -> {
              if (!tangent && items.size() == 1 && lexer.accept(";")) {
                return expression(Infix.LOOSEST)
                    .map(right -> close(Form.Operator.BOTH, List.of(items.get(0), right), at));
              }
              return Trampoline.done(close(new Form.Tuple(tangent), items, at));
            });
  }

  private Expr close(Form pair, List<Expr> items, int at) {
    lexer.expect(")");
    Expr nested = items.get(items.size() - 1);
    for (int i = items.size() - 2; i >= 0; i--) {
      nested = node(pair, List.of(items.get(i), nested), at);
    }
    return nested;
  }

  /** A run of {@code let}s and its body. However long the run, it waits on one continuation. */
  private Trampoline<Expr> lets(int scopeDepth, int stackDepth) {
    Form.Let binder = binders.binder();
    lexer.expect("=");
    return expression(Infix.LOOSEST)
        .then(
            value -> {
              lexer.expect("in");
              bind(binder.primal());
              bind(binder.tangent());
              lets.push(binder, value);
              nodes++;
              if (lexer.accept("let")) {
                return lets(scopeDepth, stackDepth);
              }
              return expression(Infix.LOOSEST)
                  .map(
                      body -> {
                        bound.unwind(scopeDepth);
                        return lets.close(stackDepth, body);
                      });
            });
  }

  private Trampoline<Expr> branches(Expr test, int at) {
    return after("then")
        .and(after("else"), (yes, no) -> node(Form.Operator.IF, List.of(test, yes, no), at));
  }

  private Trampoline<Expr> after(String keyword) {
    return Trampoline.defer(
        () -> {
          lexer.expect(keyword);
          return expression(Infix.LOOSEST);
        });
  }
}
