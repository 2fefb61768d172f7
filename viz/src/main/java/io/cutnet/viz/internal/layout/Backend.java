package io.cutnet.viz.internal.layout;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Which Graphviz places the nodes. */
public enum Backend {
  /** The installed program. */
  DOT(200_000),
  /** Graphviz compiled to JavaScript, on GraalJS. It is some fifty times slower. */
  JAVASCRIPT(10_000);

  /** Set this system property to {@code js} to pass over an installed {@code dot}. */
  public static final String PROPERTY = "cutnet.graphviz";

  private final int mostNodes;

  Backend(int mostNodes) {
    this.mostNodes = mostNodes;
  }

  /** {@code dot} if it is installed, unless {@link #PROPERTY} says otherwise. */
  public static Backend detect() {
    return !"js".equals(System.getProperty(PROPERTY)) && isDotInstalled() ? DOT : JAVASCRIPT;
  }

  public static boolean isDotInstalled() {
    return findDot().isPresent();
  }

  static Optional<Path> findDot() {
    String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
    String program = File.separatorChar == '\\' ? "dot.exe" : "dot";
    for (String folder : folders.split(File.pathSeparator, -1)) {
      if (!folder.isEmpty() && isProgram(folder, program)) {
        return Optional.of(Path.of(folder, program));
      }
    }
    return Optional.empty();
  }

  private static boolean isProgram(String folder, String program) {
    try {
      Path path = Path.of(folder, program);
      return Files.isRegularFile(path) && Files.isExecutable(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** The most nodes that one job may place, over all its frames. */
  int mostNodes() {
    return mostNodes;
  }
}
