package io.cutnet.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A temporary folder for the files that a benchmark hands to processes. */
public final class Scratch {
  /** What is measured in the folder. */
  public interface Work {
    List<Measurement> in(Path folder) throws IOException, InterruptedException;
  }

  private Scratch() {}

  /** Makes the folder, works in it and removes it. A failure is told under the name. */
  public static List<Measurement> use(String name, Work work) {
    try {
      Path folder = Files.createTempDirectory("cutnet-bench");
      try {
        return work.in(folder);
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new BenchmarkFailure(name + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BenchmarkFailure("interrupted");
    }
  }
}
