package io.cutnet.benchmarks.internal.programs;

import io.cutnet.calculus.internal.trs.Specification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file to run as a whole process.
 *
 * @param name what the report calls it
 * @param options those of {@code cutnet run} that it needs; for a rule file, Inpla's too
 * @param system what the file holds, if it is a rewriting system that a peer is to run
 */
public record Workload(
    String name, Path file, List<String> options, @Nullable Specification system) {
  private static final String RULES = ".in";
  private static final String REUSE = "-reuse.in";

  /** Whether a file is another's variant with reuse annotations, by its name. */
  public static boolean isReuseVariant(Path file) {
    return file.toString().endsWith(REUSE);
  }

  public static boolean isRuleFile(Path file) {
    return file.toString().endsWith(RULES);
  }

  Optional<Path> reuseVariant() {
    return beside(REUSE);
  }

  Optional<Path> maudeModule() {
    return beside(".maude");
  }

  private Optional<Path> beside(String ending) {
    String path = file.toString();
    return isRuleFile(file)
        ? Optional.of(Path.of(path.substring(0, path.length() - RULES.length()) + ending))
            .filter(Files::isRegularFile)
        : Optional.empty();
  }
}
