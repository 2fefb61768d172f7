package io.cutnet.cli.internal.command;

import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What all commands share: {@code --json}, and how failures are told and counted. */
public abstract class Job {
  /** The options do not go together. */
  public static final class Usage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Usage(String message) {
      super(message);
    }
  }

  @Option(names = "--json", order = 90, description = "Print one JSON object a line.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private int exitCode;
  private boolean toldOfInterrupt;

  Job() {}

  abstract void run(Console console);

  /** Runs the command and gives its exit code. */
  public final int execute(Console console) {
    attempt(console, null, () -> run(console));
    if (!isInterrupted()) {
      return exitCode;
    } else if (!toldOfInterrupt) {
      console.warn(interrupt(console).text());
    }
    return Failure.INTERRUPTED;
  }

  static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }

  /** The failure to report for what was thrown. After an interrupt, that is the cause of any. */
  final Failure failure(Console console, Throwable thrown) {
    Failure failure = isInterrupted() ? interrupt(console) : Failure.of(thrown);
    fail(failure.exitCode());
    return failure;
  }

  private Failure interrupt(Console console) {
    toldOfInterrupt = true;
    return Failure.interrupt(console);
  }

  /**
   * Runs one part of the command, such as one file. If it fails, says so and goes on. No part
   * starts after an interrupt.
   */
  final void attempt(Console console, @Nullable String file, Runnable part) {
    if (isInterrupted()) {
      return;
    }
    try {
      part.run();
    } catch (Usage | Console.Closed e) {
      throw e;
    } catch (RuntimeException | VirtualMachineError e) {
      Failure failure = failure(console, e);
      if (json) {
        console.line(new Json().withAny("file", file).with("error", failure.json()).toString());
      } else {
        // A place may be in a file that this one includes, and says more than this one's name.
        boolean placed = failure.place() != null && failure.place().line() > 0;
        boolean named = file == null || placed || failure.text().contains(file);
        console.warn(named ? failure.text() : "cutnet: " + file + ": " + failure.message());
      }
    }
  }

  final void fail(int code) {
    exitCode = Math.max(exitCode, code);
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Usage(otherwise);
    }
  }
}
