package io.cutnet.calculus.internal.trs;

import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A cursor over the tokens of a {@code .rec} file. Unlike in the other languages, a name may start
 * with a digit and hold {@code "} and {@code -}, and there is text that must not be read at all.
 */
final class SpecificationLexer {
  static final List<String> KEYWORDS =
      List.of(
          "REC-SPEC",
          "SORTS",
          "CONS",
          "OPNS",
          "VARS",
          "RULES",
          "EVAL",
          "META",
          "END-META",
          "END-SPEC",
          "and-if");

  /** Each spelling, longest first, and the symbol that it stands for. */
  private static final String[] SYMBOLS = {
    "(", "(", ")", ")", ",", ",", ";", ",", ":", ":", "-><-", "=", "->", "->", "=", "=", "<>", "<>",
    "→", "->", "≠", "<>"
  };

  private final Source source;
  private final String input;
  private final Map<String, String> names = new HashMap<>();
  private String text = "";
  private boolean isName;
  private int start;
  private int end;
  private int previousEnd;

  SpecificationLexer(Source source) {
    this.source = source;
    this.input = source.text();
    advance();
  }

  String text() {
    return text;
  }

  int offset() {
    return start;
  }

  boolean atEnd() {
    return text.isEmpty();
  }

  /** Whether the token is a name, and no keyword. */
  boolean atName() {
    return isName;
  }

  boolean at(String expected) {
    return text.equals(expected);
  }

  /** Whether the next token starts with this character. */
  boolean isFollowedBy(char c) {
    int next = afterBlanks(end);
    return next < input.length() && input.charAt(next) == c;
  }

  boolean accept(String expected) {
    boolean found = at(expected);
    if (found) {
      advance();
    }
    return found;
  }

  SourceException error(String message) {
    return source.error(SourceException.Kind.SYNTAX, atEnd() ? previousEnd : start, message);
  }

  /** The syntax error "expected …, found …" at this token, and then the advice. */
  SourceException expected(String what, String advice) {
    String found = atEnd() ? "the end of the input" : Lexer.quote(input.substring(start, end));
    return error("expected " + what + ", found " + found + advice);
  }

  /** Moves from {@code META} to after the {@code END-META} that is on its line or starts one. */
  void skipMeta() {
    boolean onFirstLine = true;
    boolean mayEnd = true;
    for (int i = end; i < input.length(); i++) {
      char c = input.charAt(i);
      if (mayEnd && input.startsWith("END-META", i)) {
        end = i + "END-META".length();
        advance();
        return;
      } else if (Source.endsLine(c)) {
        onFirstLine = false;
        mayEnd = true;
      } else if (!onFirstLine && !Lexer.isSpace(c)) {
        mayEnd = false;
      }
    }
    throw error("this META has no END-META");
  }

  void advance() {
    previousEnd = end;
    start = afterBlanks(end);
    end = start;
    isName = false;
    if (start == input.length()) {
      text = "";
    } else if (startsName(start)) {
      scanName();
    } else {
      scanSymbol();
    }
  }

  private int afterBlanks(int from) {
    boolean inComment = false;
    for (int i = from; i < input.length(); i++) {
      char c = input.charAt(i);
      if (c == '#' || Source.endsLine(c)) {
        inComment = c == '#';
      } else if (!inComment && !Lexer.isSpace(c)) {
        return i;
      }
    }
    return input.length();
  }

  private boolean startsName(int at) {
    return at < input.length()
        && (input.charAt(at) == '_' || Character.isLetterOrDigit(input.codePointAt(at)));
  }

  private void scanName() {
    while (end < input.length() && continuesName(end)) {
      end += Character.charCount(input.codePointAt(end));
    }
    String name = input.substring(start, end);
    String known = names.get(name);
    if (known == null) {
      known = name.replace('′', '\'').replace('’', '\'').replace('″', '"').replace('”', '"');
      names.put(name, known);
    }
    text = known;
    isName = !KEYWORDS.contains(known);
  }

  private boolean continuesName(int at) {
    char c = input.charAt(at);
    return startsName(at)
        || "'\"′’″”".indexOf(c) >= 0
        || (c == '-' && startsName(at + 1))
        || (c > 0x7f && Character.getType(c) == Character.NON_SPACING_MARK);
  }

  private void scanSymbol() {
    for (int i = 0; i < SYMBOLS.length; i += 2) {
      if (input.startsWith(SYMBOLS[i], start)) {
        text = SYMBOLS[i + 1];
        end = start + SYMBOLS[i].length();
        return;
      }
    }
    String advice =
        switch (input.charAt(start)) {
          case '%', '/' -> "; a comment starts with #";
          case '!' -> "; 'is not' is written <>";
          case '&' -> "; conditions are joined by and-if";
          default -> "";
        };
    throw source.error(
        SourceException.Kind.SYNTAX, start, Lexer.unexpected(input.codePointAt(start)) + advice);
  }
}
