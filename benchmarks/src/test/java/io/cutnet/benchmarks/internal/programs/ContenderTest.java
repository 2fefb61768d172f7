package io.cutnet.benchmarks.internal.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.benchmarks.internal.Execution;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContenderTest {
  @Test
  void onlyModesThatMayBeBestAreRepeatedAndOnlyWhileTimeIsLeft() {
    Mode slow = new Mode("slow", List.of());
    Mode best = new Mode("best", List.of());
    Mode close = new Mode("close", List.of());
    Contender contender = new Contender("inpla", 1, List.of(slow, best, close));
    assertEquals(List.of(slow, best, close), contender.due(0));
    contender.count(slow, new Execution(5, 0, 0, ""));
    contender.count(best, new Execution(2, 0, 0, ""));
    contender.count(close, new Execution(2.2, 0, 0, ""));
    assertEquals(best, contender.best().orElseThrow());
    assertEquals(List.of(best, close), contender.due(10));
    assertEquals(List.of(), contender.due(9));
  }
}
