package io.cutnet.engine.internal.heap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class PatienceTest {
  private static final long MILLISECOND = 1_000_000;

  /** Ten milliseconds alone at 100 units each, then ten with a helper at this pace. */
  private static long waitAfter(long pace) {
    Patience patience = new Patience(0);
    assertEquals(0, patience.idle(0, 0, 2));
    patience.shared(10 * MILLISECOND, 1_000);
    return patience.idle(20 * MILLISECOND, 1_000 + 10 * pace, 2);
  }

  @Test
  void helpThatPaysIsOfferedAgainSoon() {
    assertTrue(waitAfter(190) < MILLISECOND);
  }

  @Test
  void helpThatDoesNotPayIsPutOff() {
    assertEquals(40 * MILLISECOND, waitAfter(90));
  }
}
