package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException.Kind;
import io.cutnet.engine.internal.rule.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses terms and arithmetic by operator precedence, on stacks of its own. */
final class TermParser {
  /** What may wait for an operand. The levels are Inpla's, where == binds less than && does. */
  private enum Level {
    PARENTHESES,
    APPLICATION,
    BRACKETS,
    /** Brackets, after the bar of {@code [head | tail]}. */
    TAIL,
    CONS,
    EQUALITY,
    LOGIC,
    NOT,
    ORDER,
    SUM,
    PRODUCT,
    MINUS
  }

  /** An operator or an opening bracket, and the number of operands before it. */
  private record Pending(Level level, String text, int base, int at) {}

  private final Lexer lexer;
  private final Map<String, Long> constants;
  private final List<Tree> operands = new ArrayList<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final List<Warning> warnings;

  /** What has been said about the current term, which once is enough. */
  private final Set<String> said = new HashSet<>();

  TermParser(Lexer lexer, Map<String, Long> constants, List<Warning> warnings) {
    this.warnings = warnings;
    this.lexer = lexer;
    this.constants = constants;
  }

  Tree term() {
    said.clear();
    do {
      Tree operand = operand();
      while (operand == null) {
        operand = operand();
      }
      operands.add(operand);
    } while (continues());
    return pop();
  }

  /** Reads a whole operand, or else a prefix or an opening bracket. */
  private @Nullable Tree operand() {
    int at = lexer.at();
    String text = lexer.text();
    if (lexer.token() == Lexer.Token.NUMBER) {
      return new Tree.Numeral(lexer.takeNumber(false), at);
    } else if (lexer.seesIdentifier()) {
      lexer.advance();
      return identifier(text, at);
    } else if (lexer.accept("(")) {
      return lexer.accept(")") ? Tree.tuple(List.of(), at) : open(Level.PARENTHESES, text, at);
    } else if (lexer.accept("[")) {
      return lexer.accept("]") ? Tree.nil(at) : open(Level.BRACKETS, text, at);
    } else if (lexer.accept("-")) {
      return lexer.token() == Lexer.Token.NUMBER
          ? new Tree.Numeral(lexer.takeNumber(true), at)
          : open(Level.MINUS, text, at);
    } else if (lexer.accept("!") || lexer.accept("not")) {
      return open(Level.NOT, text, at);
    } else if (lexer.accept("rand")) {
      lexer.expect("(");
      return open(Level.APPLICATION, text, at);
    } else if (lexer.accept("int")) {
      return new Tree.Attribute(lexer.take(Lexer.Token.NAME, "a name"), at);
    } else if (lexer.accept("%")) {
      Lexer.Token kind = lexer.seesIdentifier() ? lexer.token() : Lexer.Token.AGENT;
      return new Tree.Node(text.concat(lexer.take(kind, "an agent")), List.of(), at);
    }
    throw lexer.expected("a term");
  }

  private @Nullable Tree identifier(String text, int at) {
    if (lexer.accept("(")) {
      return lexer.accept(")")
          ? new Tree.Node(text, List.of(), at)
          : open(Level.APPLICATION, text, at);
    }
    if (!Lexer.isCapital(text)) {
      return new Tree.Name(text, at);
    }
    Long constant = constants.get(text);
    return constant == null ? new Tree.Node(text, List.of(), at) : new Tree.Numeral(constant, at);
  }

  private @Nullable Tree open(Level level, String text, int at) {
    pending.push(new Pending(level, text, operands.size(), at));
    return null;
  }

  /** Reads what follows an operand, and says whether another operand is due. */
  private boolean continues() {
    while (true) {
      Level infix = lexer.token() == Lexer.Token.SYMBOL ? infix(lexer.text()) : null;
      if (infix != null) {
        // The cons nests to the right, so it leaves an earlier cons waiting.
        Pending inside = applyFrom(infix == Level.CONS ? Level.EQUALITY : infix);
        String surprise = unlikeC(infix, inside, pending.peek());
        if (surprise != null && said.add(surprise)) {
          warnings.add(new Warning(lexer.source(), lexer.at(), surprise));
        }
        open(infix, lexer.text(), lexer.at());
        lexer.advance();
        return true;
      }
      applyFrom(Level.CONS);
      Pending bracket = pending.peek();
      if (bracket == null) {
        return false;
      }
      if (bracket.level() != Level.TAIL && lexer.accept(",")) {
        return true;
      }
      pending.pop();
      if (bracket.level() == Level.BRACKETS && lexer.accept("|")) {
        pending.push(new Pending(Level.TAIL, bracket.text(), bracket.base(), bracket.at()));
        return true;
      }
      operands.add(close(bracket));
    }
  }

