package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFilesTest extends InFolder {
  private static final String TERM = "(\\x : R . 2 *. x) 3";

  @Test
  void anExtensionThatDeniesTheFormatIsRefused() {
    shell.save("a.lll", TERM);
    shell.run("compare", "a.lll", "--svg", "a.lll").fails(2, "--svg", ".lll");
    shell.run("compare", "a.lll", "--svg", "chart.PNG").fails(2, "--svg", ".png");
    shell.run("grad", "-e", "x", "--at", "x=1", "--svg", "a.lll").fails(2, "--svg");
    assertEquals(TERM, shell.read("a.lll"));
    shell.run("compare", "a.lll", "--svg", "tmp.x81Qz").ok();
    assertTrue(shell.read("tmp.x81Qz").contains("<svg"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compare in.svg --svg",
        "grad in.svg --svg",
        "draw in.svg -o",
        "trace in.svg -o",
        "compare in.html -o",
        "trace in.html -o",
        "draw in.dot -o",
        "draw in.png -o"
      })
  void noSpellingOfAnInputIsWritten(String command) throws IOException {
    String input = shell.save(command.split(" ", -1)[1], "sin !1");
    Files.createDirectory(shell.file("sub"));
    Files.createSymbolicLink(shell.file("soft-" + input), shell.file(input));
    Files.createLink(shell.file("hard-" + input), shell.file(input));
    for (String prefix : List.of("", "./", "sub/../", "soft-", "hard-")) {
      shell.run((command + " " + prefix + input).split(" ", -1)).fails(1, "is an input");
    }
    assertEquals("sin !1", shell.read(input));
  }

  @Test
  void pointsAndUsedFilesAreInputsToo() {
    shell.save("points", "x\n1\n");
    shell.run("grad", "-e", "x", "--points", "points", "--svg", "points").fails(1, "is an input");
    assertEquals("x\n1\n", shell.read("points"));
    shell.save("lib/rules.dot", "A >< B => ;");
    shell.save("lib/main.in", "use \"rules.dot\"; A~B;");
    shell.run("draw", "lib/main.in", "-o", "lib/rules.dot").fails(1, "is an input");
    assertEquals("A >< B => ;", shell.read("lib/rules.dot"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void soIsAFileRedirectedToStandardInput() throws IOException, InterruptedException {
    Process process =
        shell
            .builder(List.of(), "draw", "-", "-o", shell.save("in.dot", TERM))
            .redirectInput(shell.file("in.dot").toFile())
            .start();
    assertEquals(1, process.waitFor());
    assertEquals(TERM, shell.read("in.dot"));
  }

  @Test
  void aLinkCannotHideAnotherFormat() throws IOException {
    Files.createSymbolicLink(shell.file("net.dot"), shell.file(shell.save("other.lll", TERM)));
    shell.run("draw", "-e", "x", "-o", "net.dot").fails(1, "link to a .lll file");
    assertEquals(TERM, shell.read("other.lll"));
  }

  @Test
  void aSecondTraceLeavesOnlyItsOwnFrames() throws IOException {
    shell.save("frames/notes.svg", "mine");
    shell.save("frames/0001-step-1.svg.bak", "mine");
    shell.run("trace", "-e", "1 + 2 + 3 + 4", "-o", "frames/").ok();
    int before = frames();
    JsonNode second = shell.run("trace", "-e", "1 + 2", "-o", "frames/", "--json").json();
    assertEquals(second.get("frames").asInt(), frames());
    assertTrue(frames() < before);
    assertEquals("mine", shell.read("frames/notes.svg"));
    assertEquals("mine", shell.read("frames/0001-step-1.svg.bak"));
  }

  @Test
  void anInputNamedLikeAFrameIsKept() {
    String input = shell.save("frames/0099-step-99.svg", TERM);
    shell.run("trace", input, "-o", "frames").fails(1, "is an input");
    assertEquals(TERM, shell.read(input));
  }

  private int frames() throws IOException {
    try (Stream<Path> files = Files.list(shell.file("frames"))) {
      return (int) files.filter(file -> file.toString().matches(".*step-\\d+\\.svg")).count();
    }
  }
}
