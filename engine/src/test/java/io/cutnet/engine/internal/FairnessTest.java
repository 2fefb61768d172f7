package io.cutnet.engine.internal;

import static io.cutnet.engine.internal.CompiledPathTest.output;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.LimitReached.Limit;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No pair waits for ever, whether it is useful work or garbage. */
class FairnessTest {
  private static Run endless(String text, Run.Path path, int threads, long rewrites) {
    Limits limits = Limits.NONE.withRewrites(rewrites).withNodes(rewrites / 20);
    Run run = new Run(limits).on(path).withThreads(threads).droppingNetAtLimit();
    assertEquals(Limit.REWRITES, assertThrows(LimitReached.class, () -> output(text, run)).limit());
    return run;
  }

  // One thread can spin through millions of rewrites while the other waits for a core.
  @ParameterizedTest
  @CsvSource({"STEPPER, 1, 3000000", "AUTOMATIC, 1, 20000000", "COMPILED, 2, 2000000000"})
  void workBesideEndlessLoopsIsDone(Run.Path path, int threads, long rewrites) {
    String text =
        """
        fib(r) >< (int n) | n < 2 => r~n | _ => fib(a)~(n-1), fib(b)~(n-2), Add(r, b)~a;
        Spin >< (int n) => Spin ~ n + 1;
        Spin ~ 0, Spin ~ 0, fib(r) ~ 15, Spin ~ 0, Spin ~ 0;
        """;
    assertEquals(1973, endless(text, path, threads, rewrites).counts().get("fib >< int"));
  }

  @ParameterizedTest
  @CsvSource({"STEPPER, 1, 1000000", "AUTOMATIC, 1, 20000000", "COMPILED, 2, 20000000"})
  void lafontsLoopLeavesNoGarbage(Run.Path path, int threads, long rewrites) {
    String text =
        """
        Con(a, b) >< Con(c, d) => a ~ d, b ~ c;
        Del(a, b) >< Del(c, d) => a ~ c, b ~ d;
        Con(a, b) >< Del(c, d) => a ~ Del(w, x), b ~ Del(y, z), c ~ Con(w, y), d ~ Con(x, z);
        Con(a, b) >< Era => a ~ Era, b ~ Era;
        Del(a, b) >< Era => a ~ Era, b ~ Era;
        Era >< Era => ;
        Con(Era, x) ~ Del(x, Era);
        """;
    endless(text, path, threads, rewrites);
  }

  @ParameterizedTest
  @CsvSource({"STEPPER, 1, 2000000", "AUTOMATIC, 1, 40000000", "COMPILED, 2, 40000000"})
  void anEndlessStreamIsConsumedAsItIsMade(Run.Path path, int threads, long rewrites) {
    String text =
        """
        from(r) >< (int n) => r ~ n:t, from(t) ~ n + 1;
        inc(r) >< (int n) => r ~ n + 1;
        from(a) ~ 0, Map(b, %inc) ~ a, Dup(c, Eraser) ~ b, Eraser ~ c;
        """;
    endless(text, path, threads, rewrites);
  }
}
