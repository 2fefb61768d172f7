package io.cutnet.cli.internal.output;

import io.cutnet.calculus.internal.source.SourceException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;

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

  private static final long NANOSECONDS_BEFORE_PROGRESS = 1_000_000_000;
  private static final long NANOSECONDS_BETWEEN_PROGRESS = 200_000_000;

  private final Path folder;
  private final InputStream in;
  private final OutputStream bytes;
  private final Writer out;
  private final PrintWriter err;
  private final boolean terminal;
  private long nextProgress = System.nanoTime() + NANOSECONDS_BEFORE_PROGRESS;
  private int shown;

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
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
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
