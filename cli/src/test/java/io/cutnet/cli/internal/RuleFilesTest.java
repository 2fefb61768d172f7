package io.cutnet.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class RuleFilesTest extends InFolder {
  private static final String SUM = "const N = 3; r ~ N + M; r;";

  private static String first(Shell.Result result) {
    return result.ok().lines().findFirst().orElseThrow();
  }

  @Test
  void constantsAreDefinedAndOverrideThoseOfTheFile() {
    String file = shell.save("sum.in", SUM);
    assertEquals("13", first(shell.run("run", file, "-d", "M=10")));
    assertEquals("3", first(shell.run("run", file, "-d", "M=10", "-d", "N=-7")));
    assertEquals("13", first(shell.feed(SUM.getBytes(UTF_8), "run", "-", "-dM=10")));
    assertTrue(shell.run("check", file, "-d", "M=1").ok().contains("2 statements"));
    shell.run("check", file).fails(1, "M is not a number");
  }

  @Test
  void constantsReachUsedFiles() {
    shell.save("sum.in", SUM);
    String file = shell.save("main.in", "use \"sum.in\";");
    assertEquals("3", first(shell.run("run", file, "-d", "M=1", "-d", "N=2")));
  }

  @Test
  void badDefinitionsAreRefused() {
    String file = shell.save("sum.in", SUM);
    shell.run("run", file, "-d", "M").fails(2, "NAME=VALUE");
    shell.run("run", file, "-d", "m=1").fails(2, "capital");
    shell.run("run", file, "-d", "M=1.5").fails(2, "whole number");
    shell.run("run", file, "-d", "M=99999999999999999999").fails(2, "64 bits");
    shell.run("run", file, "-d", "M=1", "-d", "M=2").fails(2, "M is already 1");
  }

  @Test
  void warningsGoToStandardErrorOnce() {
    String text = "A(x) >< A(y) => x ~ L, y ~ R;\nA(a) ~ A(b);";
    String file = shell.save("uneven.in", text);
    for (Shell.Result result :
        List.of(
            shell.run("check", file),
            shell.run("run", file, "--json"),
            shell.run("draw", file, "-o", "net.dot"),
            shell.feed(text.getBytes(UTF_8), "run", "-"))) {
      assertFalse(result.ok().contains("warning"), result.out());
      assertEquals(1, result.err().lines().count(), result.err());
      assertTrue(result.err().contains(":1:1: warning: the rule A >< A"), result.err());
    }
  }

  @Test
  void onlyTheFirstWarningsAreShown() {
    String file = shell.save("many.in", "Eraser ~ 1 || 0 && 0;\n".repeat(25));
    List<String> lines = shell.run("check", file).err().lines().toList();
    assertEquals(List.of("cutnet: and 5 more warnings"), lines.subList(20, lines.size()));
  }

  @Test
  void constantsForAnotherLanguageAreNotDroppedSilently() {
    shell.run("check", "-e", "x + 1", "-d", "N=1").fails(0, "-d is for rule files");
  }
}
