package io.cutnet.benchmarks.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.rules.internal.pipeline.Via;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The paper's claims on cost, in measured flops. */
class SweepTest {
  private static final List<Point> POINTS = Sweep.run(true);

  private static List<Point> series(String family, Via via) {
    List<Point> series =
        POINTS.stream().filter(p -> p.family().equals(family) && p.via() == via).toList();
    assertEquals(4, series.size());
    return series;
  }

  @Test
  void reverseModeIsWithinAConstantOfThePrimal() {
    for (String family : List.of("length", "inputs", "squaring")) {
      for (Via via : List.of(Via.TF, Via.TUF, Via.JAX)) {
        series(family, via)
            .forEach(p -> assertTrue(p.flops() <= 6 * p.primalFlops(), p.toString()));
      }
    }
  }

  @Test
  void forwardModeAndTheDualBasisPayForEachInput() {
    for (Via via : List.of(Via.FORWARD, Via.DUAL)) {
      for (Point point : series("inputs", via)) {
        assertTrue(point.flops() >= 2L * point.size() * point.primalFlops(), point.toString());
      }
    }
  }

  @Test
  void backpropagatorsAreExponentialInSquaringsUnlessFactored() {
    for (Point point : series("squaring", Via.BACKPROP)) {
      // Three flops to go forwards, and three in each of the 2ⁿ − 1 calls.
      assertEquals(3L * point.size() + 3 * ((1L << point.size()) - 1), point.flops());
    }
    for (Point point : series("squaring", Via.BACKPROP_FACTORED)) {
      assertEquals(6L * point.size(), point.flops());
    }
  }
}
