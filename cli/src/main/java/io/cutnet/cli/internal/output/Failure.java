package io.cutnet.cli.internal.output;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.SourceException.Kind;
import io.cutnet.engine.RuleException;
import io.cutnet.engine.internal.net.LimitReached;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Why a job did not succeed, as users see it.
 *
 * @param text the message for people, with its place
 */
public record Failure(Kind kind, String message, Source.@Nullable Location place, String text) {
  public static final int REJECTED = 1;
  public static final int USAGE = 2;
  public static final int LIMIT = 3;

  /** What a shell reports for a process that Ctrl-C ended. */
  public static final int INTERRUPTED = 130;

  /** Explains anything that a job may throw. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof SourceException e && e.location() != null) {
      return new Failure(e.kind(), String.valueOf(e.getMessage()), e.location(), e.describe());
    } else if (thrown instanceof SourceException e) {
      return placeless(e.kind(), e.getMessage());
    } else if (thrown instanceof RuleException e) {
      Source.Location place = new Source.Location(e.file(), e.line(), e.column(), e.sourceLine());
      Kind kind = Kind.valueOf(e.kind().name());
      return new Failure(kind, String.valueOf(e.getMessage()), place, e.describe());
    } else if (thrown instanceof LimitReached e) {
      return placeless(Kind.LIMIT, e.getMessage());
    } else if (thrown instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return placeless(
          Kind.LIMIT,
          "this needs more than the "
              + megabytes
              + " MB of memory; raise it with -Xmx in CUTNET_JAVA_OPTS");
    } else if (thrown instanceof StackOverflowError) {
      return placeless(Kind.LIMIT, "the input is nested too deeply");
    }
    StackTraceElement[] trace = thrown.getStackTrace();
    boolean meant = thrown.getClass().getName().startsWith("io.cutnet.");
    return placeless(
        Kind.INPUT,
        meant
            ? thrown.getMessage()
            : "a fault in Cutnet: " + thrown + (trace.length == 0 ? "" : " in " + trace[0]));
  }

  private static Failure placeless(Kind kind, @Nullable String message) {
    return new Failure(kind, String.valueOf(message), null, "cutnet: " + message);
  }

  /** The command was interrupted. */
  public static Failure interrupt(Console console) {
    return placeless(Kind.LIMIT, console.interruption());
  }

  /** Ends work that the engine does not run, and so does not stop, once it is interrupted. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new LimitReached(LimitReached.Limit.INTERRUPT, "interrupted");
    }
  }

  /** An input error with no place. */
  public static SourceException input(String message) {
    return new SourceException(Kind.INPUT, message);
  }

  /** What went wrong with a file, without its name. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
    return reason == null ? "it is in the way" : reason.toLowerCase(Locale.ROOT);
  }

  public int exitCode() {
    return kind == Kind.LIMIT ? LIMIT : REJECTED;
  }

  public Json json() {
    Json error = new Json().with("kind", kind.name().toLowerCase(Locale.ROOT));
    error.with("message", message);
    if (place != null && place.line() > 0) {
      error.with("file", place.file()).with("line", place.line()).with("column", place.column());
    }
    return error;
  }
}
