package io.cutnet.benchmarks.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One run of a whole process.
 *
 * @param peakKilobytes its greatest resident size when last looked at; 0 where /proc does not tell
 */
public record Execution(double seconds, long peakKilobytes, int exitCode, String output) {
  /** The limit of a run of which nothing is known beforehand. */
  public static final double MOST_SECONDS = 600;

  private static final long MILLISECONDS_BETWEEN_LOOKS = 10;
  private static final int STOPPED = Integer.MIN_VALUE;

  /** Runs a command that must succeed, with a file or nothing on its standard input. */
  public static Execution of(List<String> command, @Nullable Path input, Path scratch)
      throws IOException, InterruptedException {
    Execution run = run(MOST_SECONDS, command, input, scratch);
    if (run.exitCode() != 0) {
      throw new BenchmarkFailure(command.get(0) + " " + run.ending() + ": " + run.output().strip());
    }
    return run;
  }

  /** Runs a command that may fail, and stops it after so many seconds. */
  public static Execution within(double limit, List<String> command, Path scratch)
      throws IOException, InterruptedException {
    return run(limit, command, null, scratch);
  }

  public boolean wasStopped() {
    return exitCode == STOPPED;
  }

  /** How the process ended, as the predicate of a sentence. */
  public String ending() {
    return wasStopped()
        ? "was stopped after " + Math.round(seconds) + " seconds"
        : "ended with exit code " + exitCode;
  }

  private static Execution run(
      double limit, List<String> command, @Nullable Path input, Path scratch)
      throws IOException, InterruptedException {
    Path output = scratch.resolve("output");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    if (input != null) {
      builder.redirectInput(input.toFile());
    }
    long start = System.nanoTime();
    Process process = builder.redirectOutput(output.toFile()).start();
    long peak = 0;
    boolean ended;
    double seconds;
    try {
      process.getOutputStream().close();
      do {
        ended = process.waitFor(MILLISECONDS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
        seconds = (System.nanoTime() - start) / 1e9;
        peak = Math.max(peak, peakOf(process.pid()));
      } while (!ended && seconds < limit);
    } finally {
      if (process.isAlive()) {
        // What is left of a script would take a core from the next run.
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.waitFor();
      }
    }
    String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    return new Execution(seconds, peak, ended ? process.exitValue() : STOPPED, text);
  }

  private static long peakOf(long pid) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc", Long.toString(pid), "status"))) {
        if (line.startsWith("VmHWM:")) {
          return Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      return 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
