package io.cutnet.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.cutnet.autodiff.internal.CompiledGradient;
import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.kernel.Kernel;
import io.cutnet.autodiff.internal.rows.RowSum;
import io.cutnet.autodiff.internal.rows.Tally;
import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.ad.Pipeline;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelTest {
  private static final List<String> STEPS =
      List.of(
          "A + B",
          "A - B",
          "A * B",
          "A * B + C",
          "C - A * B",
          "-A * 3",
          "A / (2 + B^2)",
          "A / 4",
          "sin(A)",
          "tanh(A)",
          "sigmoid(A)",
          "exp(-A^2)",
          "atan2(A, 2)",
          "A^3 / 9",
          "(2 + sin(A))^cos(B)",
          "if A < B + 0.1 then sqrt(B + 1.1 - A) else C",
          "if A > 0.2 then (if B > 0.3 then log(B) else log(A)) else 1",
          "let (p, q) = if A < 0.1 then (B, 2) else (C, A * B) in p * q");

  private static String randomFormula(Random random, int lets) {
    List<String> names = new ArrayList<>(List.of("x", "y", "z"));
    StringBuilder text = new StringBuilder("x : R, y : R, z : R |- ");
    for (int i = 0; i < lets; i++) {
      String step = STEPS.get(random.nextInt(STEPS.size()));
      for (String hole : List.of("A", "B", "C")) {
        step = step.replace(hole, names.get(random.nextInt(names.size())));
      }
      text.append("let t" + i + " = " + step + " in ");
      names.add("t" + i);
    }
    return text + String.join(" + ", names.subList(names.size() - 3, names.size()));
  }

  private static double[] run(Kernel kernel, Circuit circuit, double[] point) {
    double[] outputs = new double[circuit.outputs()];
    kernel.run(point, outputs);
    return outputs;
  }

  private static void assertClose(
      double[] expected, double[] actual, double tolerance, String formula) {
    double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertArrayEquals(expected, actual, tolerance * (1 + size), formula);
  }

  @Property(tries = 100, seed = "7")
  void kernelsAgreeWithReductionAndFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    String formula = randomFormula(random, 2 + random.nextInt(14));
    double[] point = random.doubles(3, -1, 1).toArray();
    Program program = Formulas.translate(new Source("test", formula));
    Gradient reduced = Gradient.of(program, Pipeline.TF, false, point, new Run());
    double[] row = reduced.row(0);
    double[] expected = {reduced.value().numbers()[0], row[0], row[1], row[2]};

    RealFunction f = RealFunction.parse(formula);
    Circuit circuit = f.valueAndGrad().closedCircuit();
    double[] compiled = run(Kernel.compile(circuit, Kernel.Form.BYTECODE), circuit, point);
    assertArrayEquals(
        compiled, run(Kernel.compile(circuit, Kernel.Form.INSTRUCTIONS), circuit, point));
    assertEquals(expected[0], compiled[0], 1e-300, formula);
    assertClose(expected, compiled, 1e-12, formula);
    for (Pipeline pipeline : Pipeline.values()) {
      double[] outputs = new double[4];
      CompiledGradient.of(program, pipeline, new Run()).evaluate(point, outputs);
      assertClose(expected, outputs, 1e-12, formula);
    }
    assertClose(row, differences(f, point), 1e-6, formula);
    assertClose(f.hessian().at(point), differences(f.grad(), point), 1e-5, formula);
  }

  /** The transposed Jacobian. */
  private static double[] differences(RealFunction f, double[] point) {
    double[] slopes = new double[point.length * f.outputs()];
    for (int i = 0; i < slopes.length; i++) {
      double[] moved = point.clone();
      moved[i / f.outputs()] += 1e-6;
      double above = f.at(moved)[i % f.outputs()];
      moved[i / f.outputs()] -= 2e-6;
      slopes[i] = (above - f.at(moved)[i % f.outputs()]) / 2e-6;
    }
    return slopes;
  }

  /** A gradient with a foreign call, long enough for several methods and classes. */
  private static Circuit large(int inputs) {
    RealPrimitive half = RealPrimitive.of("half", x -> x / 2, (x, y) -> Real.of(0.5));
    RealFunction f =
        RealFunction.of(
            inputs,
            x -> {
              Real state = Real.of(0);
              for (int i = 0; i < inputs; i++) {
                state = half.apply(state.mul(x[i]).add(x[i * 7 % inputs].mul(i)).tanh()).add(state);
              }
              return state;
            });
    return f.valueAndGrad().closedCircuit();
  }

  @ParameterizedTest
  @EnumSource(Kernel.Form.class)
  void threadsShareOneLargeKernel(Kernel.Form form) {
    Circuit circuit = large(800);
    Kernel kernel = Kernel.compile(circuit, form);
    Kernel other =
        Kernel.compile(
            circuit,
            form == Kernel.Form.BYTECODE ? Kernel.Form.INSTRUCTIONS : Kernel.Form.BYTECODE);
    double[][] points = new double[40][];
    Arrays.setAll(points, i -> new SplittableRandom(i).doubles(800, -0.01, 0.01).toArray());
    double[][] expected =
        Arrays.stream(points).map(point -> run(other, circuit, point)).toArray(double[][]::new);
    assertArrayEquals(
        expected,
        Arrays.stream(points)
            .parallel()
            .map(point -> run(kernel, circuit, point))
            .toArray(double[][]::new));
  }

  @Test
  void callsAllocateNothing() {
    Circuit circuit = large(40);
    double[] point = new double[40];
    double[] outputs = new double[41];
    for (Kernel.Form form : Kernel.Form.values()) {
      Kernel kernel = Kernel.compile(circuit, form);
      assertNoAllocation(() -> kernel.run(point, outputs));
    }
    RealFunction f = RealFunction.of(40, x -> Real.sum(x).sin()).valueAndGrad();
    assertNoAllocation(() -> f.evaluate(point, outputs));
    DataSum sum = DataSum.of(1, 2, (p, row) -> p[0].mul(row[0]).sin()).withThreads(1);
    double[] parameters = {1};
    double[] gradient = {0};
    assertNoAllocation(() -> sum.valueAndGrad(parameters, point, gradient));
  }

  /** An object a call would come to 16 bytes a call or more. */
  private static void assertNoAllocation(Runnable call) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 1000;
    call.run();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < calls; i++) {
      call.run();
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < 8L * calls, bytes + " bytes");
  }

  @Test
  void batchesOfAnySizeGiveTheSameSum() {
    Program program = Formulas.translate(new Source("test", "(a * x - y)^2"));
    CompiledGradient gradient = CompiledGradient.of(program, Pipeline.TF, new Run());
    assertEquals(List.of("a", "x", "y"), gradient.inputs());
    int count = 30_001;
    double[] rows = new SplittableRandom(3).doubles(2L * count).toArray();
    double[] expected = new double[4];
    for (int i = 0; i < count; i++) {
      double error = 1.5 * rows[2 * i + 1] - rows[2 * i];
      double[] terms = {error * error, 2 * error * rows[2 * i + 1], 3 * error, -2 * error};
      Arrays.setAll(expected, k -> expected[k] + terms[k]);
    }
    RowSum sum = gradient.sum(new int[] {2, 1});
    double[] whole = streamed(sum, rows, count, 1);
    assertArrayEquals(expected, whole, 1e-8);
    for (int batch : new int[] {1, 100, 256, 1000, 20_000}) {
      assertArrayEquals(whole, streamed(sum, rows, batch, 3));
    }
  }

  private static double[] streamed(RowSum sum, double[] rows, int batch, int threads) {
    Tally tally = sum.start(new double[] {1.5, Double.NaN, Double.NaN}, threads);
    for (int at = 0; at < rows.length; at += 2 * batch) {
      tally.add(
          Arrays.copyOfRange(rows, at, at + 2 * batch), Math.min(batch, (rows.length - at) / 2));
    }
    double[] totals = new double[4];
    tally.finish(totals);
    return totals;
  }
}
