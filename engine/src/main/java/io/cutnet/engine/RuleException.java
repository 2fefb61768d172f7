package io.cutnet.engine;

import java.util.Locale;

/** A mistake in rules or in a net, found when they are read or while they are reduced. */
public final class RuleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** How much of a long line is shown on each side of the mistake. */
  private static final int REACH = 60;

  /** What is wrong. */
  public enum Kind {
    /** The text does not parse. */
    SYNTAX,
    /** A name or an arity is misused. */
    TYPE,
    /** A file is missing, or an active pair cannot be rewritten. */
    INPUT,
    /** The text expands or nests too far. */
    LIMIT
  }

  private final Kind kind;
  private final String file;
  private final int line;
  private final int column;
  private final String sourceLine;

  /** Makes an exception; the arguments are those that the accessors return. */
  public RuleException(
      Kind kind, String message, String file, int line, int column, String sourceLine) {
    super(message);
    this.kind = kind;
    this.file = file;
    this.line = line;
    this.column = column;
    this.sourceLine = sourceLine;
  }

  /** Returns what is wrong. */
  public Kind kind() {
    return kind;
  }

  /** Returns the name of the text, which is empty for terms built in Java. */
  public String file() {
    return file;
  }

  /** Returns the line, counted from 1, or 0 for terms built in Java. */
  public int line() {
    return line;
  }

  /** Returns the column, counted in code points from 1, or 0 for terms built in Java. */
  public int column() {
    return column;
  }

  /** Returns the text of the line. */
  public String sourceLine() {
    return sourceLine;
  }

  /** Returns {@code file:line:column: kind error: message}, then the line and a caret. */
  public String describe() {
    String what = kind.name().toLowerCase(Locale.ROOT) + " error: " + getMessage();
    if (line == 0) {
      return what;
    }
    int[] text = sourceLine.codePoints().map(c -> Character.isISOControl(c) ? ' ' : c).toArray();
    int from = Math.max(0, column - 1 - REACH);
    int to = Math.min(text.length, column - 1 + REACH);
    String lead = from > 0 ? "  ..." : "  ";
    return String.join(
        "\n",
        file + ":" + line + ":" + column + ": " + what,
        lead + new String(text, from, to - from) + (to < text.length ? "..." : ""),
        " ".repeat(lead.length() + column - 1 - from) + "^");
  }
}
