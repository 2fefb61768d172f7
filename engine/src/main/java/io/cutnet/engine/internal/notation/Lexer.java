package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import java.util.Locale;
import java.util.Set;

/** A cursor over the tokens of a source. Reuse annotations are skipped, like comments. */
final class Lexer {
  enum Token {
    /** An identifier that does not start with a capital. */
    NAME,
    AGENT,
    NUMBER,
    STRING,
    /** Punctuation, an operator or a keyword. */
    SYMBOL,
    END
  }

  static final Set<String> KEYWORDS =
      Set.of(
          "and",
          "or",
          "not",
          "int",
          "let",
          "in",
          "end",
          "where",
          "if",
          "then",
          "else",
          "interface",
          "ifce",
          "prnat",
          "free",
          "memstat",
          "exit",
          "rand",
          "const",
          "use",
          "_");

  /** Longer symbols come before their prefixes. */
  private static final String[] SYMBOLS = {
    ",", "(", ")", "~", ";", ":", "[", "]", "><", "=>", "==", "!=", "<=", ">=", "<<", "&&", "||",
    "|", "!", "=", "<", ">", "+", "-", "*", "/", "%", "{", "}"
  };

  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final Source source;
  private final String input;
  private int next;
  private int at;
  private int previousEnd;
  private Token token = Token.END;
  private String text = "";

  Lexer(Source source) {
    this.source = source;
    this.input = source.text();
    advance();
  }

  Source source() {
    return source;
  }

  Token token() {
    return token;
  }

  String text() {
    return text;
  }

  int at() {
    return at;
  }

  boolean sees(String symbol) {
    return token == Token.SYMBOL && text.equals(symbol);
  }

  boolean seesIdentifier() {
    return token == Token.NAME || token == Token.AGENT;
  }

  boolean accept(String symbol) {
    boolean seen = sees(symbol);
    if (seen) {
      advance();
    }
    return seen;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("`" + symbol + "`");
    }
  }

  /** Passes a token of this kind, and gives its text. */
  String take(Token kind, String description) {
    if (token != kind) {
      throw expected(description);
    }
    String taken = text;
    advance();
    return taken;
  }

  long takeNumber(boolean negative) {
    int start = at;
    String digits = take(Token.NUMBER, "a number");
    try {
      return Long.parseLong(negative ? "-".concat(digits) : digits);
    } catch (NumberFormatException e) {
      throw source.error(Kind.SYNTAX, start, "this number does not fit in 64 bits");
    }
  }

  RuleException expected(String what) {
    if (token == Token.END) {
      return source.error(Kind.SYNTAX, previousEnd, "expected " + what + ", but the text ends");
    }
    String found = token == Token.STRING ? "a string" : "`" + text + "`";
    return source.error(Kind.SYNTAX, at, "expected " + what + ", but found " + found);
  }

  void advance() {
    previousEnd = next;
    skipBlanks();
    at = next;
    if (next == input.length()) {
      token = Token.END;
      return;
    }
    int c = input.codePointAt(next);
    if (isDigit(c)) {
      while (next < input.length() && isDigit(input.charAt(next))) {
        next++;
      }
      token = Token.NUMBER;
      text = input.substring(at, next);
    } else if (Character.isLetter(c) || c == '_') {
      while (next < input.length() && continuesIdentifier(input.codePointAt(next))) {
        next = input.offsetByCodePoints(next, 1);
      }
      text = input.substring(at, next);
      token = KEYWORDS.contains(text) ? Token.SYMBOL : isCapital(text) ? Token.AGENT : Token.NAME;
    } else if (c == '"') {
      token = Token.STRING;
      text = string();
    } else {
      token = Token.SYMBOL;
      text = symbol(c);
    }
  }

  static boolean isCapital(String identifier) {
    return Character.isUpperCase(identifier.codePointAt(0));
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean continuesIdentifier(int c) {
    return Character.isLetterOrDigit(c)
        || "_'.′".indexOf(c) >= 0
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.OTHER_NUMBER;
  }

  private String symbol(int c) {
    for (String symbol : SYMBOLS) {
      if (input.startsWith(symbol, next)) {
        next += symbol.length();
        return symbol;
      }
    }
    next++;
    return switch (c) {
      case '−' -> "-";
      case '×' -> "*";
      case '÷' -> "/";
      case '≤' -> "<=";
      case '≥' -> ">=";
      case '≠' -> "!=";
      default -> {
        boolean plain = c > ' ' && c < 0x7F;
        String shown = String.format(Locale.ROOT, plain ? "`%c`" : "U+%04X", c);
        throw source.error(Kind.SYNTAX, at, "unexpected character " + shown);
      }
    };
  }

  private String string() {
    StringBuilder string = new StringBuilder();
    for (next++; next < input.length() && !Source.endsLine(input.charAt(next)); next++) {
      if (input.charAt(next) == '"') {
        next++;
        return string.toString();
      }
      if (input.startsWith("\\\"", next) || input.startsWith("\\\\", next)) {
        next++;
      }
      string.append(input.charAt(next));
    }
    throw source.error(Kind.SYNTAX, at, "this string is not closed");
  }

  private void skipBlanks() {
    while (true) {
      next = afterSpaces(next);
      if (input.startsWith("//", next)) {
        while (next < input.length() && !Source.endsLine(input.charAt(next))) {
          next++;
        }
      } else if (input.startsWith("/*", next)) {
        int end = input.indexOf("*/", next + 2);
        if (end < 0) {
          throw source.error(Kind.SYNTAX, next, "this comment is not closed");
        }
        next = end + 2;
      } else if (!skipAnnotation()) {
        return;
      }
    }
  }

  private boolean skipAnnotation() {
    if (!input.startsWith("(", next)) {
      return false;
    }
    int star = afterSpaces(next + 1);
    if (!input.startsWith("*L", star) && !input.startsWith("*R", star)) {
      return false;
    }
    int close = afterSpaces(star + 2);
    boolean closed = input.startsWith(")", close);
    if (closed) {
      next = close + 1;
    }
    return closed;
  }

  private int afterSpaces(int from) {
    int offset = from;
    while (offset < input.length() && isSpace(input.charAt(offset))) {
      offset++;
    }
    return offset;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Source.endsLine(c)
        || c == BYTE_ORDER_MARK;
  }
}
