package io.cutnet.benchmarks.internal.programs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the field's standard rule files, with its full size and a tiny one. */
public record StandardProgram(String name, int size, int briefSize) {
  public static final List<StandardProgram> ALL =
      List.of(
          new StandardProgram("fibonacci", 38, 20),
          new StandardProgram("ackermann", 11, 5),
          new StandardProgram("queens", 12, 6),
          new StandardProgram("bubble-sort", 20_000, 200),
          new StandardProgram("insertion-sort", 20_000, 200),
          new StandardProgram("quick-sort", 800_000, 2_000),
          new StandardProgram("merge-sort", 800_000, 2_000));

  /** The text of the variant whose file name ends so, if there is one. */
  @Nullable String text(String ending, boolean brief) {
    String resource = "/io/cutnet/benchmarks/programs/" + name + ending;
    try (InputStream in = StandardProgram.class.getResourceAsStream(resource)) {
      return in == null
          ? null
          : new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replaceFirst("SIZE = \\d+", "SIZE = " + size(brief));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int size(boolean brief) {
    return brief ? briefSize : size;
  }

  @Nullable Path write(String ending, boolean brief, Path folder) throws IOException {
    String text = text(ending, brief);
    // Inpla takes the end of a file for a failure.
    String last = ending.endsWith(".in") ? "exit;\n" : "";
    return text == null ? null : Files.writeString(folder.resolve(name + ending), text + last);
  }
}
