package io.cutnet.cli.internal.output;

import io.cutnet.calculus.internal.source.SourceException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes files whole or not at all: each is written beside its place and then renamed. */
public final class OutputFiles {
  /**
   * The extensions that promise a format. Any other, such as a temporary file has, says nothing.
   */
  private static final Set<String> FORMATS =
      Set.of(
          ("lll lina lam in svg png dot gv html htm json jsonl csv tsv txt md tex pdf ps eps jpg"
                  + " jpeg gif webp bmp tif tiff svgz gz zip xls xlsx ods doc docx java py sh")
              .split(" ", -1));

  private OutputFiles() {}

  /** What follows the last point of a file's name, in lower case, or nothing. */
  public static String extension(String name) {
    int point = name.lastIndexOf('.');
    boolean found = point > Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar));
    return found ? name.substring(point + 1).toLowerCase(Locale.ROOT) : "";
  }

  /** Whether a file's name promises another format than that of this extension. */
  public static boolean denies(String name, String format) {
    return !extension(name).equals(format) && FORMATS.contains(extension(name));
  }

  /**
   * Fails at once, before any long work, if the file has no folder, is one, is an input that the
   * command has read so far, or is a link to a file of another format.
   */
  public static void check(Console console, String name) {
    Path file = console.path(name).toAbsolutePath();
    Path folder = file.getParent();
    try {
      if (Files.isDirectory(file) || folder == null || !Files.isDirectory(folder)) {
        throw cannotWrite(name, Files.isDirectory(file) ? "it is a folder" : "no such folder");
      } else if (!Files.isRegularFile(file)) {
        return;
      }
      for (Path input : console.inputs()) {
        if (Files.exists(input) && Files.isSameFile(input, file)) {
          throw cannotWrite(name, "it is an input of this command");
        }
      }
      // The shell, not the name, chose where /dev/stdout leads.
      String target = file.startsWith("/dev") ? name : file.toRealPath().toString();
      if (denies(target, extension(name))) {
        throw cannotWrite(name, "it is a link to a ." + extension(target) + " file");
      }
    } catch (IOException e) {
      throw cannotWrite(name, Failure.reason(e));
    }
  }

  private static SourceException cannotWrite(String name, String reason) {
    return Failure.input("cannot write " + name + ": " + reason);
  }

  public static void write(Console console, String name, String text) {
    write(console, name, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Console console, String name, byte[] content) {
    check(console, name);
    try {
      replace(Map.of(console.path(name), content));
    } catch (IOException e) {
      throw cannotWrite(name, Failure.reason(e));
    }
  }

  /**
   * Writes texts by file name into a folder, which is made if need be.
   *
   * @param series matches the names of such files; those that an earlier command left are deleted
   */
  public static void writeFolder(
      Console console, String name, Map<String, String> texts, Pattern series) {
    try {
      Path folder = Files.createDirectories(console.path(name));
      List<Path> earlier;
      try (Stream<Path> entries = Files.list(folder)) {
        earlier =
            entries
                .filter(entry -> series.matcher(entry.getFileName().toString()).matches())
                .toList();
      }
      for (Path file : earlier) {
        check(console, Path.of(name).resolve(file.getFileName()).toString());
      }
      Map<Path, byte[]> files = new HashMap<>();
      texts.forEach(
          (file, text) -> files.put(folder.resolve(file), text.getBytes(StandardCharsets.UTF_8)));
      replace(files);
      for (Path file : earlier) {
        if (!files.containsKey(file)) {
          Files.delete(file);
        }
      }
    } catch (IOException e) {
      throw cannotWrite(name, Failure.reason(e));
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
      Failure.stopIfInterrupted();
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
