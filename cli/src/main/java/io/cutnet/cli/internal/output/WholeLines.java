package io.cutnet.cli.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * A buffer that fills a stream line by line, so that a process that is ended leaves no half line.
 * The thread that ends the process may use it too.
 */
final class WholeLines {
  /** A pipe takes a write of up to this size whole or not at all. */
  private static final int BLOCK = 4096;

  private final OutputStream out;
  private final StringBuilder pending = new StringBuilder();

  /** How much of what is pending is whole lines. */
  private int whole;

  private boolean sealed;

  WholeLines(OutputStream out) {
    this.out = out;
  }

  synchronized void write(String text) throws IOException {
    if (pending.length() + text.length() > BLOCK) {
      emit(whole);
    }
    int end = text.lastIndexOf('\n') + 1;
    whole = end > 0 ? pending.length() + end : whole;
    pending.append(text);
  }

  /** Writes a line and its end. One of several pieces goes out at once, and is not gathered. */
  synchronized void writeLine(List<String> pieces) throws IOException {
    for (String piece : pieces) {
      if (pieces.size() == 1) {
        write(piece);
      } else if (!sealed) {
        emit(pending.length());
        out.write(piece.getBytes(StandardCharsets.UTF_8));
      }
    }
    write("\n");
  }

  synchronized void flush() throws IOException {
    emit(pending.length());
    out.flush();
  }

  /** Writes the lines that are whole, and nothing ever after. */
  synchronized void seal() throws IOException {
    emit(whole);
    sealed = true;
    out.flush();
  }

  private void emit(int length) throws IOException {
    byte[] bytes = pending.substring(0, length).getBytes(StandardCharsets.UTF_8);
    pending.delete(0, length);
    whole = 0;
    if (!sealed && length > 0) {
      out.write(bytes);
    }
  }
}
