package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;

/** The record of what releases have promised. {@code -Drecord} adds to it, and never takes away. */
public final class Released {
  static final Path FOLDER = Shell.PROJECT.resolve("released");
  static final boolean RECORDING = Boolean.getBoolean("record");

  private Released() {}

  /** Asserts that each line of a file of the record is among the current ones. */
  public static void assertKept(String name, SortedSet<String> current) throws IOException {
    Path file = FOLDER.resolve(name);
    List<String> gone =
        Files.readAllLines(file).stream().filter(line -> !current.contains(line)).toList();
    assertEquals(List.of(), gone, "in released/" + name + ", but gone");
    if (RECORDING) {
      Files.writeString(file, String.join("\n", current) + "\n");
    }
  }
}
