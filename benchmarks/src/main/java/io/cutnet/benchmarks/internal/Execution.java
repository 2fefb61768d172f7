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
public record Execution(double seconds, long peakKilobytes, String output) {
  private static final long MILLISECONDS_BETWEEN_LOOKS = 10;
  private static final long MOST_MINUTES = 10;

  /** Runs a command, with a file or nothing on its standard input. */
  public static Execution of(List<String> command, @Nullable Path input, Path scratch)
      throws IOException, InterruptedException {
    Path output = scratch.resolve("output");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    if (input != null) {
      builder.redirectInput(input.toFile());
    }
    long start = System.nanoTime();
    Process process = builder.redirectOutput(output.toFile()).start();
    long peak = 0;
    try {
      process.getOutputStream().close();
      while (!process.waitFor(MILLISECONDS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakOf(process.pid()));
        if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(MOST_MINUTES)) {
          throw new BenchmarkFailure(command.get(0) + " ran for over " + MOST_MINUTES + " minutes");
        }
      }
    } finally {
      process.destroyForcibly();
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    String text = new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    if (process.exitValue() != 0) {
      throw new BenchmarkFailure(
          command.get(0) + " ended with exit code " + process.exitValue() + ": " + text.strip());
    }
    return new Execution(seconds, peak, text);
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
