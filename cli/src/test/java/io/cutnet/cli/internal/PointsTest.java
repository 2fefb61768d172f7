package io.cutnet.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.cutnet.cli.internal.output.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointsTest extends InFolder {
  private static final String EXPECTED =
      "x,y,value,d/dx,d/dy\n1.5,-2,-3,-2,1.5\n1000,0.25,250,0.25,1000\n";

  private Shell.Result product(String table, String... more) {
    List<String> arguments = new ArrayList<>(List.of("grad", "-e", "x * y", "--points", "-"));
    arguments.addAll(List.of(more));
    return shell.feed(table.getBytes(UTF_8), arguments.toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-2\n1000,0.25\n",
        "x;y\n1,5;-2\n1000;0,25\n",
        "x;y\n1,5;−2\n1.000;0,25\n",
        "x;y\n1.5;-2\n1000;0.25\n",
        "x\ty\n1.5\t-2\n1e3\t.25\n",
        "\"x\",\"y\"\n\"1.5\",\"-2\"\n\"1,000\",\"0.25\"\n",
        "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"1000\",\"0,25\"\n",
        "  x , y  \n 1.5 , -2 \n 1000 , 0.25 \n",
        "x y\n1.5 -2\n1000 0.25\n",
        "   x      y  \n   1.5 \t -2\n\n1000\t0.25\n",
        "# x y\n1,5 -2\n1000 0,25\n",
        "# x,y\n1.5,-2\n1000,0.25\n",
        "# x, y\nx,y\n1.5,-2\n1000,0.25\n",
        "x against y\nplace x y\n\"New York\" 1.5 -2\nRome 1000 0.25\n",
        "X,Y\n1.5,-2\n1000,0.25\n",
        "\nx,y\n\n1.5,-2\n,\n1000,0.25\n\n\n",
        "sep=,\nReadings of x, and more\n\nx,y\n1.5,-2\n1000,0.25\n",
        "note,y,,x\n\"a, \"\"b\"\"\nc\",-2,,1.5\n=1+1,0.25,,1000,,\n"
      })
  void everyDialectGivesTheCleanResult(String table) {
    assertEquals(EXPECTED, product(table).ok());
  }

  @Test
  void everyEncodingGivesTheCleanResult() {
    FileFormsTest.savedForms("café, x, y\né, 1.5, -2\nè, 1000, 0.25\n")
        .forEach(
            (form, bytes) -> {
              String name = shell.save("my points.CSV", bytes);
              assertEquals(EXPECTED, shell.run("grad", "-e", "x * y", "--points", name).ok(), form);
            });
  }

  @Test
  void aSingleColumnMayHaveDecimalCommas() {
    assertEquals("x,value,d/dx,d/dy\n1.5,3,2,1.5\n", product("x\n1,5\n", "--at", "y=2").ok());
  }

  @Test
  void whatIsAmbiguousIsRefusedWithItsCause() {
    product("x,y\n\"1,234\",2\n").fails(1, ":2:1", "--decimal");
    product("x;y\n1.234;2\n").fails(1, "--decimal");
    assertEquals(
        1234,
        product("x;y\n1.234;1\n", "--decimal", "comma", "--json").json().get("value").asInt());
    product("x,y\n1,5,2,5\n").fails(1, "decimal comma");
    product("x,y,x\n1,2,3\n").fails(1, "more than one column");
    product("").fails(1, "is empty");
    product("x,z\n1,2\n").fails(1, "no column named y");
    product("x,y\n1,2\n", "--at", "y=3").fails(1, "both");
    product("x,y\n1,\"2\n3,4\n").fails(1, "quote");
  }

  @Test
  void aGapBetweenSpacesShiftsNoColumn() {
    product("t x y z\n1 2 3\n").fails(1, ":2:", "3 cells");
    product("Readings of x and y\nx,z\n1,2\n").fails(1, "no column named y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total", "TOTAL:", "Grand total", "Subtotal", "Sum"})
  void aRowOfTotalsInASumGetsAWarning(String label) {
    String rows = "name,x,y\nSummer,1,2\nTotally,3,4\n";
    assertEquals("", product(rows, "--sum").err());
    Shell.Result result = product(rows + label + ",4,6\n\n", "--sum", "--json");
    assertEquals(38, result.json().get("value").asInt());
    assertTrue(result.err().startsWith("<stdin>:4: warning: the row labelled '" + label));
  }

  @Test
  void aLongHeadingIsReadOrRefusedAsALimit() {
    String others = "other,".repeat(20_000);
    String gap = ",".repeat(20_000);
    String table = "x," + others + "y\n1.5," + gap + "-2\n1000," + gap + "0.25\n";
    assertEquals(EXPECTED, product(table).ok());
    product("x,y," + others + "x\n1,2\n").fails(1, "more than one column");
    product("x," + "z".repeat(5_000_000) + ",y\n1,2,3\n").fails(3, "limit");
  }

  @Test
  void aBadRowIsNamedAndTheRestGoOn() {
    Shell.Result result = product("x,y\n1,2\n1,abc\n3,\n4,5\n", "--json");
    List<JsonNode> lines = result.lines();
    assertEquals(1, result.code());
    assertEquals(3, lines.get(1).at("/error/line").asInt());
    assertEquals(4, lines.get(2).at("/error/line").asInt());
    assertEquals(20, lines.get(3).get("value").asInt());
    product("x,y\n1,2\n1,abc\n", "--sum").fails(1, "abc");
  }

  @Test
  void aSumIsTheSameOnAnyNumberOfThreads() {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("x\n");
    double sum = 0;
    for (int i = 0; i < 100_000; i++) {
      double x = random.nextGaussian();
      table.append(x).append('\n');
      sum += x;
    }
    JsonNode one =
        product(table.toString(), "--at", "y=3", "--sum", "--threads", "1", "--json").json();
    JsonNode many =
        product(table.toString(), "--at", "y=3", "--sum", "--threads", "5", "--json").json();
    assertEquals(sum, one.at("/gradient/y").asDouble(), 1e-9);
    assertEquals(one.get("value"), many.get("value"));
    assertEquals(one.get("gradient"), many.get("gradient"));
  }

  @Test
  void textNeverBecomesASpreadsheetFormula() {
    assertEquals("'=A1,'+1,'@x,'-x,-1,a", Table.csv(List.of("=A1", "+1", "@x", "-x", -1.0, "a")));
  }
}
