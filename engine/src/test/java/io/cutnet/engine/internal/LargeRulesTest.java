package io.cutnet.engine.internal;

import static io.cutnet.engine.internal.CompiledPathTest.assertSameOnEveryPath;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rules that pass the JVM's limits in each way that a rule file can. All must run compiled. */
class LargeRulesTest {
  private static String each(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static void check(String text) {
    assertSameOnEveryPath(text, 0, 1);
  }

  @Test
  void oneFunctionWithManyConstructors() {
    check(
        each(700, "", i -> "f(r, int n) >< C%d => f(r, n + %d) ~ C%d;".formatted(i, i, i + 1))
            + "f(r, int n) >< C700 | n > 900000 => r ~ n | _ => f(r, n) ~ C0;"
            + "f(r, 0) ~ C0; r;");
  }

  @Test
  void aRingOfManyFunctions() {
    check(
        each(
                800,
                "",
                i ->
                    "f%d(r, int s) >< (int n) | n == 0 => r ~ s | _ => f%d(r, s + %d) ~ n - 1;"
                        .formatted(i, (i + 1) % 800, 100_000 + i))
            + "f0(r, 0) ~ 3000; r;");
  }

  @Test
  void manyGuards() {
    check(
        "f(r, int s) >< (int n) | n == 0 => r ~ s"
            + each(1500, "", i -> "| n %% 1501 == %d => f(r, s * 3 + %d) ~ n - 7".formatted(i, i))
            + "| _ => f(r, s) ~ n - 7; f(r, 0) ~ 3500; r;");
  }

  @Test
  void manyBindings() {
    check(
        "f(r, int s) >< (int n) | n == 0 => r ~ s | _ => f(r, b4999) ~ n - 1 where "
            + each(5000, " ", i -> i == 0 ? "b0 = s" : "b%d = b%d * 3 + n".formatted(i, i - 1))
            + "; f(r, 1) ~ 20; r;");
  }

  @Test
  void aHugeExpression() {
    String row = "(" + each(200, " + ", i -> "n * " + (70_000 + i) + " / (s * s + 1)") + ")";
    String sum = each(40, " - ", i -> row);
    check(
        "f(r, int s) >< (int n) | (n == 0) || (%s == 1) => r ~ s | _ => f(r, (%s) %% 9) ~ n - 1;"
                .formatted(sum, sum)
            + "f(r, 1) ~ 20; r;");
  }

  @Test
  void aHugeRightHandSide() {
    check(
        "f(r, s) >< (int n) | n == 0 => r ~ s | _ => f(r, w3000) ~ n - 1, w0 ~ s"
            + each(3000, "", i -> ", Add(w%d, n + %d) ~ w%d".formatted(i + 1, i, i))
            + "; f(r, 0) ~ 5; r;");
  }

  @Test
  void agentsWithMorePortsThanAMethodHasParameters() {
    String ports = each(300, ", ", i -> "x" + i);
    String turned = each(300, ", ", i -> "x" + (i + 1) % 300);
    check(
        "f(r, %s) >< (int n) | n == 0 => Dup(r, Eraser) ~ T(%s) | _ => f(r, %s) ~ n - 1;"
                .formatted(ports, ports, turned)
            + "f(r, %s) ~ 1234; r;".formatted(each(300, ", ", String::valueOf)));
  }
}
