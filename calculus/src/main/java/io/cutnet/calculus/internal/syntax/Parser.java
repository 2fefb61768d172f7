package io.cutnet.calculus.internal.syntax;

import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.PrimitiveSpelling;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Scope;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.source.Vocabulary;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads λLL. A name means its innermost binder, else a definition, else a primitive or one of the
 * numerals {@code NaN} and {@code Infinity}. Definitions are closed and are inlined, so one term
 * object may occur many times in the result.
 */
public final class Parser {
  /** How many nodes inlining definitions may add to a term. */
  public static final long MAX_INLINED = 10_000_000;

  static final Set<String> KEYWORDS = Set.of("let", "in", "def", "if", "then", "else");

  private static final Vocabulary VOCABULARY =
      new Vocabulary(
          "#",
          List.of(
              "(", ")", ",", "!", "=", "<", ">", "$", "\\", ":", ".", ";", "+", "-", "*", "/", "+.",
              "*.", "&", "-o", "->", "|-", "Top"),
          Vocabulary.Digits.POINT_JOINS_OPERATOR);

  private record Definition(Term term, long size) {}

  private final Lexer lexer;
  private final BinderParser binders;
  private final Scope<Pattern> scope = new Scope<>();
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, Definition> unused = new LinkedHashMap<>();

  private @Nullable String defining;
  private long written;
  private long inlined;

  private Parser(Source source) {
    lexer = new Lexer(source, VOCABULARY);
    binders = new BinderParser(lexer);
  }

  /** The program in a source. It is not type-checked. */
  public static Program parse(Source source) {
    return new Parser(source).file();
  }

  /** The program in a text that has no file. */
  public static Program parse(String text) {
    return parse(new Source("<text>", text));
  }

  /** A type alone. */
  public static Type parseType(String text) {
    Parser parser = new Parser(new Source("<type>", text));
    Type type = parser.binders.type();
    parser.end();
    return type;
  }

  private Program file() {
    while (lexer.accept("def")) {
      definition();
    }
    List<Program.Assumption> context = new ArrayList<>();
    if (startsContext()) {
      do {
        Pattern pattern = binders.pattern();
        lexer.expect(":");
        context.add(new Program.Assumption(pattern, binders.type()));
        bind(pattern);
      } while (lexer.accept(","));
      lexer.expect("|-");
    } else {
      lexer.accept("|-");
    }
    Term term = term().run();
    end();
    List<Term> idle = new ArrayList<>();
    for (Map.Entry<String, Definition> entry : unused.entrySet()) {
      // It is still type-checked, so it counts as inlined once.
      inline(entry.getKey(), entry.getValue(), entry.getValue().term().offset());
      idle.add(entry.getValue().term());
    }
    return new Program(context, term, lexer.source(), idle);
  }

  private void end() {
    if (lexer.token() != Lexer.Token.END) {
      throw lexer.expected("the end of the input");
    }
  }

  private void definition() {
    if (definitions.containsKey(lexer.text())) {
      throw lexer.error(Lexer.quote(lexer.text()) + " is defined twice");
    }
    String name = binders.name();
    lexer.expect("=");
    defining = name;
    Term body = term().run();
    if (!lexer.accept(";")) {
      throw lexer.expected("';' to end the def of " + Lexer.quote(name));
    }
    Definition definition = new Definition(body, written + inlined);
    definitions.put(name, definition);
    unused.put(name, definition);
    defining = null;
    written = 0;

    inlined = 0;
  }

  /** In a term, a colon comes only after a λ. */
  private boolean startsContext() {
    int start = lexer.offset();
    while (binders.atName()
        || (lexer.token() == Lexer.Token.SYMBOL && "!$()<>,".contains(lexer.text()))) {
      lexer.advance();
    }
    boolean found = lexer.at(":");
    if (lexer.offset() != start) {
      lexer.seek(start);
    }
    return found;
  }

  private Trampoline<Term> term() {
    return operand()
        .then(first -> moreArguments(first).then(this::moreFactors).then(this::moreSummands));
  }

  private Trampoline<Term> moreSummands(Term left) {
    int at = lexer.offset();
    String operator = lexer.text();
    if (operator.equals("-o") && lexer.source().text().charAt(at) != '⊸') {
      lexer.seek(at + 1);
      return product().then(right -> moreSummands(infix("-", left, right, at)));
    } else if (lexer.accept("+") || lexer.accept("-") || lexer.accept("+.")) {
      return product().then(right -> moreSummands(infix(operator, left, right, at)));
    }
    return Trampoline.done(left);
  }

  private Trampoline<Term> product() {
    return application().then(this::moreFactors);
  }

  private Trampoline<Term> moreFactors(Term left) {
    int at = lexer.offset();
    String operator = lexer.text();
    if (lexer.accept("*") || lexer.accept("/") || lexer.accept("*.")) {
      return application().then(right -> moreFactors(infix(operator, left, right, at)));
    }
    return Trampoline.done(left);
  }

  private static Term infix(String operator, Term left, Term right, int at) {
    if (operator.equals("+.")) {
      return new Term.Apply(new Term.Sum(at), new Term.With(left, right, at), at);
    } else if (operator.equals("*.")) {
      return new Term.Apply(new Term.Apply(new Term.Scale(at), left, at), right, at);
    }
    Primitive primitive = Printer.INFIX.get(Printer.INFIX_SYMBOLS.indexOf(operator));
    return new Term.Apply(new Term.Operation(primitive, at), new Term.Tensor(left, right, at), at);
  }

  private Trampoline<Term> application() {
    return operand().then(this::moreArguments);
  }

