package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each command that the manual shows, and holds the output it shows against the real one. */
class DocsTest extends InFolder {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]+)(#[^)]*)?\\)");
  private static final String PROMPT = "$ ./cutnet ";

  /** Stands for lines that the manual leaves out, or for the rest of a line. */
  private static final String ELLIPSIS = "…";

  static List<String> pages() throws IOException {
    List<String> pages = new ArrayList<>(List.of("README.md"));
    try (Stream<Path> files = Files.list(Shell.PROJECT.resolve("docs"))) {
      files
          .map(file -> "docs/" + file.getFileName())
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .forEach(pages::add);
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsRunAndPrintWhatIsShown(String page) throws IOException {
    try (Stream<Path> files = Files.walk(Shell.PROJECT.resolve("examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        shell.save(Shell.PROJECT.relativize(file).toString(), Files.readAllBytes(file));
      }
    }
    String output = null;
    for (String line : Files.readAllLines(Shell.PROJECT.resolve(page))) {
      assertFalse(line.startsWith("./cutnet "), "a command that no test runs: " + line);
      if (line.startsWith(PROMPT)) {
        output = shell.run(arguments(line.substring(PROMPT.length()))).ok();
      } else if (line.startsWith("```") || line.startsWith("$ ")) {
        output = null;
      } else if (output != null) {
        String shown = line.split(ELLIPSIS, 2)[0].stripTrailing();
        assertTrue(output.contains(shown), "'" + shown + "' is not in:\n" + output);
      }
    }
  }

  /** The words of a command. Benchmarks run briefly, and without their peers. */
  private static String[] arguments(String command) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(command); word.find(); ) {
      words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3));
    }
    if (words.get(0).equals("bench")) {
      for (int at = words.indexOf("--peer"); at >= 0; at = words.indexOf("--peer")) {
        words.subList(at, at + 2).clear();
      }
      words.remove("--brief");
      words.add("--brief");
    }
    return words.toArray(String[]::new);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(String page) throws IOException {
    Path file = Shell.PROJECT.resolve(page);
    String prose = Files.readString(file).replaceAll("(?s)```.*?```|`[^`]*`", "");
    for (Matcher link = LINK.matcher(prose); link.find(); ) {
      assertTrue(Files.exists(file.resolveSibling(link.group(1))), link.group(1));
    }
  }
}
