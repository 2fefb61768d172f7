package io.cutnet.engine.internal.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.cutnet.engine.internal.run.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the examples of the manual, which say in comments what they print. */
class DocumentationTest {
  @Test
  void ruleFilesPrintWhatTheySay() throws IOException {
    for (String block : blocks("inpla")) {
      assertEquals(promised(block), Programs.output(block));
    }
  }

  @Test
  void theJavaExamplePrintsWhatItSays(@TempDir Path folder) throws Exception {
    String code = blocks("java").get(0);
    Path file = Files.writeString(folder.resolve("Example.java"), code);
    String[] options = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), file.toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, options));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream original = System.out;
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass("Example").getMethod("main", String[].class).invoke(null, (Object) null);
    } finally {
      System.setOut(original);
    }
    assertEquals(
        promised(code).lines().toList(), printed.toString(StandardCharsets.UTF_8).lines().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {"addition # ALL # S(S(S(Z))) 3", "sort # ALL # [1,2,3]", "naturals # WEAK # 0 1 2"})
  void examplesRun(String name, Session.Strategy strategy, String expected) throws IOException {
    Program program = Programs.read(Files.readString(Path.of("..", "examples", name + ".in")));
    assertEquals(expected, Programs.output(program, new Run(), strategy).replace('\n', ' '));
  }

  private static List<String> blocks(String language) throws IOException {
    String manual = Files.readString(Path.of("..", "docs", "rule-files.md"));
    return matches("(?s)```" + language + "\\R(.*?)```", manual);
  }

  private static String promised(String block) {
    return String.join("\n", matches("// prints (.*)", block));
  }

  private static List<String> matches(String pattern, String text) {
    List<String> found =
        Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
    assertFalse(found.isEmpty(), pattern);
    return found;
  }
}
