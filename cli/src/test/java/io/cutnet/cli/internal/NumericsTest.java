package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gradients at singular points, and the options that choose variables and zeros. */
class NumericsTest extends InFolder {
  private static final String LOGISTIC = "1 / (1 + exp(-x))";

  static List<String> cases() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/numerics.jsonl"));
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void agreesWithKnownAnswers(String line) throws IOException {
    JsonNode known = new ObjectMapper().readTree(line);
    for (String via : known.has("via") ? List.of("tf", "tuf") : List.of("tf", "tuf", "forward")) {
      List<String> command = new ArrayList<>(List.of("grad", "--json", "--via", via));
      command.addAll(List.of("-e", known.get("source").asText()));
      known
          .get("at")
          .properties()
          .forEach(at -> command.add("--at=" + at.getKey() + "=" + at.getValue()));
      known.path("wrt").forEach(name -> command.add("--wrt=" + name.asText()));
      known.path("options").forEach(option -> command.add(option.asText()));
      JsonNode answer = shell.run(command.toArray(String[]::new)).json();
      assertClose(known.get("value"), answer.get("value"));
      assertEquals(known.get("gradient").size(), answer.get("gradient").size());
      known
          .get("gradient")
          .properties()
          .forEach(
              slope -> assertClose(slope.getValue(), answer.get("gradient").get(slope.getKey())));
    }
  }

  private static void assertClose(JsonNode expected, JsonNode actual) {
    double wanted = Double.parseDouble(expected.asText());
    double slack = Double.isFinite(wanted) ? 1e-13 * Math.abs(wanted) : 0;
    assertEquals(wanted, Double.parseDouble(actual.asText()), slack);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tf", "tuf", "forward", "jax", "dual", "backprop", "backprop-factored"})
  void everyPipelineTakesTheOptions(String via) {
    String formula = "max(a, b, c) * pi + " + LOGISTIC;
    JsonNode gradient =
        shell
            .run(
                "grad",
                "-e",
                formula,
                "--at=a=1,b=1,c=1,x=-800",
                "--wrt=x,a",
                "--strong-zeros",
                "--via",
                via,
                "--json")
            .json()
            .get("gradient");
    assertEquals(
        List.of("x", "a"), gradient.properties().stream().map(each -> each.getKey()).toList());
    assertTrue(gradient.get("x").isNumber());
    assertEquals(0, gradient.get("x").asDouble(), 0);
    assertEquals(Math.PI / 3, gradient.get("a").asDouble(), 1e-15);
  }

  @Test
  void wrongVariablesAreRefused() {
    shell.run("grad", "-e", "rate", "--at=rate=1", "--wrt=rat").fails(1, "did you mean 'rate'");
    shell.run("grad", "-e", "x", "--at=x=1", "--wrt=x,x").fails(1, "'x' twice");
    shell.run("grad", "-e", "x", "--at=x=1", "--wrt=,").fails(1, "--wrt x,y");
    shell.run("grad", "-e", "x * y", "--at=x=1", "--wrt=x").fails(1, "no value for 'y'");
  }

  @Test
  void tablesTakeTheOptionsToo() throws IOException {
    shell.save("t.csv", "x,y\n1,2\n3,4\n");
    String[] rows = {"grad", "-e", "a * x * y + b", "--points=t.csv", "--at=a=2,b=1", "--wrt=y,a"};
    assertEquals(
        List.of("x,y,value,d/dy,d/da", "1,2,5,2,2", "3,4,25,6,12"),
        shell.run(rows).ok().lines().toList());
    JsonNode sum =
        shell
            .run(
                "grad",
                "-e",
                "a * x * y",
                "--points=t.csv",
                "--at=a=2",
                "--wrt=a",
                "--sum",
                "--json")
            .json();
    assertEquals("{\"a\":14}", sum.get("gradient").toString());
  }

  @Test
  void piIsTheConstantUnlessItHasAValue() throws IOException {
    assertEquals(
        2 * Math.PI, shell.run("run", "-e", "π + pi", "--json").json().get("value").asDouble());
    shell.save("without.csv", "x\n1\n");
    shell.save("with.csv", "x,pi\n1,3\n");
    assertEquals(
        List.of("x,value,d/dx", "1," + Math.PI + "," + Math.PI),
        shell.run("grad", "-e", "x * pi", "--points=without.csv").ok().lines().toList());
    assertEquals(
        List.of("x,pi,value,d/dx,d/dpi", "1,3,3,3,1"),
        shell.run("grad", "-e", "x * pi", "--points=with.csv").ok().lines().toList());
  }

  @Test
  void strongZerosAreOfferedWhereTheyHelp() throws IOException {
    shell.save("t.csv", "x\n-800\n");
    for (String where : List.of("--at=x=-800", "--points=t.csv")) {
      assertTrue(shell.run("grad", "-e", LOGISTIC, where).err().contains("--strong-zeros"));
      assertEquals("", shell.run("grad", "-e", LOGISTIC, where, "--strong-zeros").err());
      String warning = shell.run("grad", "-e", "sqrt(x)", where).err();
      assertTrue(warning.contains("sqrt(-800) = NaN") && !warning.contains("--strong"), warning);
    }
  }

  @Test
  void aPipedFormulaKeepsItsInputs() {
    byte[] text = "(floor, sign)".getBytes(StandardCharsets.UTF_8);
    assertEquals(
        "[1,2]",
        shell
            .feed(text, "run", "-", "--at=floor=1,sign=2", "--json")
            .json()
            .get("value")
            .toString());
  }

  @Test
  void onlyASpecialFunctionLoadsItsLibrary() throws IOException, InterruptedException {
    List<String> log = List.of("-Xlog:class+load");
    String library = "org.apache.commons.numbers";
    assertFalse(shell.spawn(log, "grad", "-e", "asinh(x) / x", "--at=x=1").ok().contains(library));
    assertTrue(shell.spawn(log, "grad", "-e", "erf(x)", "--at=x=1").ok().contains(library));
  }
}
