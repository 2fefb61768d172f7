package io.cutnet.autodiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the code in the manual and the example program. */
class ExamplesTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path folder;

  /** Each {@code println} in the manual is followed by a comment with what it prints. */
  @Test
  void manualPrintsWhatItSays() throws Exception {
    StringBuilder code = new StringBuilder();
    List<String> promised = new ArrayList<>();
    boolean inside = false;
    for (String line : Files.readAllLines(ROOT.resolve("docs/java-api.md"))) {
      if (line.startsWith("```")) {
        code.append(inside ? "}\n" : line.equals("```java") ? "{\n" : "");
        inside = line.equals("```java");
      } else if (inside && !line.startsWith("import ")) {
        code.append(line).append('\n');
        if (line.contains("println")) {
          promised.add(line.substring(line.indexOf("// ") + 3));
        }
      }
    }
    Path source = folder.resolve("Manual.java");
    Files.writeString(
        source,
        "import io.cutnet.autodiff.*; import java.util.Arrays;\n"
            + "public class Manual { public static void main(String[] args) {\n"
            + code
            + "}}");
    assertFalse(promised.isEmpty());
    assertEquals(promised, run(source, "Manual"));
  }

  @Test
  void exampleRecoversTheCurveBehindItsData() throws Exception {
    Path examples = ROOT.resolve("examples/java");
    List<String> lines =
        run(
            examples.resolve("FitCooling.java"),
            "FitCooling",
            examples.resolve("cooling.csv").toString());
    double[] fitted =
        lines.stream()
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
            .toArray();
    assertEquals(21, fitted[0], 0.5);
    assertEquals(88, fitted[1], 0.5);
    assertEquals(14, fitted[2], 0.5);
  }

  private List<String> run(Path source, String name, String... arguments) throws Exception {
    String[] options = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      System.getProperty("java.class.path"),
      "-d",
      folder.toString(),
      source.toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, options));
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
    } finally {
      System.setOut(console);
    }
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }
}
