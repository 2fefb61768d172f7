package io.cutnet.engine.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.LimitReached.Limit;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Programs long enough to be stolen from, to grow the heap and to pass the depth of calls. */
class CompiledPathTest {
  private static final String FIBONACCI =
      """
      fib(r) >< (int n) | n < 2 => r~n | _ => fib(a)~(n-1), fib(b)~(n-2), Add(r, b)~a;
      """;

  private static final String LISTS =
      """
      noise(r) >< (int n) | n == 0 => r~[] | _ => r~v:t, noise(t)~(n-1) where v=rand(1000);
      split(int p, low, high) >< [] => low~[], high~[];
      split(int p, low, high) >< (int x):xs
        | x < p => low~x:t, split(p, t, high)~xs
        | _ => high~x:t, split(p, low, t)~xs;
      sort(r) >< [] => r~[];
      sort(r) >< (int p):xs => split(p, a, b)~xs, sort(c)~a, sort(d)~b, Append(r, p:d)~c;
      hash(r, int h) >< [] => r~h;
      hash(r, int h) >< (int x):xs => hash(r, h * 6364136223846793005 + x)~xs;
      next(r) >< (int n) => r~(n+1);
      """;

  static List<String> output(String text, Run run) {
    List<String> lines = new ArrayList<>();
    Source.Loader none =
        (name, user) -> {
          throw new IOException("no files here");
        };
    new Session(
            Program.read(new Source("test.in", text), none), run, Session.Strategy.ALL, lines::add)
        .run();
    return lines;
  }

  static Run compiled(Limits limits) {
    return new Run(limits).on(Run.Path.COMPILED);
  }

  static void assertSameOnEveryPath(String text, long seed, int repeats) {
    Run reference = new Run().on(Run.Path.STEPPER).seeded(seed);
    List<String> expected = output(text, reference);
    for (int threads : new int[] {1, 2, 8}) {
      for (int i = 0; i < repeats; i++) {
        Run run = compiled(Limits.NONE).seeded(seed).withThreads(threads);
        assertEquals(expected, output(text, run));
        assertEquals(reference.counts(), run.counts());
        assertEquals(0, run.uncompiled());
      }
    }
  }

  @Test
  void fibonacciTakesItsKnownNumberOfRewrites() {
    for (int threads : new int[] {1, 2, 8}) {
      Run run = new Run().withThreads(threads);
      assertEquals(List.of("39088169"), output(FIBONACCI + "fib(r)~38; r;", run));
      assertEquals(252_983_941, run.rewrites());
    }
  }

  @Test
  void seededSortsAgreeOnAnyNumberOfThreads() {
    for (int seed = 0; seed < 3; seed++) {
      assertSameOnEveryPath(
          LISTS + "noise(a)~20000, Dup(b, c)~a, sort(d)~b, hash(r, 1)~d, hash(s, 1)~c; r s;",
          seed,
          4);
    }
  }

  @Test
  void attributesThatArriveLateAreWaitedFor() {
    assertSameOnEveryPath(LISTS + "noise(a)~3000, Map(b, %next)~a, hash(r, 0)~b; r;", 1, 2);
  }

  @Test
  void aChainOfPairsMayWaitForAttributesInAnyOrder() {
    // Each step's number comes from the step that is made after it.
    String text =
        """
        step(out, int n) >< Go => out ~ n + 1;
        chain(out, x) >< (int k) | k == 0 => out ~ x | _ => step(out, w) ~ Go, chain(w, x) ~ k - 1;
        late(r) >< (int k) => chain(r, w) ~ k, (w, Eraser) ~ (0, Go);
        """;
    assertSameOnEveryPath(text + "late(r) ~ 300; r;", 0, 1);
    assertEquals(List.of("300000"), output(text + "late(r) ~ 300000; r;", compiled(Limits.NONE)));
  }

  @Test
  void pairsThatWaitOutliveCompacting() {
    // The chain gets its turns, and starts to wait, while its first number is being counted.
    String text =
        """
        step(out, int n) >< Go => out ~ n + 1;
        chain(out, x) >< (int k) | k == 0 => out ~ x | _ => step(out, w) ~ Go, chain(w, x) ~ k - 1;
        count(r) >< (int n) | n == 0 => r ~ 7 | _ => count(r) ~ n - 1;
        chain(r, w) ~ 5000, count(w) ~ 20000000; r;
        """;
    assertEquals(List.of("5007"), output(text, compiled(Limits.NONE)));
  }

