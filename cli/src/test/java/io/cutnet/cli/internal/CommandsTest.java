package io.cutnet.cli.internal;

import static io.cutnet.cli.internal.Shell.example;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest extends InFolder {
  @ParameterizedTest
  @ValueSource(strings = {"tf", "tuf", "forward", "jax", "dual", "backprop", "backprop-factored"})
  void everyPipelineGivesThePapersGradient(String via) {
    JsonNode result =
        shell.run("grad", "-e", RUNNING, "--at", "x=1,y=2", "--via", via, "--json").json();
    assertEquals(2.2232442754839328, result.get("value").asDouble());
    assertEquals(0.23913362692838303, result.at("/gradient/x").asDouble(), 1e-15);
    assertEquals(0.8414709848078965, result.at("/gradient/y").asDouble(), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tf", "tuf"})
  void theRunningExampleTakesThePapersFlops(String via) {
    String[] literal = {
      "grad", "-e", RUNNING, "--at", "x=1,y=2", "--via", via, "--json", "--literal"
    };
    assertEquals(17, shell.run(literal).json().get("flops").asInt());
    JsonNode simplified =
        shell.run("grad", "-e", RUNNING, "--at", "x=1,y=2", "--via", via, "--json").json();
    assertTrue(simplified.get("flops").asInt() <= 10);
  }

  @Test
  void aFormulaMayStartWithAMinus() {
    assertEquals(
        -1, shell.run("run", "-e", "-exp(x)", "--at", "x=0", "--json").json().get("value").asInt());
  }

  @Test
  void aTupleHasAJacobian() {
    JsonNode result = shell.run("grad", "-e", "(x * y, x + y)", "--at", "x=2,y=3", "--json").json();
    assertEquals("[6,5]", result.get("value").toString());
    assertEquals("[{\"x\":3,\"y\":2},{\"x\":1,\"y\":1}]", result.get("jacobian").toString());
  }

  @Test
  void aHigherOrderTermHasAGradient() {
    shell.save("f.lll", "!x : !R |- let !square = !(\\!a : !R . !a * !a) in square (square !x)");
    assertEquals(
        32, shell.run("grad", "f.lll", "--at", "x=2", "--json").json().at("/gradient/x").asInt());
  }

  @Test
  void aResultThatIsNotFiniteIsExplained() {
    Shell.Result result = shell.run("grad", "-e", "1 + log(x) * 2", "--at", "x=0", "--json");
    assertEquals("-Infinity", result.json().get("value").asText());
    assertTrue(result.json().get("notFinite").asText().startsWith("log(0)"));
    assertTrue(shell.run("run", "-e", "sqrt(x) + 1", "--at", "x=-1").err().contains("sqrt(-1)"));
  }

  @Test
  void valuesNestAsArrays() {
    shell.save("v.lll", "((1, <>), <!2, ((), 3)>)");
    assertEquals(
        "[[1,[]],[2,[[],3]]]", shell.run("run", "v.lll", "--json").json().get("value").toString());
  }

  @Test
  void whatRunAndTransformPrintCanBeReadAgain() {
    shell.save("normal.lll", shell.run("run", example("running.lll"), "--strategy", "full").ok());
    assertEquals(4, shell.run("check", "normal.lll", "--json").json().get("workload").asInt());
    String[] transform = {
      "transform", "-e", RUNNING, "--apply", "forward,transpose", "--literal", "--last"
    };
    shell.save("reverse.lll", shell.run(transform).ok());
    assertEquals(17, shell.run("check", "reverse.lll", "--json").json().get("workload").asInt());
  }

  @Test
  void compareGivesEachStrategysFlops() {
    JsonNode result = shell.run("compare", example("copied-work.lll"), "--json").json();
    Map<String, Integer> flops = new HashMap<>();
    result
        .get("rows")
        .forEach(row -> flops.put(row.get("name").asText(), row.get("flops").asInt()));
    assertEquals(
        List.of(4, 4, 15), List.of(flops.get("safe"), flops.get("need"), flops.get("name")));
    assertTrue(result.get("agree").asBoolean());
    assertTrue(
        result.at("/rows/0/depth").asInt() > 0 && result.at("/rows/0/peakNodes").asInt() > 0);
  }

  @Test
  void aStrategyThatHitsALimitIsARow() {
    shell.save("t.lam", "(\\x.\\y.y) ((\\x.x x) (\\x.x x))");
    JsonNode rows =
        shell.run("compare", "t.lam", "--max-rewrites", "5000", "--json").json().get("rows");
    assertTrue(rows.get(0).has("limit"));
    assertFalse(rows.get(1).has("limit"));
  }

  @Test
  void sigmaOutSavesAFlop() {
    JsonNode moved = shell.run("run", example("hoistable.lll"), "--sigma", "out", "--json").json();
    assertEquals(3, moved.get("flops").asInt());
    assertTrue(moved.at("/rewrites/sigma-out").asInt() > 0);
  }

  @Test
  void equivNamesTheFinestRelation() {
    assertEquals(
        "sigma",
        relation(
            "let a = sin(x) in let b = cos(x) in a * b",
            "let b = cos(x) in let a = sin(x) in a * b"));
    assertEquals("extensional", relation("x + x", "2 * x"));
    assertEquals("different", relation("x + x", "x * x"));
  }

  private String relation(String first, String second) {
    return shell.run("equiv", "-e", first, "-e", second, "--json").json().get("relation").asText();
  }

  @Test
  void aRuleFileFindsWhatItUsesBesideItself() {
    shell.save("rules/twice.in", "twice(r) >< (int n) => r~2*n;");
    shell.save("rules/main.in", "use \"twice.in\"; twice(r)~21; r;");
    JsonNode result = shell.run("run", "rules/main.in", "--json").json();
    assertEquals("[\"42\"]", result.get("output").toString());
    assertEquals(1, result.at("/rewrites/twice >< int").asInt());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "run",
        "grad",
        "transform",
        "compare",
        "equiv",
        "verify",
        "draw",
        "trace",
        "bench",
        "gradbench",
        "completion"
      })
  void everyCommandHasHelpWithAnExample(String command) {
    String help = shell.run(command, "--help").ok();
    assertTrue(help.substring(help.indexOf("Example:")).contains("cutnet " + command), help);
    assertTrue(shell.run("--help").ok().contains(command));
  }

  @Test
  void completionKnowsOptionsAndTheirValues() {
    String script = shell.run("completion").ok();
    assertTrue(script.contains("--max-rewrites") && script.contains("backprop-factored"));
  }
}