  private Trampoline<Term> moreArguments(Term function) {
    boolean more =
        switch (lexer.text()) {
          case "(", "<", "!", "$", "\\", "let", "if" -> true;
          default -> binders.atName() || lexer.token() == Lexer.Token.NUMBER;
        };
    return more
        ? operand()
            .then(argument -> moreArguments(new Term.Apply(function, argument, function.offset())))
        : Trampoline.done(function);
  }

  private Trampoline<Term> operand() {
    return Trampoline.defer(
        () -> {
          int at = lexer.offset();
          written++;
          if (binders.atName()) {
            return Trampoline.done(resolve(lexer.name(), at));
          } else if (lexer.token() == Lexer.Token.NUMBER) {
            return Trampoline.done(new Term.Numeral(lexer.number(), at));
          } else if (lexer.accept("!")) {
            return operand().map(body -> new Term.Bang(body, at));
          } else if (lexer.accept("(")) {
            return parenthesised(at);
          } else if (lexer.accept("let")) {
            return let(at);
          } else if (lexer.accept("<")) {
            return lexer.accept(">") ? Trampoline.done(new Term.Top(at)) : tuple(true, true, at);
          } else if (lexer.accept("$")) {
            return operand().map(body -> new Term.With(new Term.Unit(at), body, at));
          } else if (lexer.accept("\\")) {
            return lambda(at);
          } else if (lexer.accept("if")) {
            return conditional(at);
          } else if (lexer.accept("-")) {
            return Trampoline.done(new Term.Numeral(-magnitude(), at));
          }
          throw lexer.expected("a term");
        });
  }

  private double magnitude() {
    if (lexer.token() == Lexer.Token.NUMBER) {
      return lexer.number();
    } else if (lexer.accept("Infinity")) {
      return Double.POSITIVE_INFINITY;
    }
    throw lexer.expected("a number after '-' (to negate a term, apply neg)");
  }

  private Trampoline<Term> parenthesised(int at) {
    if (lexer.accept(")")) {
      return Trampoline.done(new Term.Unit(at));
    }
    boolean sum = lexer.accept("+.");
    if (sum || lexer.accept("*.")) {
      lexer.expect(")");
      return Trampoline.done(sum ? new Term.Sum(at) : new Term.Scale(at));
    }
    return tuple(false, true, at);
  }

  private Trampoline<Term> tuple(boolean additive, boolean first, int at) {
    return term()
        .then(
            left -> {
              if (lexer.accept(",")) {
                return tuple(additive, false, lexer.offset())
                    .map(
                        right ->
                            additive
                                ? new Term.With(left, right, at)
                                : new Term.Tensor(left, right, at));
              }
              binders.close(additive, first);
              return Trampoline.done(left);
            });
  }

  private Trampoline<Term> let(int at) {
    Pattern pattern = binders.pattern();
    lexer.expect("=");
    return term()
        .then(
            bound -> {
              lexer.expect("in");
              return under(pattern, body -> new Term.Let(pattern, bound, body, at));
            });
  }

  private Trampoline<Term> lambda(int at) {
    Pattern pattern = binders.pattern();
    if (!lexer.accept(":")) {
      throw lexer.expected("':' and the type of the pattern");
    }
    Type type = binders.type();
    if (!lexer.acceptPrefix(".")) {
      throw lexer.expected("'.'");
    }
    return under(pattern, body -> new Term.Lambda(pattern, type, body, at));
  }

  private Trampoline<Term> conditional(int at) {
    return term()
        .then(
            condition -> {
              lexer.expect("then");
              return term()
                  .then(
                      whenTrue -> {
                        lexer.expect("else");
                        return term()
                            .map(whenFalse -> new Term.If(condition, whenTrue, whenFalse, at));
                      });
            });
  }

  private Trampoline<Term> under(Pattern pattern, UnaryOperator<Term> binding) {
    int depth = scope.depth();
    bind(pattern);
    return term()
        .map(
            body -> {
              scope.unwind(depth);
              return binding.apply(body);
            });
  }

  private void bind(Pattern pattern) {
    for (Pattern.Binder binder : pattern.binders()) {
      scope.bind(binder.name(), binder);
    }
  }

  private void inline(String name, Definition definition, int at) {
    inlined += definition.size();
    if (inlined > MAX_INLINED) {
      throw lexer
          .source()
          .error(
              SourceException.Kind.LIMIT,
              at,
              "with "
                  + Lexer.quote(name)
                  + ", inlined definitions exceed "
                  + MAX_INLINED
                  + " nodes");
    }
  }

  private Term resolve(String name, int at) {
    if (scope.lookup(name) != null) {
      return new Term.Variable(name, at);
    }
    Definition definition = definitions.get(name);
    if (definition != null) {
      inline(name, definition, at);
      unused.remove(name);
      return definition.term();
    } else if (name.equals("NaN") || name.equals("Infinity")) {
      return new Term.Numeral(Double.parseDouble(name), at);
    }
    Primitive primitive;
    try {
      primitive = Primitives.find(name);
    } catch (SourceException tooDeep) {
      throw lexer.source().error(tooDeep.kind(), at, String.valueOf(tooDeep.getMessage()));
    }
    if (primitive != null) {
      return new Term.Operation(primitive, at);
    } else if (defining == null && definitions.isEmpty()) {
      return new Term.Variable(name, at);
    }
    // The type checker would report it, but no longer knows the names of the definitions.
    List<String> known = new ArrayList<>(definitions.keySet());
    known.addAll(scope.names());
    String advice =
        name.equals(defining)
            ? " in its own def, which cannot be recursive; is the ';' that ends the def missing?"
            : (defining == null ? "" : ", and a def must be closed and end with ';'")
                + PrimitiveSpelling.hint(name, known);
    throw lexer
        .source()
        .error(SourceException.Kind.TYPE, at, Lexer.quote(name) + " is not bound" + advice);
  }
}