  @Test
  void anAttributeThatNeverArrivesIsReported() {
    String rule = "step(out, int n) >< Go => out ~ n + 1;\n";
    for (String net :
        List.of("step(r, x) ~ Go;", "step(x, x) ~ Go;", "step(r, x) ~ Go, step(s, x) ~ Go;")) {
      RuleException stepped =
          assertThrows(RuleException.class, () -> output(rule + net, new Run()));
      RuleException fast =
          assertThrows(RuleException.class, () -> output(rule + net, compiled(Limits.NONE)));
      assertTrue(stepped.getMessage().endsWith("none arrives"), stepped.getMessage());
      assertEquals(stepped.getMessage(), fast.getMessage());
    }
  }

  @Test
  void mergersRunCompiledAndOutliveTheirNet() {
    String text =
        """
        down(r) >< (int n) | n == 0 => r~[] | _ => r~n:t, down(t)~(n-1);
        sum(r, int s) >< [] => r~s;
        sum(r, int s) >< (int x):xs => sum(r, s + x)~xs;
        tree(r) >< (int d) | d == 0 => down(r)~50 | _ => Merger(r)~(a, b), tree(a)~d-1, tree(b)~d-1;
        Merger(m)~(a, open), tree(a)~6, sum(r, 0)~m; r;
        Merger(open)~(left, right), left~1:2:l, right~3:k; r;
        down(l)~9000, k~[]; r;
        """;
    assertSameOnEveryPath(text, 0, 1);
    Run run = new Run();
    assertEquals(List.of("<EMPTY>", "<EMPTY>", "40586106"), output(text, run));
    assertEquals(0, run.uncompiled());
  }

  @Test
  void aRecursionMayBeDeeperThanAnyStack() {
    String text = "sum(r) >< (int n) | n == 0 => r~0 | _ => sum(a)~(n-1), Add(r, n)~a;";
    assertEquals(List.of("500000500000"), output(text + "sum(r)~1000000; r;", new Run()));
  }

  @Test
  void theLimitOnRewritesIsExact() {
    for (int threads : new int[] {1, 4}) {
      Run run = compiled(Limits.NONE.withRewrites(1_234_567)).withThreads(threads);
      assertEquals(
          Limit.REWRITES,
          assertThrows(LimitReached.class, () -> output(FIBONACCI + "fib(r)~60;", run)).limit());
      assertEquals(1_234_567, run.rewrites());
    }
  }

  @Test
  void endlessNetsStopAtTheOtherLimits() {
    String loop = "Spin >< (int n) => Spin~(n+1); Spin~0;";
    Run timed = compiled(Limits.NONE.withNanoseconds(20_000_000));
    assertEquals(Limit.TIME, assertThrows(LimitReached.class, () -> output(loop, timed)).limit());
    String growth = "grow(r) >< (int n) => r~n:t, grow(t)~(n+1); grow(r)~0;";
    Run bounded = compiled(Limits.NONE.withNodes(100_000)).withThreads(2);
    assertEquals(
        Limit.MEMORY, assertThrows(LimitReached.class, () -> output(growth, bounded)).limit());
    // Each rewrite adds a list cell and its number.
    assertTrue(bounded.rewrites() >= 49_999 && bounded.rewrites() < 60_000);
  }

  @Test
  void anEndlessStreamNeedsOnlyTheMemoryOfItsLiveNodes() {
    String text =
        """
        churn(r, xs) >< (int n) | n == 0 => r~xs | _ => Dup(a, b)~xs, Eraser~a, churn(r, b)~(n-1);
        churn(r, [A, B, C])~1000000; r;
        """;
    Run run = compiled(Limits.NONE);
    assertEquals(List.of("[A,B,C]"), output(text, run));
    assertTrue(run.peakNodes() < 100, "peak " + run.peakNodes());
  }

  @Test
  void mistakesInCompiledRulesReadAsOnTheStepper() {
    String down = "down(r) >< (int n) | n > 0 => down(r)~(n-1) | _ => ";
    for (String end : List.of("r~(1/n);", "first(r)~Stop;", "first(r)~[Stop];")) {
      String text = "first(r) >< (int x):xs => r~x, Eraser~xs;\n" + down + end + "\ndown(r)~9;";
      RuleException stepped =
          assertThrows(RuleException.class, () -> output(text, new Run().on(Run.Path.STEPPER)));
      RuleException fast =
          assertThrows(RuleException.class, () -> output(text, compiled(Limits.NONE)));
      assertEquals(2, stepped.line() + (end.contains("[") ? 1 : 0), end);
      assertEquals(stepped.line(), fast.line(), end);
      assertEquals(stepped.getMessage().split("[,;]", 2)[0], fast.getMessage().split("[,;]", 2)[0]);
    }
  }
}
