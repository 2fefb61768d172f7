package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows between modules point one way. */
class ModulesTest {
  private static final Pattern MENTION = Pattern.compile("io\\.cutnet\\.(\\w+)");

  @ParameterizedTest
  @CsvSource({
    "engine, engine",
    "calculus, calculus",
    "rules, calculus engine rules",
    "autodiff, autodiff calculus engine rules",
    "viz, engine viz",
    "benchmarks, autodiff benchmarks calculus engine rules viz"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) throws IOException {
    Set<String> used = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Shell.PROJECT.resolve(module + "/src/main/java/io"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String code = Files.readString(file).replaceAll("(?s)/\\*.*?\\*/", "");
        for (Matcher mention = MENTION.matcher(code); mention.find(); ) {
          used.add(mention.group(1));
        }
      }
    }
    assertEquals(allowed, String.join(" ", used));
  }
}
