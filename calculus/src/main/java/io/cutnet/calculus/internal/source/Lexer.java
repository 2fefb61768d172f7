package io.cutnet.calculus.internal.source;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the tokens of a source, for all the tree languages. Keywords are names. Typeset
 * symbols read as their ASCII spelling, so a parser sees {@code *} for ×, ⊗ and ·.
 */
public final class Lexer {
  /** The kinds of token. */
  public enum Token {
    NAME,
    NUMBER,
    SYMBOL,
    END
  }

  private static final int LONGEST_QUOTE = 40;

  /** The combining accent with which the paper marks the linear sum and product. */
  private static final String DOT_ABOVE = "\u0307";

  private final Source source;
  private final String input;
  private final Vocabulary vocabulary;
  private final String[] symbols;
  private final Map<String, String> names = new HashMap<>();
  private Token token = Token.END;
  private String text = "";
  private int start;
  private int end;
  private int previousEnd;
  private boolean startsLine;

  /** A cursor on the first token. */
  public Lexer(Source source, Vocabulary vocabulary) {
    this.source = source;
    this.input = source.text();
    this.vocabulary = vocabulary;
    this.symbols = vocabulary.symbols().toArray(new String[0]);
    advance();
  }

  public Source source() {
    return source;
  }

  public Token token() {
    return token;
  }

  /** The token's text, a symbol's in ASCII. Equal names are one string. */
  public String text() {
    return text;
  }

  public int offset() {
    return start;
  }

  /** Whether a line ends between the previous token and this one. */
  public boolean startsLine() {
    return startsLine;
  }

  /** Whether the token is this symbol or name. */
  public boolean at(String expected) {
    return text.equals(expected);
  }

  /** Moves past this symbol or name, if it is here. */
  public boolean accept(String expected) {
    boolean found = at(expected);
    if (found) {
      advance();
    }
    return found;
  }

  /** Moves past these characters even if the token is longer: the point of {@code \x : R .5}. */
  public boolean acceptPrefix(String prefix) {
    if (!input.startsWith(prefix, start)) {
      return accept(prefix);
    }
    seek(start + prefix.length());
    return true;
  }

  /** Moves past this symbol or name, which must be here. */
  public void expect(String expected) {
    if (!accept(expected)) {
      throw expected("'" + expected + "'");
    }
  }

  /** Moves past a name, which must be here, and returns it. */
  public String name() {
    if (token != Token.NAME) {
      throw expected("a name");
    }
    String name = text;
    advance();
    return name;
  }

  /** Moves past a number, which must be here, and returns it. */
  public double number() {
    if (token != Token.NUMBER) {
      throw expected("a number");
    }
    double value = Double.parseDouble(text);
    if (Double.isInfinite(value)) {
      throw error("the number " + quote(text) + " is too large for a double");
    }
    advance();
    return value;
  }

  /** A syntax error at this token. */
  public SourceException error(String message) {
    return source.error(
        SourceException.Kind.SYNTAX, token == Token.END ? previousEnd : start, message);
  }

  /** The syntax error "expected …, found …" at this token. */
  public SourceException expected(String what) {
    return error(mismatch(what));
  }

  /** The same, followed by advice on what to write. */
  public SourceException expected(String what, String advice) {
    return error(mismatch(what) + "; " + advice);
  }

  private String mismatch(String what) {
    String found = token == Token.END ? "the end of the input" : quote(input.substring(start, end));
    return "expected " + what + ", found " + found;
  }

  /** A name or other text as a message shows it: in quotes, and cut if it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Moves to the first token at or after an offset. With {@link #offset}, this backtracks. */
  public void seek(int offset) {
    end = offset;
    advance();
  }

  /** Moves to the next token. */
  public void advance() {
    previousEnd = end;
    skipBlanks();
    end = start;
    if (start == input.length()) {
      token = Token.END;
      text = "";
      return;
    }
    int c = input.codePointAt(start);
    boolean numbers = vocabulary.digits() != Vocabulary.Digits.NAMES;
    if (numbers && (isDigit(start) || (c == '.' && isDigit(start + 1)))) {
      scanNumber();
    } else if (startsName(c) || isLambdaAsLetter(c) || isDigit(start)) {
      scanName();
    } else {
      scanSymbol(c);
    }
  }

  private void skipBlanks() {
    startsLine = false;
    boolean inComment = false;
    for (start = end; start < input.length(); start++) {
      char c = input.charAt(start);
      if (Source.endsLine(c)) {
        startsLine = true;
        inComment = false;
      } else if (!inComment && !isSpace(c)) {
        if (!input.startsWith(vocabulary.comment(), start)) {
          return;
        }
        inComment = true;
      }
    }
  }

