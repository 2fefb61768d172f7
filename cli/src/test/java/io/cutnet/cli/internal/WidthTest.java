package io.cutnet.cli.internal;

import static io.cutnet.cli.internal.Shell.example;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Table;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class WidthTest extends InFolder {
  private static void assertFits(String text) {
    assertFalse(text.isBlank());
    text.lines().forEach(line -> assertTrue(line.length() <= 80, line));
  }

  @Test
  void everyHelpFits() {
    String help = shell.run("--help").ok();
    assertFits(help);
    List<String> commands =
        help.lines()
            .filter(line -> line.matches("  [a-z].*"))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList();
    assertTrue(commands.contains("completion"), help);
    commands.forEach(command -> assertFits(shell.run(command, "--help").ok()));
  }

  @Test
  void reportsFit() {
    assertFits(shell.run("compare", example("church.lam")).ok());
    assertFits(shell.run("compare", example("running.lll")).ok());
    assertFits(shell.run("compare", "-e", "if x < 1 then x else 2", "--at", "x=1").ok());
    assertFits(shell.run("verify", "-e", "(1e-30 * x, 1e30 * y)").out());
    assertFits(shell.run("verify", example("copied-work.lll")).ok());
    assertFits(shell.run("equiv", "-e", "a * b * c * d", "-e", "a + b + c + d").ok());
  }

  @Test
  void aResultThatAllRowsShareIsShownOnce() {
    String report = shell.run("compare", example("running.lll"), "--at", "x=1,y=2").ok();
    assertFits(report);
    assertEquals(1, report.lines().filter(line -> line.contains("2.2232442754839328")).count());
  }

  @Test
  void theCaretOfALongLineFits() {
    String err = shell.run("check", "-e", "x + ".repeat(40) + "?" + " + x".repeat(40)).err();
    assertFits(err);
    List<String> lines = err.lines().toList();
    assertEquals(lines.get(1).indexOf('?'), lines.get(2).indexOf('^'));
  }

  @Test
  void aWideTableGoesOnInASecondBlock() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console = new Console(shell.folder(), InputStream.nullInputStream(), out, out, false);
    String first = "a".repeat(40);
    String second = "b".repeat(40);
    Table table = new Table(List.of("name", first, second));
    table.add(List.of("row", "1", "2"));
    table.print(console);
    console.flush();
    assertEquals(
        List.of("name  " + first, "row   1", "", "name  " + second, "row   2"),
        out.toString(UTF_8).lines().toList());
  }
}
