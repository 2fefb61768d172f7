package io.cutnet.benchmarks.internal.programs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule file that comes with Cutnet. Its constant {@code SIZE} is its full size.
 *
 * @param path its resource, without the extension
 * @param briefSize a size that takes no time
 */
public record StandardProgram(String path, int briefSize) {
  /** The problems that Inpla is measured on, at its sizes. */
  public static final List<StandardProgram> SEVEN =
      List.of(
          new StandardProgram("fibonacci", 20),
          new StandardProgram("ackermann", 5),
          new StandardProgram("queens", 6),
          new StandardProgram("bubble-sort", 200),
          new StandardProgram("insertion-sort", 200),
          new StandardProgram("quick-sort", 2_000),
          new StandardProgram("merge-sort", 2_000));

  /** Programs of many kinds, such as users bring. */
  public static final List<StandardProgram> SUITE =
      List.of(
          new StandardProgram("suite/takeuchi", 12),
          new StandardProgram("suite/collatz", 100),
          new StandardProgram("suite/unary", 8),
          new StandardProgram("suite/binary", 100),
          new StandardProgram("suite/lists", 2),
          new StandardProgram("suite/search-tree", 300),
          new StandardProgram("suite/skew-heap", 300),
          new StandardProgram("suite/trie", 1_000),
          new StandardProgram("suite/closures", 2),
          new StandardProgram("suite/function-values", 1_000),
          new StandardProgram("suite/copy-erase", 1),
          new StandardProgram("suite/wildcards", 2),
          new StandardProgram("suite/combinators", 1),
          new StandardProgram("suite/fans", 1),
          new StandardProgram("suite/church", 2),
          new StandardProgram("suite/sk", 1),
          new StandardProgram("suite/lambda", 1),
          new StandardProgram("suite/interpreter", 5),
          new StandardProgram("suite/sieve", 300),
          new StandardProgram("suite/hamming", 1),
          new StandardProgram("suite/derivative", 1));

  public static final List<StandardProgram> ALL =
      Stream.concat(SEVEN.stream(), SUITE.stream()).toList();

  private static final String SIZE = "SIZE";
  private static final Pattern DEFINITION = Pattern.compile("(?<=SIZE = )\\d+");

  public String name() {
    return path.substring(path.indexOf('/') + 1);
  }

  /** The size to run: the one among the constants, or else the brief one or the file's own. */
  long size(Map<String, Long> constants, boolean brief) {
    String text = Objects.requireNonNull(resource(".in"));
    String own = DEFINITION.matcher(text).results().findFirst().orElseThrow().group();
    return constants.getOrDefault(SIZE, brief ? briefSize : Long.parseLong(own));
  }

  /** The rule file, at a size. */
  public String rules(long size) {
    return sized(Objects.requireNonNull(resource(".in")), size);
  }

  /** Writes the rule file into a folder, and beside it the module for Maude if there is one. */
  Path write(long size, Path folder) throws IOException {
    String module = resource(".maude");
    if (module != null) {
      Files.writeString(folder.resolve(name() + ".maude"), sized(module, size));
    }
    return Files.writeString(folder.resolve(name() + ".in"), rules(size));
  }

  private static String sized(String text, long size) {
    return DEFINITION.matcher(text).replaceFirst(Long.toString(size));
  }

  private @Nullable String resource(String extension) {
    String resource = "/io/cutnet/benchmarks/programs/" + path + extension;
    try (InputStream in = StandardProgram.class.getResourceAsStream(resource)) {
      return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
