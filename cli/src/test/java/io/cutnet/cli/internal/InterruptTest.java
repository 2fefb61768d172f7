package io.cutnet.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.cutnet.cli.internal.command.Cutnet;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptTest extends InFolder {
  private static final String LOOP = "(\\x.x x) (\\x.x x)";

  /** Runs a command that is interrupted once it has read so much of its standard input. */
  private Shell.Result interrupted(String input, int after, String... arguments) {
    InputStream in =
        new ByteArrayInputStream(input.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            if (pos >= after) {
              Thread.currentThread().interrupt();
            }
            return super.read(target, offset, length);
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      int code = Cutnet.run(new Console(shell.folder(), in, out, err, false), arguments);
      return new Shell.Result(code, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aReductionGivesItsCountsAndNothingFollows() {
    String rules = "loop(r) >< (int n) => loop(r)~(n + 1); loop(r)~0;";
    Shell.Result text = interrupted(rules, 0, "run", "-", "-e", "1 + 2");
    text.fails(130, "interrupted after");
    assertTrue(text.out().matches("// <stdin>\n// [\\d,]+ rewrites?\n"), text.out());
    List<JsonNode> lines = interrupted(rules, 0, "run", "-", "-e", "1 + 2", "--json").lines();
    assertEquals(1, lines.size());
    assertTrue(lines.get(0).has("rewrites"));
    assertTrue(lines.get(0).at("/error/message").asText().startsWith("interrupted"));
  }

  @Test
  void compareGivesTheRowsSoFar() {
    Shell.Result result = interrupted(LOOP, 0, "compare", "-", "--csv", "--svg", "chart.svg");
    result.fails(130, "interrupted");
    assertEquals(2, result.out().lines().count(), result.out());
    assertFalse(Files.exists(shell.file("chart.svg")));
  }

  @Test
  void verifyDoesNotPass() {
    Shell.Result result = interrupted("x * x", 0, "verify", "-", "--json");
    assertEquals(130, result.code());
    assertFalse(result.lines().get(0).get("passed").asBoolean());
  }

  @ParameterizedTest
  @ValueSource(strings = {"draw", "trace"})
  void anOutputFileStaysAsItWas(String command) {
    shell.save("net.svg", "before");
    interrupted(LOOP, 0, command, "-", "-o", "net.svg").fails(130, "interrupted");
    assertEquals("before", shell.read("net.svg"));
  }

  @Test
  void pointsStopAfterAWholeRow() {
    String table = "x\n" + "3\n".repeat(200_000);
    Shell.Result each = interrupted(table, 200_000, "grad", "-e", "x * x", "--points", "-");
    long rows = each.out().lines().count() - 1;
    assertTrue(rows > 0 && rows < 200_000);
    assertEquals("x,value,d/dx\n" + "3,9,6\n".repeat((int) rows), each.out());
    each.fails(130, "after " + Table.counted(rows, "row"));
    Shell.Result sum = interrupted(table, 200_000, "grad", "-e", "x * x", "--points", "-", "--sum");
    sum.fails(130, " rows");
    assertEquals("", sum.out());
  }

  /** The command waits for more input, which no interrupt ends. */
  @Test
  void aSignalEndsACommandThatDoesNotStop() throws IOException, InterruptedException {
    Process process =
        shell
            .builder(List.of(), "grad", "-e", "x * x", "--points", "-")
            .redirectOutput(shell.file("out").toFile())
            .start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(("x\n" + "3\n".repeat(40_000) + "last\n").getBytes(UTF_8));
      in.flush();
      InputStream err = process.getErrorStream();
      assertEquals('<', err.read());
      assertTrue(process.toHandle().destroy());
      String messages = new String(err.readAllBytes(), UTF_8);
      assertTrue(messages.endsWith("cutnet: interrupted after 40,000 rows\n"), messages);
      assertEquals(143, process.waitFor());
    }
    assertEquals("x,value,d/dx\n" + "3,9,6\n".repeat(40_000), shell.read("out"));
  }
}
