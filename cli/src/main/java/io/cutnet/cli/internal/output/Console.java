package io.cutnet.cli.internal.output;

import io.cutnet.calculus.internal.source.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A command's surroundings: its folder and its streams. Text is UTF-8 with {@code \n} line ends.
 */
public final class Console {
  /** Standard output can take no more, as when the reader of a pipe has gone. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Closed(IOException cause) {
      super(cause.getMessage(), cause);
    }

    /** Whether the reader left, which is no failure, unlike a full disk. */
    public boolean isByReader() {
      return !String.valueOf(getMessage()).contains("space");
    }
  }

  /** The columns that text for people is laid out in. */
  public static final int WIDTH = 80;

  private static final long NANOSECONDS_BEFORE_PROGRESS = 1_000_000_000;
  private static final long NANOSECONDS_BETWEEN_PROGRESS = 200_000_000;

  private final Path folder;
  private final InputStream in;
  private final OutputStream bytes;
  private final WholeLines out;
  private final PrintWriter err;
  private final boolean terminal;
  private long nextProgress = System.nanoTime() + NANOSECONDS_BEFORE_PROGRESS;
  private int shown;
  private final Set<Path> inputs = new LinkedHashSet<>();
  private volatile @Nullable Supplier<String> tally;

  /**
   * Wraps the streams.
   *
   * @param terminal whether someone is watching standard error
   */
  public Console(
      Path folder, InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.folder = folder;
    this.in = in;
    this.bytes = out;
    this.out = new WholeLines(out);
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8));
    this.terminal = terminal;
  }

  /** The file that the user means by a name. */
  public Path path(String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new SourceException(SourceException.Kind.INPUT, name + " is not a file name");
    }
  }

  /** Notes that the command reads a file, which no output may then replace. */
  public void reads(Path file) {
    inputs.add(file);
  }

  Set<Path> inputs() {
    return inputs;
  }

  /** Sets what tells how far the work has come, as in "12 rows". Any thread may ask it. */
  public void tally(Supplier<String> soFar) {
    tally = soFar;
  }

  /** The message for an interrupt, with the counts so far. */
  public String interruption() {
    Supplier<String> soFar = tally;
    return soFar == null ? "interrupted" : "interrupted after " + soFar.get();
  }

  /** Ends the output of a command that is still at work, after its last whole line. */
  public void abandon() {
    try {
      out.seal();
    } catch (IOException e) {
      warnOnly("cutnet: cannot write the output: " + e.getMessage());
    }
    clearProgress();
    warnOnly("cutnet: " + interruption());
  }

  public InputStream in() {
    return in;
  }

  /** Standard output, unbuffered, for a protocol. */
  public OutputStream bytes() {
    return bytes;
  }

  public void print(String text) {
    clearProgress();
    try {
      out.write(text);
    } catch (IOException e) {
      throw new Closed(e);
    }
  }

  public void line(String text) {
    print(text);
    print("\n");
  }

  public void line(LongText text) {
    clearProgress();
    try {
      out.writeLine(text.pieces());
    } catch (IOException e) {
      throw new Closed(e);
    }
  }

  /** Prints prose, broken at spaces to fit the width, with a margin before each line. */
  public void paragraph(int margin, String text) {
    int room = WIDTH - margin;
    int start = 0;
    do {
      int end = Math.min(start + room, text.length());
      int space = end < text.length() ? text.lastIndexOf(' ', end) : -1;
      line(" ".repeat(margin) + text.substring(start, space > start ? space : end));
      start = space > start ? space + 1 : end;
    } while (start < text.length());
  }

  public void flush() {
    clearProgress();
    try {
      out.flush();
    } catch (IOException e) {
      throw new Closed(e);
    }
  }

  /** Writes a line to standard error, after what standard output has so far. */
  public void warn(String text) {
    flush();
    warnOnly(text);
  }

  /** The same, when standard output is out of order. */
  public void warnOnly(String text) {
    err.print(text + "\n");
    err.flush();
  }

  /** Whether {@link #progress} would show something now: on a terminal, and not too often. */
  public boolean wantsProgress() {
    return terminal && System.nanoTime() >= nextProgress;
  }

  /** Shows a line that the next one replaces. */
  public void progress(String text) {
    if (terminal) {
      flush();
      err.print(text);
      err.flush();
      shown = text.length();
      nextProgress = System.nanoTime() + NANOSECONDS_BETWEEN_PROGRESS;
    }
  }

  /** Takes lines of progress, and shows those that come when one is wanted. */
  public Consumer<String> occasionalProgress() {
    return text -> {
      if (wantsProgress()) {
        progress(text);
      }
    };
  }

  private void clearProgress() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }
}
