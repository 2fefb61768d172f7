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

  Job() {}

  abstract void run(Console console);

  /** Runs the command and gives its exit code. */
  public final int execute(Console console) {
    attempt(console, null, () -> run(console));
    return exitCode;
  }

  /** Runs one part of the command, such as one file. If it fails, says so and goes on. */
  final void attempt(Console console, @Nullable String file, Runnable part) {
    try {
      part.run();
    } catch (Usage | Console.Closed e) {
      throw e;
    } catch (RuntimeException | VirtualMachineError e) {
      Failure failure = Failure.of(e);
      fail(failure.exitCode());
      if (json) {
        console.line(new Json().withAny("file", file).with("error", failure.json()).toString());
      } else {
        boolean named = file == null || failure.text().contains(file);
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
