package io.cutnet.cli.internal.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;

/** Writes files whole or not at all: each is written beside its place and then renamed. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Fails at once, before any long work, if the file has no folder or is one. */
  public static void check(Console console, String name) {
    Path file = console.path(name).toAbsolutePath();
    Path folder = file.getParent();
    if (Files.isDirectory(file) || folder == null || !Files.isDirectory(folder)) {
      String reason = Files.isDirectory(file) ? "it is a folder" : "no such folder";
      throw Failure.input("cannot write " + name + ": " + reason);
    }
  }

  public static void write(Console console, String name, String text) {
    write(console, name, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Console console, String name, byte[] content) {
    check(console, name);
    try {
      replace(Map.of(console.path(name), content));
    } catch (IOException e) {
      throw Failure.input("cannot write " + name + ": " + Failure.reason(e));
    }
  }

  /** Writes texts by file name into a folder, which is made if need be. */
  public static void writeFolder(Console console, String name, Map<String, String> texts) {
    try {
      Path folder = Files.createDirectories(console.path(name));
      Map<Path, byte[]> files = new HashMap<>();
      texts.forEach(
          (file, text) -> files.put(folder.resolve(file), text.getBytes(StandardCharsets.UTF_8)));
      replace(files);
    } catch (IOException e) {
      throw Failure.input("cannot write " + name + ": " + Failure.reason(e));
    }
  }

  private static void replace(Map<Path, byte[]> files) throws IOException {
    Map<Path, Path> drafts = new HashMap<>();
    try {
      for (Map.Entry<Path, byte[]> entry : files.entrySet()) {
        Path file = entry.getKey();
        if (Files.exists(file) && !Files.isRegularFile(file)) {
          // A device or a pipe must stay what it is.
          Files.write(file, entry.getValue());
          continue;
        }
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path draft =
            target.resolveSibling(".cutnet-" + ProcessHandle.current().pid() + "-" + drafts.size());
        draft.toFile().deleteOnExit();
        drafts.put(draft, target);
        Files.write(draft, entry.getValue());
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
