package io.cutnet.benchmarks.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static Measurement took(String workload, String contender, double seconds) {
    return new Measurement(workload, contender, Map.of(Measurement.SECONDS, seconds));
  }

  @Test
  void contendersAreComparedOnTheWorkloadsThatBothFinished() {
    List<Measurement> races =
        List.of(
            took("a", "cutnet", 1),
            took("a", "cutnet, 2 threads", 0.5),
            took("a", "inpla", 8),
            took("a", "inpla, 2 threads", 3),
            took("b", "cutnet", 4),
            took("b", "inpla", 2),
            took("c", "cutnet", 1));
    List<Comparison> comparisons = Comparison.of(races, List.of(1, 2));
    assertEquals(
        List.of(
            new Comparison("cutnet", "inpla", Map.of("a", 8.0, "b", 0.5)),
            new Comparison("cutnet, 2 threads", "inpla, 2 threads", Map.of("a", 6.0)),
            new Comparison("cutnet, 2 threads", "cutnet", Map.of("a", 2.0))),
        comparisons);
    assertEquals(2, comparisons.get(0).geometricMean(), 1e-12);
    assertEquals(Map.entry("b", 0.5), comparisons.get(0).worst());
  }
}
