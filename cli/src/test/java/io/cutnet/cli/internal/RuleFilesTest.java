package io.cutnet.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class RuleFilesTest extends InFolder {
  private static final String SUM = "const N = 3; r ~ N + M; r;";
  private static final String TREE =
      "tree(r) >< (int n) | n == 0 => r ~ Leaf"
          + " | _ => r ~ Node(a, b), tree(a) ~ n - 1, tree(b) ~ n - 1;";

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
  void roundsGiveTheParallelDepth() {
    // A tree of depth 6 takes 7 rounds to make, and its eraser is one round behind.
    String file = shell.save("tree.in", TREE + "tree(Eraser) ~ 6;");
    JsonNode run = shell.run("run", file, "--strategy", "rounds", "--json").json();
    assertEquals(8, run.get("depth").asInt());
    assertEquals(127, run.get("rewrites").get("tree >< int").asInt());
    assertEquals("// 254 rewrites in 8 rounds", first(shell.run("run", file, "--strategy=rounds")));
    String sum = shell.run("run", "-e", "a*a + b*b", "--at", "a=3,b=4", "--strategy=rounds").ok();
    assertTrue(sum.startsWith("25\n") && sum.contains(" rounds"), sum);
  }

  @Test
  void compareRunsEachOrder() {
    String file = shell.save("tree.in", TREE + "tree(Eraser) ~ 10, tree(r) ~ 1; r;");
    JsonNode report = shell.run("compare", file, "--json").json();
    JsonNode rows = report.get("rows");
    assertEquals(List.of("safe", "rounds", "random", "need"), rows.findValuesAsText("name"));
    assertTrue(report.get("agree").asBoolean());
    for (int row = 0; row < 3; row++) {
      assertEquals(12, rows.get(row).get("depth").asInt());
      assertEquals(2050, rows.get(row).get("rewrites").get("tree >< int").asInt());
      assertEquals("Node(Leaf,Leaf)", rows.get(row).get("output").get(0).asText());
    }
    assertTrue(rows.get(1).get("peakNodes").asInt() > 2048);
    assertEquals(1, rows.get(3).get("rewrites").get("tree >< int").asInt());
    assertTrue(shell.run("compare", file).ok().endsWith("The results agree.\n"));
  }

  @Test
  void compareSaysWhenTheOrderMatters() {
    String text = TREE + "draw(r) >< t => r ~ rand(1000000), Eraser ~ t; tree(draw(a)) ~ 3, ";
    String file = shell.save("dice.in", text + "tree(draw(b)) ~ 1, draw(c) ~ Leaf; a b c;");
    Shell.Result result = shell.run("compare", file);
    assertEquals(1, result.code());
    assertTrue(result.out().contains("The order matters to rand"), result.out());
  }

  @Test
  void rewritesThatWereNotCompiledAreReported() {
    String file = shell.save("tree.in", TREE + "tree(Eraser) ~ 12;");
    JsonNode run = shell.run("run", file, "--json").json();
    assertEquals(0, run.get("uncompiled").asInt());
    assertTrue(run.get("warmUp").asInt() > 0 && run.get("warmUp").asInt() < 2000);
    JsonNode random = shell.run("run", file, "--json", "--strategy", "random").json();
    assertEquals(2 * 8191, random.get("uncompiled").asInt());
    assertTrue(shell.run("run", file, "--counts").ok().endsWith(" 0 others not compiled\n"));
  }

  @Test
  void plainAndOtherSpellingsOfRunAgree() {
    String file = shell.save("sum.in", SUM);
    assertEquals(
        shell.run("run", "--counts", file, "--threads=2", "-dM=4").ok(),
        shell.run("run", "--counts", file, "--threads", "2", "-d", "M=4").ok());
    shell.run("run", file, "--threads", "0").fails(2, "--threads");
    shell.run("run", file, "--counts", "--counts").fails(2, "only once");
    shell.run("run", "--counts").fails(2, "give a FILE");
  }

  @Test
  void aUsedFileOfConstantsIsNotOverwritten() {
    shell.save("sizes.svg", "const M = 1;");
    String file = shell.save("main.in", "use \"sizes.svg\"; r ~ M;");
    assertNotEquals(0, shell.run("draw", file, "-o", "sizes.svg").code());
    assertEquals("const M = 1;", shell.read("sizes.svg"));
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
