package io.cutnet.cli.internal.output;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** A text of up to hundreds of megabytes, kept in pieces so that it is never copied to grow. */
public final class LongText extends Writer {
  private static final int PIECE = 1 << 14;

  private final List<String> pieces = new ArrayList<>();
  private final StringBuilder last = new StringBuilder();

  @Override
  public void write(String text) {
    if (text.length() < PIECE || !isWhole(last) || !isWhole(text)) {
      last.append(text);
      cutIfFull();
    } else {
      cut();
      pieces.add(text);
    }
  }

  @Override
  public void write(char[] characters, int from, int count) {
    last.append(characters, from, count);
    cutIfFull();
  }

  /** Each piece is encoded by itself, so none may end within a character. */
  private static boolean isWhole(CharSequence text) {
    return text.isEmpty() || !Character.isHighSurrogate(text.charAt(text.length() - 1));
  }

  private void cutIfFull() {
    if (last.length() >= PIECE && isWhole(last)) {
      cut();
    }
  }

  private void cut() {
    if (!last.isEmpty()) {
      pieces.add(last.toString());
      last.setLength(0);
    }
  }

  List<String> pieces() {
    cut();
    return pieces;
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
