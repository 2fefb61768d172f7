package io.cutnet.benchmarks.internal.gradbench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradBenchTest {
  private static List<Fields> serve(String... messages) throws IOException {
    byte[] input = String.join("\n", messages).replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GradBench.serve(new ByteArrayInputStream(input), out);
    return out.toString(StandardCharsets.UTF_8)
        .lines()
        .map(line -> Fields.of(Json.read(line), "a response"))
        .toList();
  }

  private static Fields evaluate(String module, String function, String input) throws IOException {
    return serve(
            "{'id':7,'kind':'evaluate','module':'%s','function':'%s','input':%s}"
                .formatted(module, function, input))
        .get(0);
  }

  private static void check(String module, String input, double value, double... gradient)
      throws IOException {
    assertEquals(value, evaluate(module, "primal", input).number("output"), 1e-12);
    assertArrayEquals(
        gradient, evaluate(module, "gradient", input).vector("output", Fields.ANY), 1e-12);
  }

  @Test
  void everyReplyHasTheIdOfItsMessage() throws IOException {
    List<Fields> responses =
        serve(
            "{'id':1,'kind':'analysis','error':NaN,'bound':-Infinity}",
            "{'id':2,'kind':'evaluate','module':'hello','function':'square','input':NaN}",
            "{'input':{'id':9,'x':[nan,'}']},'id':3}",
            "{'id':4,'kind':'evalu",
            "{'kind':'start'}");
    assertEquals(Map.of("id", 1.0), responses.get(0).map());
    for (int id = 2; id <= 4; id++) {
      assertEquals(id, responses.get(id - 1).number("id"));
      assertEquals(false, responses.get(id - 1).get("success"));
    }
    assertEquals("null", responses.get(4).get("id"));
  }

  @Test
  void answersEveryMessageInOrder() throws IOException {
    List<Fields> responses =
        serve(
            "{'id':0,'kind':'start'}",
            "{'id':1,'kind':'define','module':'hello'}",
            "{'id':2,'kind':'define','module':'kmeans'}",
            "{'id':",
            "{'id':4,'kind':'evaluate','module':'hello','function':'square','input':3}",
            "{'id':5,'kind':'evaluate','module':'hello','function':'double','input':3}",
            "{'id':6,'kind':'analysis','of':5,'valid':true}");
    assertEquals(Map.of("id", 0.0, "tool", "cutnet"), responses.get(0).map());
    assertEquals(Map.of("id", 1.0, "success", true), responses.get(1).map());
    assertEquals(false, responses.get(2).get("success"));
    assertEquals(false, responses.get(3).get("success"));
    assertEquals(9, responses.get(4).number("output"));
    assertEquals(6, responses.get(5).number("output"));
    assertEquals(Map.of("id", 6.0), responses.get(6).map());
  }

  @Test
  void timesThePreparationAndEachRun() throws IOException {
    List<?> counted =
        (List<?>)
            evaluate("lse", "primal", "{'x':[1],'min_runs':2,'min_seconds':0}").get("timings");
    assertEquals(
        List.of("prepare", "evaluate", "evaluate"),
        counted.stream().map(timing -> Fields.of(timing, "a timing").text("name")).toList());
    List<?> timed =
        (List<?>)
            evaluate("lse", "primal", "{'x':[1],'min_runs':1,'min_seconds':0.002}").get("timings");
    assertTrue(
        timed.stream()
                .skip(1)
                .mapToDouble(timing -> Fields.of(timing, "a timing").number("nanoseconds"))
                .sum()
            >= 2e6);
  }

  @Test
  void leastSquares() throws IOException {
    // At t = −1, 0, 1 the residuals of 1 + 2t are 0, −1, −2.
    check("llsq", "{'x':[1,2],'n':3}", 2.5, 3, 2);
  }

  @Test
  void logSumExp() throws IOException {
    check("lse", "{'x':[1000,1000,-1000]}", 1000 + Math.log(2), 0.5, 0.5, 0);
  }

  @Test
  void determinant() throws IOException {
    check("det", "{'A':[1,2,3,0,4,5,1,0,6],'ell':3}", 22, 24, 5, -4, -12, 3, 2, -2, -5, 4);
  }

  @Test
  void rungeKuttaIsExactOnCubics() throws IOException {
    // yᵢ = x₀ ⋯ xᵢ tⁱ⁺¹ / (i + 1)!
    String input = "{'x':[1,2,3],'s':4}";
    assertArrayEquals(
        new double[] {2, 4, 8}, evaluate("ode", "primal", input).vector("output", 3), 1e-12);
    assertArrayEquals(
        new double[] {8, 4, 8.0 / 3},
        evaluate("ode", "gradient", input).vector("output", 3),
        1e-12);
  }

  @Test
  void mixtureOfOneStandardNormal() throws IOException {
    // The prior is χ² with two degrees of freedom, at a precision of 1.
    String input =
        "{'d':1,'k':1,'n':2,'x':[[1],[2]],'m':0,'gamma':1,'alpha':[0.3],'mu':[[0]],'q':[[0]],'l':[[]]}";
    double expected = -Math.log(2 * Math.PI) - 2.5 - Math.log(2) - 0.5;
    assertEquals(expected, evaluate("gmm", "objective", input).number("output"), 1e-12);
    Fields gradient = Fields.of(evaluate("gmm", "jacobian", input).get("output"), "the output");
    assertEquals(0, gradient.vector("alpha", 1)[0], 1e-12);
    assertEquals(3, gradient.matrix("mu", 1, 1)[0], 1e-12);
    assertEquals(-4, gradient.matrix("q", 1, 1)[0], 1e-12);
    assertEquals(0, gradient.matrix("l", 1, 0).length);
  }

  @Test
  void lstmWithGatesHalfOpen() throws IOException {
    String input =
        "{'main_params':[[0,0,0,0],[0,0,0,0]],'extra_params':[[1],[1],[0]],'state':[[0],[0]],'sequence':[[1],[1]]}";
    assertEquals(Math.log(3), evaluate("lstm", "objective", input).number("output"), 1e-12);
    assertArrayEquals(
        new double[] {0, 0, 0, 0, 0, 0, 0, -1.0 / 6, 0, 0, -2.0 / 3},
        evaluate("lstm", "jacobian", input).vector("output", 11),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "ode|gradient|{'x':[1,2],'s':100000000}|past the limit",
        "det|gradient|{'A':[],'ell':12}|limit of ell",
        "llsq|gradient|{'x':[1],'n':2000000000}|past the limit",
        "gmm|jacobian|{'d':9999,'k':9999,'n':1,'m':0,'gamma':1}|past the limit",
        "det|gradient|{'A':[1,2,3],'ell':2}|A must be an array of 4 numbers",
        "lse|gradient|{'x':[]}|x must be",
        "lse|gradient|{}|x is missing",
        "lse|hessian|{'x':[1]}|no function hessian"
      })
  void refusesWithAReason(String module, String function, String input, String reason)
      throws IOException {
    Fields response = evaluate(module, function, input);
    assertEquals(7, response.number("id"));
    assertEquals(false, response.get("success"));
    assertTrue(response.text("error").contains(reason), response.text("error"));
  }
}
