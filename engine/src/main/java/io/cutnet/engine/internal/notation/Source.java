package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import java.io.IOException;

/** A text in the rule notation, and the name it has in messages. */
public record Source(String name, String text) {
  /** The source of what was built in Java. It has no places. */
  public static final Source JAVA = new Source("", "");

  /** The offset of a term that was not read from a text. */
  public static final int NOWHERE = -1;

  /** Finds and decodes the file that a {@code use} names. */
  @FunctionalInterface
  public interface Loader {
    /**
     * Loads a file. Each file should get one name, however it is reached.
     *
     * @param user the source that holds the {@code use}
     * @throws IOException with a message for the user, if the file cannot be read
     */
    Source load(String name, Source user) throws IOException;
  }

  RuleException error(Kind kind, int offset, String message) {
    if (offset == NOWHERE) {
      return new RuleException(kind, message, name, 0, 0, "");
    }
    int end = offset;
    while (end < text.length() && !endsLine(text.charAt(end))) {
      end++;
    }
    String shown = text.substring(lineStart(offset), end);
    return new RuleException(kind, message, name, line(offset), column(offset), shown);
  }

  int column(int offset) {
    return text.codePointCount(lineStart(offset), offset) + 1;
  }

  private int lineStart(int offset) {
    int start = offset;
    while (start > 0 && !endsLine(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  int line(int offset) {
    int line = 1;
    for (int i = 0; i < offset; i++) {
      if (endsLine(text.charAt(i)) && !text.startsWith("\r\n", i)) {
        line++;
      }
    }
    return line;
  }

  static boolean endsLine(char c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  @Override
  public String toString() {
    return name;
  }
}
