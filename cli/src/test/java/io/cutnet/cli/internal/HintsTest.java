package io.cutnet.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HintsTest extends InFolder {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sinc",
        "log3",
        "erfinv",
        "gamma",
        "trigamma",
        "normpdf",
        "fmod",
        "exp2",
        "cot",
        "sec",
        "rsqrt",
        "sqr",
        "sum",
        "dsigmoid",
        "softmax",
        "logit",
        "ge"
      })
  void aDifferentFunctionIsNeverOffered(String name) {
    for (String text : List.of(name + "(x)", name + " !1", "def a = !1; " + name + " a")) {
      Shell.Result result = shell.run("check", "-e", text);
      result.fails(1, "'" + name + "'");
      assertFalse(result.err().contains("did you mean"), result.err());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          arcsinh(x)                  @ did you mean 'asinh'?
          arctan2(x, y)               @ did you mean 'atan2'?
          Sin(x)                      @ did you mean 'sin'?
          sigmod(x)                   @ did you mean 'sigmoid'?
          coss !1                     @ did you mean 'cos'?
          def loss(x) = x; los(2)     @ did you mean 'loss'?
          np.sin(x)                   @ did you mean 'sin'?
          jax.numpy.arccos(x)         @ did you mean 'acos'?
          2x                          @ a product needs '*'
          (a + b)(a - b)              @ a product needs '*'
          x + x(1 - x)                @ 'x * (...)'
          x²                          @ x^2
          sin x                       @ write 'sin(...)'
          def f(x) = x * x f(2)       @ a def ends with ';'
          def f(x) = x * x            @ ';' to end the def of 'f'
          def f = \\x : R . x f 1     @ the ';' that ends the def
          def f = !1 def g = !2; g    @ ';' to end the def of 'f'
          \\!x : !R . sin x           @ write '!x'
          \\!x : !R . pow (!x, 2)     @ write '!2'
          \\x : R . x * x             @ bind it as '!x', of type !R
          \\x : !R . x * x            @ bound as !x
          \\f : R -> R . f            @ R -o R
          \\f : !(R → R) . f          @ R -o R
          """)
  void aCommonMistakeGetsTheRightSpelling(String text, String hint) {
    shell.run("check", "-e", text).fails(1, hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          (\\x : R . 2 *. x) 3                       @ /value      @ 6
          (\\x : R . x ∔ 2 ∗̇ x) 3                    @ /value      @ 9
          <1, 2>                                     @ /value/1    @ 2
          (\\x.x) y                                  @ /normalForm @ y
          twice(r) >< (int n) => r~2*n; twice(r)~4; r; @ /output/0   @ 8
          1 + 2                                      @ /value      @ 3
          """)
  void aTextMayBeInAnyLanguage(String text, String field, String expected) {
    assertEquals(expected, shell.run("run", "-e", text, "--json").json().at(field).asText());
  }

  @Test
  void valuesMayBePartedBySpaces() {
    shell.save("f.lina", "x * y - z");
    for (List<String> at :
        List.of(
            List.of("--at", "x=2", "y=3", "z=1", "f.lina"),
            List.of("f.lina", "--at=x=2,", "y=3,z=1"),
            List.of("f.lina", "--at", "x = 2 y = 3; z=1"))) {
      String[] command =
          Stream.concat(Stream.of("run", "--json"), at.stream()).toArray(String[]::new);
      assertEquals(5, shell.run(command).json().get("value").asInt());
    }
    shell.save("y=3.lina", "x + 1");
    assertEquals(
        3, shell.run("run", "--json", "--at", "x=2", "y=3.lina").json().get("value").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          !(sin !1)                 @ 3  @ 'sin' is work under a '!'
          !(\\x : R . <>)           @ 4  @ dropping the unused 'x'
          f : R -o R |- <f 1, f 2>  @ 21 @ use 'f', whose type R -o R
          """)
  void anUnsafeTermIsToldWhereAndWhy(String term, int column, String why) {
    shell.save("a.lll", "\n" + term);
    String text = shell.run("check", "a.lll").ok();
    assertTrue(text.contains("a.lll:2:" + column + ": ") && text.contains(why), text);
    JsonNode unsafe = shell.run("check", "a.lll", "--json").json().get("unsafe");
    assertEquals(column, unsafe.get("column").asInt());
    assertTrue(unsafe.get("message").asText().contains(why));
  }

  @Test
  void verifySaysFirstWhatItCouldNotCheck() {
    Shell.Result result = shell.run("verify", "-e", "sqrt(-1-x*x)");
    assertEquals(1, result.code());
    String first = result.out().lines().findFirst().orElseThrow();
    assertTrue(first.matches("\\d+ of \\d+ statements not checked: found no point.*"), first);
    JsonNode json = shell.run("verify", "-e", "sqrt(-1-x*x)", "--json").lines().get(0);
    assertFalse(json.get("passed").asBoolean());
  }
}