  /**
   * Says how the current operator groups, if C would group it otherwise.
   *
   * @param inside the outermost operator of its left operand, unless that is in parentheses
   * @param outside what will take its result as an operand
   */
  private @Nullable String unlikeC(
      Level level, @Nullable Pending inside, @Nullable Pending outside) {
    if ((level == Level.LOGIC && isAt(outside, Level.EQUALITY))
        || (level == Level.EQUALITY && isAt(inside, Level.LOGIC))) {
      return "`&&` and `||` bind tighter than `==` and `!=`, unlike in C;"
          + " add parentheses, as in `(a == 1) && (b == 2)`";
    } else if (level == Level.LOGIC
        && inside != null
        && inside.level() == Level.LOGIC
        && operator(inside.text()) == Operator.OR
        && operator(lexer.text()) == Operator.AND) {
      return "`a || b && c` is `(a || b) && c`, unlike in C; add parentheses";
    } else if (level.compareTo(Level.NOT) > 0 && isAt(outside, Level.NOT)) {
      String operation = "a " + lexer.text() + " b";
      return "`!" + operation + "` is `!(" + operation + ")`, unlike in C; add parentheses";
    }
    return null;
  }

  private static boolean isAt(@Nullable Pending operator, Level level) {
    return operator != null && operator.level() == level;
  }

  private Tree close(Pending bracket) {
    int at = bracket.at();
    lexer.expect(bracket.text().equals("[") ? "]" : ")");
    Tree tail = bracket.level() == Level.TAIL ? pop() : Tree.nil(at);
    List<Tree> inside = operands.subList(bracket.base(), operands.size());
    List<Tree> parts = List.copyOf(inside);
    inside.clear();
    return switch (bracket.text()) {
      case "[" -> Tree.list(parts, tail, at);
      case "(" -> Tree.tuple(parts, at);
      case "rand" -> {
        if (parts.size() != 1) {
          throw lexer.source().error(Kind.SYNTAX, at, "rand takes one number");
        }
        yield new Tree.Roll(parts, parts.get(0).depth() + 1, at);
      }
      default -> new Tree.Node(bracket.text(), parts, at);
    };
  }

  /** Applies the waiting operators of this level and tighter ones, and gives the last. */
  private @Nullable Pending applyFrom(Level level) {
    Pending operator = null;
    while (!pending.isEmpty() && pending.getFirst().level().compareTo(level) >= 0) {
      operator = pending.pop();
      int at = operator.at();
      Tree right = pop();
      if (operator.level() == Level.CONS) {
        operands.add(new Tree.Node(Tree.CONS, List.of(pop(), right), at));
      } else {
        // -x is 0 - x, and !x is 0 == x.
        boolean prefix = operator.level() == Level.MINUS || operator.level() == Level.NOT;
        Tree left = prefix ? new Tree.Numeral(0, at) : pop();
        Operator meaning =
            operator.level() == Level.NOT ? Operator.EQUAL : operator(operator.text());
        operands.add(Tree.operation(meaning, left, right, at));
      }
    }
    return operator;
  }

  private Tree pop() {
    return operands.remove(operands.size() - 1);
  }

  private static @Nullable Level infix(String symbol) {
    return switch (symbol) {
      case ":" -> Level.CONS;
      case "==", "!=" -> Level.EQUALITY;
      case "&&", "||", "and", "or" -> Level.LOGIC;
      case "<", "<=", ">", ">=" -> Level.ORDER;
      case "+", "-" -> Level.SUM;
      case "*", "/", "%" -> Level.PRODUCT;
      default -> null;
    };
  }

  private static Operator operator(String symbol) {
    return Operator.of(symbol.equals("and") ? "&&" : symbol.equals("or") ? "||" : symbol);
  }
}
