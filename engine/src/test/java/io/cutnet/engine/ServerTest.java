package io.cutnet.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.Reduction.Stop;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a long-running host needs of the engine: it stops when told, and leaves nothing behind. */
class ServerTest {
  private static final Rules RULES =
      Rules.parse(
          """
          fib(r) >< (int n) | n < 2 => r~n | _ => fib(a)~(n-1), fib(b)~(n-2), Add(r, b)~a;
          Spin >< (int n) => Spin ~ n + 1;
          A >< B => A ~ B, A ~ B;
          draw(r, int s) >< (int n) | n == 0 => r~s | _ => draw(r, s + rand(99))~(n-1);
          """);

  private static long result(Reduction reduction) {
    assertEquals(Stop.NORMAL_FORM, reduction.run().stop());
    return reduction.net().read("r").value();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anInterruptStopsARunAndStaysSet(int threads) {
    Thread self = Thread.currentThread();
    CompletableFuture<Void> interrupter =
        CompletableFuture.runAsync(
            () -> {
              while (self.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
              }
              self.interrupt();
            });
    Reduction.Outcome outcome = RULES.start("Spin ~ 0;").threads(threads).run();
    assertTrue(Thread.interrupted());
    interrupter.join();
    assertEquals(Stop.INTERRUPTED, outcome.stop());
    assertTrue(outcome.rewrites() > 0);
  }

  @Test
  void aSingleStepIgnoresAnInterrupt() {
    Thread.currentThread().interrupt();
    try {
      assertEquals("fib >< int", RULES.start("fib(r) ~ 1;").step().orElseThrow());
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void pairsThatWaitCountAsNodes() {
    Reduction.Outcome outcome = RULES.start("A ~ B;").maxNodes(100_000).run();
    assertEquals(Stop.MEMORY_LIMIT, outcome.stop());
    assertTrue(outcome.rewrites() < 1_000_000, "rewrites " + outcome.rewrites());
  }

  @Test
  void aTimeoutDoesNotRebuildTheNet() {
    Rules rules = Rules.parse("grow(r) >< (int n) => r~n:t, grow(t)~(n+1);");
    Reduction reduction = rules.start("grow(r)~0;").timeout(Duration.ofMillis(200));
    assertEquals(Stop.TIME_LIMIT, reduction.run().stop());
    assertTrue(reduction.net().size() < 10_000, "nodes " + reduction.net().size());
  }

  @Test
  void anyNumberOfThreadsMayBeAskedFor() {
    assertEquals(2_178_309, result(RULES.start("fib(r)~32;").threads(40_000)));
    long workers =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals("cutnet-worker"))
            .count();
    assertTrue(workers < 32 + 2L * Runtime.getRuntime().availableProcessors());
  }

  @Test
  void rulesAreCompiledOnce() {
    Runnable request = () -> assertEquals(6765, result(RULES.start("fib(r)~20, Eraser~Tag;")));
    IntStream.range(0, 5).forEach(i -> request.run());
    long before = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
    IntStream.range(0, 200).forEach(i -> request.run());
    long loaded = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before;
    assertTrue(loaded < 100, loaded + " classes");
  }

  @Test
  void reductionsOfOneSystemDoNotDisturbEachOther() {
    long drawn = result(RULES.start("draw(r, 0)~20000;"));
    assertNotEquals(drawn, result(RULES.withSeed(1).start("draw(r, 0)~20000;")));
    List<Long> results =
        IntStream.range(0, 40)
            .parallel()
            .mapToObj(
                // The same name has another arity, or is a function value, from net to net.
                i ->
                    RULES.start(
                        "draw(r, 0)~20000, %fib ~ (s, 15), Eraser ~ "
                            + (i % 3 == 0 ? "Tag(1);" : "Tag" + i + ";")))
            .map(ServerTest::result)
            .distinct()
            .toList();
    assertEquals(List.of(drawn), results);
  }
}
