package io.cutnet.cli.internal;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a shell in an empty folder. */
abstract class InFolder {
  static final String RUNNING = "sin(x)*y + cos(x)";

  Shell shell;

  @BeforeEach
  void open(@TempDir Path folder) {
    shell = new Shell(folder);
  }
}
