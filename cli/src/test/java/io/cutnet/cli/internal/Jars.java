package io.cutnet.cli.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The jars that the build has made and gathered. */
final class Jars {
  /** The folder that the launcher runs from. */
  static final Path LIB = Path.of(System.getProperty("lib"));

  private Jars() {}

  /** The jars of the tests' class path whose names start with a match of a pattern. */
  static List<Path> named(String pattern) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(
            jar -> String.valueOf(jar.getFileName()).matches("(" + pattern + ").*(?<!tests)\\.jar"))
        .toList();
  }

  /** The libraries that lie beside {@code cutnet.jar}. */
  static List<Path> beside() throws IOException {
    try (Stream<Path> files = Files.list(LIB)) {
      return files.filter(file -> !file.endsWith("cutnet.jar")).sorted().toList();
    }
  }
}
