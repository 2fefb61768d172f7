package io.cutnet.calculus.internal.source;

/** A text and the name it goes by in messages. Positions in it are offsets into the text. */
public record Source(String name, String text) {
  /** The offset of something that was generated, not read. */
  public static final int NOWHERE = -1;

  /** How much of a long line an excerpt shows. With its margins it fits 80 columns. */
  private static final int EXCERPT_LENGTH = 72;

  /** A place in a source. Lines and columns count from 1, columns in code points. */
  public record Location(String file, int line, int column, String excerpt) {}

  /** The place at an offset, with its line and a caret under it. Takes time linear in the text. */
  public Location locate(int offset) {
    int at = Math.min(offset, text.length());
    int line = 1;
    int start = 0;
    for (int i = 0; i < at; i++) {
      if (endsLine(text.charAt(i))) {
        line += text.startsWith("\r\n", i) ? 0 : 1;
        start = i + 1;
      }
    }
    return new Location(name, line, text.codePointCount(start, at) + 1, excerpt(start, at));
  }

  /** An error at an offset, or with no place if the offset is {@link #NOWHERE}. */
  public SourceException error(SourceException.Kind kind, int offset, String message) {
    return new SourceException(kind, message, offset < 0 ? null : locate(offset));
  }

  private String excerpt(int lineStart, int at) {
    int end = at;
    while (end < text.length() && end < at + EXCERPT_LENGTH && !endsLine(text.charAt(end))) {
      end++;
    }
    int from = Math.max(lineStart, Math.min(at - EXCERPT_LENGTH / 2, end - EXCERPT_LENGTH));
    int to = Math.min(end, from + EXCERPT_LENGTH);
    String before = (from > lineStart ? "..." : "") + visible(from, at);
    boolean cut = to < text.length() && !endsLine(text.charAt(to));
    String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
    return before + visible(at, to) + (cut ? "..." : "") + "\n" + caret;
  }

  /** Tabs would misplace the caret, and other control characters would command the terminal. */
  private String visible(int from, int to) {
    StringBuilder shown = new StringBuilder();
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      shown.append(Character.isISOControl(c) || Lexer.isSpace(c) ? ' ' : c);
    }
    return shown.toString();
  }

  public static boolean endsLine(char c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  @Override
  public String toString() {
    return name;
  }
}
