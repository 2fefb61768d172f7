package io.cutnet.engine.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Interaction nets are confluent, so every path must reach one net by the same rewrites. */
class PathsAgreeTest {
  private static final int FREE = 12;
  private static final Limits LIMITS = Limits.NONE.withRewrites(20_000);
  private static final int SYSTEMS = Integer.getInteger("systems", 60);

  @Test
  void randomSystemsEndTheSameWayOnEveryPath() {
    long rewrites = 0;
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RandomSystem system = new RandomSystem(seed);
      Net start = system.net(FREE, 300);
      Net stepped = start.copy();
      Run reference = new Run(LIMITS).on(Run.Path.STEPPER);
      boolean ends = ends(stepped, system, reference);
      rewrites += ends ? reference.rewrites() : 0;
      for (Run run :
          List.of(
              new Run(LIMITS).in(Order.ROUNDS),
              new Run(LIMITS).in(Order.RANDOM).seeded(seed),
              new Run(LIMITS).on(Run.Path.COMPILED),
              new Run(LIMITS).on(Run.Path.COMPILED).withThreads(3))) {
        Net net = start.copy();
        assertEquals(ends, ends(net, system, run), "seed " + seed);
        assertEquals(reference.rewrites(), run.rewrites(), "seed " + seed);
        if (ends) {
          assertEquals(reference.counts(), run.counts(), "seed " + seed);
          assertEquals(
              RandomSystem.describe(stepped, FREE),
              RandomSystem.describe(net, FREE),
              "seed " + seed);
        }
      }
    }
    assertTrue(rewrites > 30L * SYSTEMS, "the systems that end should do some work");
  }

  @Test
  void aRunStoppedAtItsLimitCanGoOn() {
    int resumed = 0;
    for (int seed = 0; seed < 30; seed++) {
      RandomSystem system = new RandomSystem(seed);
      Net stepped = system.net(FREE, 20_000);
      Net net = stepped.copy();
      Run whole = new Run(Limits.NONE.withRewrites(40_000)).on(Run.Path.STEPPER);
      if (ends(stepped, system, whole)) {
        Run first = new Run(Limits.NONE.withRewrites(whole.rewrites() - 1)).on(Run.Path.COMPILED);
        assertThrows(LimitReached.class, () -> Reducer.reduce(net, system.rules, first));
        Run last = new Run(Limits.NONE.withRewrites(1)).on(Run.Path.COMPILED);
        Reducer.reduce(net, system.rules, last);
        assertEquals(whole.rewrites(), first.rewrites() + last.rewrites());
        assertEquals(RandomSystem.describe(stepped, FREE), RandomSystem.describe(net, FREE));
        resumed++;
      }
    }
    assertTrue(resumed > 5);
  }

  private static boolean ends(Net net, RandomSystem system, Run run) {
    try {
      Reducer.reduce(net, system.rules, run);
      return true;
    } catch (LimitReached e) {
      return false;
    }
  }
}
