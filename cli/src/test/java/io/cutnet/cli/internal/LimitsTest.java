package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LimitsTest extends InFolder {
  private static final List<String> SMALL_HEAP = List.of("-Xmx256m");

  /** The full million takes a minute; pass -Dsize=1000000 for it. */
  private static final int SIZE = Integer.getInteger("size", 100_000);

  @Test
  void anEndlessTermStopsWithItsCountsSoFar() {
    shell.save("loop.lam", "(\\x.x x) (\\x.x x)");
    Shell.Result result = shell.run("run", "loop.lam", "--max-rewrites", "1e6", "--json");
    JsonNode line = result.lines().get(0);
    long total = 0;
    for (JsonNode count : line.get("rewrites")) {
      total += count.asLong();
    }
    assertEquals(3, result.code());
    assertEquals("limit", line.at("/error/kind").asText());
    assertEquals(1_000_000, total);
    shell.run("run", "loop.lam", "--timeout", "0.05").fails(3, "time limit");
  }

  @Test
  void whatDoublesAtEachLineIsRefused() {
    StringBuilder definitions = new StringBuilder("def d0 = 1;\n");
    StringBuilder functions = new StringBuilder("def f0(x) = x + x;\n");
    StringBuilder types = new StringBuilder("let !t0 = !1 in\n");
    for (int i = 1; i <= 80; i++) {
      definitions.append("def d%d = (d%d, d%<d);\n".formatted(i, i - 1));
      functions.append("def f%d(x) = f%d(f%<d(x));\n".formatted(i, i - 1));
      types.append("let !t%d = !(t%d, t%<d) in\n".formatted(i, i - 1));
    }
    shell.run("run", shell.save("a.lll", definitions + "d80")).fails(3);
    shell.run("grad", shell.save("b.lina", functions + "f80(x)"), "--at", "x=1").fails(3);
    shell.run("check", shell.save("c.lll", types + "t80")).fails(3);
    shell.run("run", shell.save("self.in", "use \"./self.in\";")).fails(3, "uses itself");
  }

  @Test
  void verifyRefusesALargeProgram() {
    shell.run("verify", "-e", "x" + " + x".repeat(501)).fails(3, "at most 500");
  }

  @Test
  void aSmallHeapEndsInALimit() throws IOException, InterruptedException {
    shell.save("grow.in", "grow(r) >< (int n) => r~n:t, grow(t)~(n+1); grow(r)~0;");
    Shell.Result grown = shell.spawn(SMALL_HEAP, "run", "grow.in");
    grown.fails(3, "memory");
    assertTrue(grown.out().contains("rewrites"));
    shell.save("long.lina", "x" + " + x".repeat(5_000_000));
    shell.spawn(SMALL_HEAP, "check", "long.lina").fails(3, "limit");
  }

  @Test
  void longAndDeepProgramsAreOrdinary() {
    assertWorks("let t = x in\n" + "let t = t + x in\n".repeat(SIZE) + "t", SIZE + 1);
    assertWorks("x" + " + x".repeat(SIZE - 1), SIZE);
    assertWorks("(x + ".repeat(10_000) + "x" + ")".repeat(10_000), 10_001);
  }

  private void assertWorks(String formula, int slope) {
    shell.save("f.lina", formula);
    assertEquals(slope - 1, shell.run("check", "f.lina", "--json").json().get("workload").asInt());
    assertEquals(
        2 * slope, shell.run("run", "f.lina", "--at", "x=2", "--json").json().get("value").asInt());
    assertEquals(
        slope,
        shell.run("grad", "f.lina", "--at", "x=2", "--json").json().at("/gradient/x").asInt());
  }

  @Test
  void aClosedPipeEndsTheCommandQuietly() throws IOException, InterruptedException {
    shell.save("many.lam", "\\x.x\n".repeat(20_000));
    Process process = shell.builder(List.of(), "run", "many.lam").start();
    process.getInputStream().close();
    assertEquals(0, process.getErrorStream().readAllBytes().length);
    assertEquals(0, process.waitFor());
  }

  @Test
  void outputIsTheSameInAnyLocale() throws IOException, InterruptedException {
    shell.save("f.lina", "1000.5 * α");
    String[] transform = {"transform", "f.lina", "--apply", "forward", "--format", "unicode"};
    List<String> foreign =
        List.of("-Duser.language=tr", "-Duser.country=TR", "-Dfile.encoding=US-ASCII");
    assertEquals(shell.run(transform).ok(), shell.spawn(foreign, transform).ok());
  }
}
