package io.cutnet.engine.internal.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
  private static List<String> warnings(Program program) {
    return program.warnings().stream().map(Warning::describe).toList();
  }

  private static void assertWarns(String text, String place, String part) {
    List<String> warnings = warnings(Programs.read(text));
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).startsWith("main.in:" + place + ": warning: "), warnings.get(0));
    assertTrue(warnings.get(0).contains(part), warnings.get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "1 == 1 && 2 == 2, 8, 0",
    "2 == 2 or 0, 8, 0",
    "0 && 1 != 1, 8, 1",
    "1 || 1 && 0, 8, 0",
    "1 or 1 and 0, 8, 0",
    "!3 < 5, 4, 0",
    "not 3 + 1, 7, 0",
    "2 * !0 * 5, 8, 2"
  })
  void precedenceUnlikeThatOfCKeepsItsReading(String arithmetic, int column, String value) {
    String text = "r ~\n" + arithmetic + "; r;";
    assertWarns(text, "2:" + column, "unlike in C");
    assertEquals(value, Programs.output(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1 == 1) && (2 == 2)",
        "1 == (1 && 2)",
        "1 < 2 && 3 < 4 || 5 > 6",
        "(1 || 1) && 0",
        "1 || (1 && 0)",
        "!1 && !0",
        "!1 == 0",
        "!(3 < 5)",
        "(!3) + 1",
        "!-1",
        "(1 == 1, 1 && 1)",
        "1 == 1 : 1 && 1 : []"
      })
  void precedenceLikeThatOfCIsQuiet(String arithmetic) {
    assertEquals(List.of(), warnings(Programs.read("r ~ " + arithmetic + ";")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A(x) >< A(y) => x ~ L, y ~ R;",
        "A(a, b) >< A(c, d) => a ~ (c, w), b ~ (w, d);",
        "A(int i, x) >< A(int j, y) => x ~ i, y ~ i;",
        "A(int i, x) >< A(int j, y) | i <= j => x ~ L, y ~ R | _ => x ~ R, y ~ L;",
        "A(int i, x) >< A(int j, y) | i == 4711 => x ~ L, y ~ L | _ => x ~ y;",
        "A(int i) >< A(int j) => Eraser ~ k where k = i - j;",
        "A(int i, x) >< A(n, y) => x ~ n, y ~ i + 1;"
      })
  void anUnevenRuleOfAnAgentWithItself(String rule) {
    assertWarns("\n  " + rule, "2:3", "A >< A is not symmetric");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A >< A => ;",
        "A(x) >< B(y) => x ~ L, y ~ R;",
        "A(a, b) >< A(c, d) => a ~ c, d ~ b;",
        "A(a, b) >< A(c, d) => a ~ d, b ~ w, w ~ c;",
        "A(x) >< A(y) => x ~ B(w), B(w) ~ y, Eraser ~ C, v ~ v;",
        "A(int i, x) >< A(int j, y) => x ~ i + j, y ~ k where k = j + i;",
        "A(int i, x) >< A(int j, y) => x ~ i / j, y ~ j / i;",
        "A(int i, x) >< A(int j, y) => x ~ rand(9), y ~ rand(9);",
        "A(int i, x) >< A(n, y) => x ~ n, y ~ i;",
        "A(int i, x) >< A(int j, y) | i < j => x ~ L, y ~ R | i > j => x ~ R, y ~ L"
            + " | _ => x ~ i, y ~ i;",
        "A(int i, a, b) >< A(int j, c, d) | i == j => a ~ c, b ~ d"
            + " | _ => a ~ A(j, p, q), b ~ A(j, s, t), c ~ A(i, p, s), d ~ A(i, q, t);"
      })
  void anEvenRuleIsQuiet(String rule) {
    assertEquals(List.of(), warnings(Programs.read(rule)));
  }

  @Test
  void nameThatIsBoundAgainTakesTheNewValue() {
    String attribute = "f(r) >< (int n) => r ~ n\nwhere n = n + 1; f(a) ~ 1; a;";
    assertWarns(attribute, "2:7", "n is bound already");
    assertEquals("2", Programs.output(attribute));
    assertWarns("r ~ m where m = 1, m = 2;", "1:20", "m is bound already");
    String twoCases = "f(r) >< (int n) | n > 0 => r ~ m where m = 1 | _ => r ~ m where m = 2;";
    assertEquals(List.of(), warnings(Programs.read(twoCases)));
  }

  @Test
  void warningsNameTheirFileAndComeOnceInOrder() {
    String used = "A(x) >< A(y) => x ~ L, y ~ R;\nEraser ~ !1 + 1;";
    Program program = Programs.read("use \"a.in\"; use \"a.in\";", Map.of("a.in", used));
    assertEquals(
        List.of("a.in:1:1:", "a.in:2:13:"),
        warnings(program).stream().map(line -> line.substring(0, line.indexOf(' '))).toList());
  }

  @Test
  void anyNumberOfBindingsIsRead() {
    StringBuilder text = new StringBuilder("f(r) >< (int a0) => r ~ a50000 where");
    for (int i = 1; i <= 50_000; i++) {
      text.append(" a").append(i).append(" = a").append(i - 1).append(" + 1");
    }
    assertEquals("50007", Programs.output(text + "; f(x) ~ 7; x;"));
  }
}
