package io.cutnet.engine.internal.heap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** The scheduler's decisions, on a clock of the test's own. */
class PaceTest {
  private static final long MILLISECOND = 1_000_000;

  /** The share of ten seconds that two workers run, if they go so many times as fast as one. */
  private static double shareTogether(double speedUp) {
    Pace pace = new Pace(2, 400 * MILLISECOND, 0, 0);
    long rewrites = 0;
    int together = 0;
    for (int tick = 1; tick <= 2000; tick++) {
      together += pace.workers() - 1;
      rewrites += (long) (1_000_000 * (pace.workers() == 2 ? speedUp : 1));
      pace.measure(5 * MILLISECOND * tick, rewrites);
    }
    return together / 2000.0;
  }

  @Test
  void helpersStayWhileTheyPay() {
    assertTrue(shareTogether(1.8) > 0.9);
    assertTrue(shareTogether(0.6) < 0.04);
  }

  @Test
  void theGrainGrowsOnTheSideThatRunsOutOfWork() {
    Grain grain = new Grain();
    for (int steal = 0; steal < 4; steal++) {
      grain.answered(steal * MILLISECOND, true);
      grain.idle(steal * MILLISECOND + 1000, false);
    }
    assertEquals(15, grain.unrolling());
    assertEquals(1, grain.pairs());
    grain.answered(10 * MILLISECOND, true);
    grain.idle(10 * MILLISECOND + 1000, true);
    assertEquals(2, grain.pairs());
    assertTrue(grain.delay(10 * MILLISECOND) <= 0);
  }

  @Test
  void refusedRequestsBecomeRare() {
    Grain grain = new Grain();
    for (int request = 0; request < 20; request++) {
      grain.answered(0, false);
    }
    assertEquals(50 * MILLISECOND, grain.delay(0));
  }
}
