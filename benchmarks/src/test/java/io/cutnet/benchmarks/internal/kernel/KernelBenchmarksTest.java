package io.cutnet.benchmarks.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class KernelBenchmarksTest {
  @Test
  void allBenchmarksComputeTheSameGradient() {
    GradientBenchmark gradients = new GradientBenchmark();
    gradients.size = 11;
    gradients.prepare();
    double[] expected = gradients.byHand().clone();
    assertArrayEquals(expected, gradients.cutnet(), 1e-10);
    assertArrayEquals(expected, gradients.hipparchus(), 1e-10);

    PreparationBenchmark preparation = new PreparationBenchmark();
    preparation.size = 80;
    assertArrayEquals(expected, preparation.cutnet(), 1e-10);

    KernelFormBenchmark forms = new KernelFormBenchmark();
    forms.size = 80;
    forms.prepare();
    assertArrayEquals(expected, forms.bytecode(), 1e-10);
    assertArrayEquals(expected, forms.instructions(), 1e-10);
  }
}