  private void scanNumber() {
    skipDigits();
    if (plain(end) == '.') {
      end++;
      skipDigits();
    }
    if (plain(end) == 'e' || plain(end) == 'E') {
      int digits = end + (plain(end + 1) == '-' || plain(end + 1) == '+' ? 2 : 1);
      if (isDigit(digits)) {
        end = digits;
        skipDigits();
      }
    }
    char[] number = new char[end - start];
    for (int i = 0; i < number.length; i++) {
      number[i] = plain(start + i);
    }
    token = Token.NUMBER;
    text = new String(number);
  }

  private void skipDigits() {
    while (isDigit(end)) {
      end++;
    }
  }

  /** In a language without functions, λ is a letter like any other. */
  private boolean isLambdaAsLetter(int c) {
    return c == 'λ' && !vocabulary.symbols().contains("\\");
  }

  private void scanName() {
    while (end < input.length()
        && (continuesName(input.codePointAt(end)) || isLambdaAsLetter(input.charAt(end)))) {
      end += Character.charCount(input.codePointAt(end));
    }
    String name = input.substring(start, end).replace('′', '\'').replace('’', '\'');
    String known = names.putIfAbsent(name, name);
    token = Token.NAME;
    text = known == null ? name : known;
  }

  private void scanSymbol(int c) {
    token = Token.SYMBOL;
    boolean dotted = input.startsWith(DOT_ABOVE, start + 1);
    boolean power = input.startsWith("**", start);
    String spelling = dotted ? plain(start) + "." : power ? "^" : spelling(c);
    if (spelling != null && vocabulary.symbols().contains(spelling)) {
      text = spelling;
      end = start + (dotted || power ? 2 : 1);
      return;
    }
    char first = plain(start);
    for (String symbol : symbols) {
      if (symbol.charAt(0) == first && start + symbol.length() > end && matches(symbol)) {
        text = symbol;
        end = start + symbol.length();
      }
    }
    if (end == start) {
      throw error(unexpected(c) + (vocabulary.symbols().contains("^") ? advice(c) : ""));
    }
  }

  /** The message for a character that starts no token. */
  public static String unexpected(int c) {
    boolean visible = Character.isDefined(c) && !Character.isISOControl(c);
    String code = Integer.toHexString(c).toUpperCase(Locale.ROOT);
    code = "U+" + "0".repeat(Math.max(0, 4 - code.length())) + code;
    return "unexpected character "
        + (visible ? quote(Character.toString(c)) + " (" + code + ")" : code);
  }

  /** How a formula spells what this sign means in mathematics. */
  private static String advice(int c) {
    return switch (c) {
      case '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', 'ⁿ' -> "; a power is written x^2";
      case '√' -> "; a root is written sqrt(x)";
      case '|' -> "; an absolute value is written abs(x)";
      case '{', '}' -> "; only ( and ) group";
      default -> "";
    };
  }

  private boolean matches(String symbol) {
    for (int i = 0; i < symbol.length(); i++) {
      if (plain(start + i) != symbol.charAt(i)) {
        return false;
      }
    }
    return vocabulary.digits() != Vocabulary.Digits.POINT_JOINS_NUMBER
        || !symbol.endsWith(".")
        || !isDigit(start + symbol.length());
  }

  /** The ASCII for a symbol that takes more than one character to spell, or is a name. */
  private static @Nullable String spelling(int c) {
    return switch (c) {
      case '∔' -> "+.";
      case '⊸' -> "-o";
      case '⊢' -> "|-";
      case '⊤' -> "Top";
      case '≤' -> "<=";
      case '≥' -> ">=";
      case '≠' -> "!=";
      case '→' -> "->";
      default -> null;
    };
  }

  /** The character at an offset, in ASCII if it is a typeset form of one. */
  private char plain(int offset) {
    char c = offset < input.length() ? input.charAt(offset) : '\0';
    return c < 0x80
        ? c
        : switch (c) {
          case 'λ' -> '\\';
          case '−', '–', '‐', '‑' -> '-';
          case '×', '⊗', '·', '⋅', '∗' -> '*';
          case '÷', '∕' -> '/';
          case '§' -> '$';
          case '⟨' -> '<';
          case '⟩' -> '>';
          default -> c;
        };
  }

  private boolean isDigit(int offset) {
    return offset < input.length() && input.charAt(offset) >= '0' && input.charAt(offset) <= '9';
  }

  /** Whether a name may start with this code point. */
  public static boolean startsName(int c) {
    return c == '_' || (c != 'λ' && Character.isLetter(c));
  }

  /** Whether a name may go on with this code point: also digits, primes, subscripts and accents. */
  public static boolean continuesName(int c) {
    return startsName(c)
        || Character.isDigit(c)
        || c == '\''
        || c == '′'
        || c == '’'
        || (c >= '₀' && c <= '₉')
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  /** Zero-width spaces and byte-order marks are format characters. */
  public static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || (c > 0x7f && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
