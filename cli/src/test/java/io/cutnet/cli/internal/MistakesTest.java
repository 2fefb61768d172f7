package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MistakesTest extends InFolder {
  @Test
  void rejectedInputHasItsPlaceAndExitCodeOne() {
    shell
        .run("check", shell.save("a.lina", "let t = x in\nt + * 2"))
        .fails(1, "a.lina:2:5", "t + * 2");
    shell.run("check", shell.save("b.lll", "\\x : R .\n  x *. x")).fails(1, "b.lll:2:", "x *. x");
    shell.run("run", shell.save("c.in", "A >< B => ;\nA~C;")).fails(1, "c.in:2:", "no rule");
    shell.run("grad", "-e", RUNNING, "--at", "x=1").fails(1, "y");
    shell.run("grad", "-e", RUNNING).fails(1, "--at");
    shell.run("run", "absent.lll").fails(1, "absent.lll", "no such file");
    shell.run("run", ".").fails(1, "folder");
    shell.run("grad", shell.save("d.lam", "\\x.x")).fails(1, "untyped");
  }

  @Test
  void misspellingsGetASuggestion() {
    shell.run("gard").fails(2, "did you mean 'grad'");
    shell.run("run", "-e", "1", "--stratgy", "need").fails(2, "did you mean '--strategy'");
    shell.run("run", "-e", "1", "--strategy", "ned").fails(2, "did you mean 'need'");
    shell.run("transform", "-e", "x", "--apply", "foward").fails(2, "did you mean 'forward'");
    shell.run("run", "-e", "sqtr(2)").fails(1, "did you mean 'sqrt'");
    shell.run("bench", "fibonaci").fails(2, "did you mean 'fibonacci'");
  }

  @Test
  void wrongUsageHasExitCodeTwo() {
    shell.run("run").fails(2, "FILE");
    shell.run("draw", "-e", "x", "-o", "x.pdf").fails(2, ".svg");
    shell.run("run", "-e", "1", "--threads", "0").fails(2, "--threads");
    shell.run("run", "-e", "1", "--max-rewrites", "many").fails(2, "many");
    assertEquals(2, shell.run().code());
    assertEquals("input", shell.run("run", "--json").lines().get(0).at("/error/kind").asText());
  }

  @Test
  void jsonGoesOnAfterAFileThatFails() {
    shell.save("bad.lll", "\n (1,");
    shell.save("good.lll", "1 +. 2");
    Shell.Result result = shell.run("run", "bad.lll", "absent.lll", "good.lll", "--json");
    List<JsonNode> lines = result.lines();
    assertEquals(1, result.code());
    assertEquals("syntax", lines.get(0).at("/error/kind").asText());
    assertEquals(2, lines.get(0).at("/error/line").asInt());
    assertEquals(5, lines.get(0).at("/error/column").asInt());
    assertEquals("input", lines.get(1).at("/error/kind").asText());
    assertEquals(3, lines.get(2).get("value").asInt());
  }

  @Test
  void aFailedCommandLeavesItsOutputFileAlone() throws IOException {
    shell.save("net.svg", "before");
    shell.run("draw", "-e", "x +", "-o", "net.svg").fails(1);
    shell.run("grad", "-e", RUNNING, "--at", "x=1", "--svg", "net.svg").fails(1);
    shell
        .run("trace", shell.save("loop.lam", "(\\x.x x) (\\x.x x)"), "-o", "net.svg")
        .fails(3, "--every");
    assertEquals("before", shell.read("net.svg"));
    try (Stream<Path> files = Files.list(shell.folder())) {
      assertFalse(files.anyMatch(file -> file.getFileName().toString().startsWith(".")));
    }
    shell.run("draw", "-e", "x", "-o", "absent/net.svg").fails(1, "no such folder");
  }
}
