package io.cutnet.benchmarks.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.benchmarks.internal.jmh.GradientTerms;
import io.cutnet.benchmarks.internal.jmh.Gradients;
import io.cutnet.benchmarks.internal.jmh.NormalForms;
import io.cutnet.benchmarks.internal.jmh.Tower;
import io.cutnet.benchmarks.internal.jmh.Workloads;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Commutation;
import io.cutnet.rules.internal.strategy.Reduction;
import io.cutnet.rules.internal.strategy.Strategy;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A time means something only if the contenders compute the same thing. */
class ContendersTest {
  @Test
  void theTowerMultipliesOnceForEachFlop() {
    Tower tower = new Tower();
    tower.size = 10;
    tower.prepare();
    double expected = Math.pow(Workloads.TOWER_FACTOR, 1024);
    assertEquals(expected, tower.cutnet(), 1e-12);
    assertEquals(expected, tower.closures(), 1e-12);
    assertEquals(expected, tower.substitution(), 1e-12);
  }

  @Test
  void theTowersHeapDoesNotGrowWithItsRewrites() {
    Run run = new Run();
    Reduction.of(Parser.parse(Workloads.tower(20)), Strategy.SAFE, Commutation.NONE).run(run);
    assertTrue(run.rewrites() > 5_000_000);
    assertTrue(run.peakNodes() < 2_000, "peak " + run.peakNodes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"long", "wide"})
  void gradientsAgree(String shape) {
    GradientTerms terms = new GradientTerms();
    terms.shape = shape;
    terms.size = 60;
    terms.prepare();
    double[] expected = terms.substitution();
    assertArrayEquals(expected, terms.cutnet(), 1e-12);
    assertArrayEquals(expected, terms.closures(), 1e-12);

    Gradients nets = new Gradients();
    nets.shape = shape;
    nets.size = 60;
    nets.prepare();
    assertArrayEquals(Arrays.copyOfRange(expected, 1, 3), nets.cutnet(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scott 3", "church 2", "trees 1"})
  void normalFormsAgree(String term) {
    NormalForms forms = new NormalForms();
    forms.term = term;
    forms.prepare();
    assertTrue(forms.evaluation().isAlphaEquivalent(forms.cutnet()));
    assertTrue(forms.evaluation().isAlphaEquivalent(forms.substitution()));
  }
}
