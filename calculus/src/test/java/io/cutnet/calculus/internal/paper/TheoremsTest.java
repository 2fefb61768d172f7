package io.cutnet.calculus.internal.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.linear.RandomFormulas;
import io.cutnet.calculus.internal.linear.RandomLinear;
import io.cutnet.calculus.internal.reference.Reducer;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.typing.Typing;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The paper's theorems, in the form that holds, on random programs. Each step type-checks. */
class TheoremsTest {
  private static final double[] NONE = {};

  private static double[] point(Random random, Stage.Linear stage) {
    return new RandomFormulas(random).point(stage.written().primals().size());
  }

  private static double[] vector(Random random, long dimension) {
    return random.doubles(dimension, -1, 1).toArray();
  }

  private static long domain(Stage.Linear stage) {
    return stage.written().tangents().stream().mapToLong(input -> input.type().workload()).sum();
  }

  private static void assertSafe(Stage stage) {
    assertTrue(((Stage.Lambda) stage).typing().safe());
  }

  @Property(tries = 15, seed = "11")
  void everyPipelineMatchesFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Stage.Linear formula = Stage.of(new RandomFormulas(random).program(random.nextInt(4)));
    double[] point = point(random, formula);
    double[] expected = new double[point.length + 1];
    expected[0] = Runs.along(formula, point)[0];
    for (int i = 0; i < point.length; i++) {
      double[] above = point.clone();
      double[] below = point.clone();
      above[i] += 1e-6;
      below[i] -= 1e-6;
      expected[i + 1] = (Runs.along(formula, above)[0] - Runs.along(formula, below)[0]) / 2e-6;
    }
    for (TreePipeline pipeline : TreePipeline.values()) {
      Program closed = pipeline.close(pipeline.transform(formula), point);
      Reducer.Outcome outcome = Runs.reduce(closed);
      assertArrayEquals(expected, Closing.reals(outcome.term()), 1e-6, pipeline.name());
      Typing typing = TypeChecker.check(closed);
      assertTrue(!typing.safe() || outcome.flops() <= typing.workload());
    }
  }

  @Property(tries = 40, seed = "12")
  void forwardIsSafeAndCostsThreeForEachOperandPlusWhatIsErased(@ForAll long seed) {
    Random random = new Random(seed);
    Stage.Linear formula = Stage.of(new RandomFormulas(random).program(random.nextInt(8)));
    Stage primal = Step.DELTA_B.apply(formula);
    Stage forward = Step.FORWARD.apply(primal);
    Stage jax = Step.FORWARD_JAX.apply(formula);
    assertSafe(primal);
    assertSafe(forward);
    assertTrue(primal.workload() <= formula.workload());
    assertEquals(Forward.predictWorkload(Runs.program(primal)), forward.workload());
    assertEquals(forward.workload() + formula.workload() - primal.workload(), jax.workload());
    double[] point = point(random, formula);
    double[] direction = vector(random, point.length);
    assertArrayEquals(
        Runs.along(jax, point, direction), Runs.along(forward, point, direction), 1e-12);
    assertArrayEquals(
        Runs.along(formula, point, NONE), Runs.reals(Inputs.bind(Runs.program(primal), point)));
  }

  @Property(tries = 25, seed = "13")
  void translationAndUnzippingKeepMeaningAndWorkload(@ForAll long seed) {
    Random random = new Random(seed);
    Stage.Linear program = Stage.of(new RandomLinear(random).program(random.nextInt(12)));
    double[] point = point(random, program);
    double[] direction = vector(random, domain(program));
    double[] expected = Runs.along(program, point, direction);
    Stage delta = Step.DELTA.apply(program);
    Stage unzipped = Step.UNZIP_JAX.apply(program);
    assertTrue(delta.workload() <= program.workload());
    assertEquals(program.workload(), unzipped.workload());
    assertEquals(program.type(Notation.ASCII), unzipped.type(Notation.ASCII));
    assertArrayEquals(expected, Runs.along(unzipped, point, direction));
    for (Stage stage :
        List.of(
            delta,
            Step.UNZIP.apply(delta),
            Step.DELTA.apply(unzipped),
            Step.DELTA_B.apply(unzipped))) {
      assertSafe(stage);
      assertEquals(Fragment.Sort.MIXED, Fragment.of(Runs.program(stage)).sort());
      assertEquals(delta.type(Notation.ASCII), stage.type(Notation.ASCII));
      assertEquals(delta.workload(), stage.workload());
      assertArrayEquals(expected, Runs.along(stage, point, direction));
    }
  }

  @Property(tries = 15, seed = "14")
  void transposesAreAdjointAndCostTheSameAmortised(@ForAll long seed) {
    Random random = new Random(seed);
    Stage.Linear program = Stage.of(new RandomLinear(random).program(random.nextInt(10)));
    long in = domain(program);
    long out = program.core().tangentType().workload();
    double[] point = point(random, program);
    double[] direction = vector(random, in);
    double[] cotangent = vector(random, out);
    Stage jax = Runs.after(program, "unzip-jax transpose-jax");
    double[] pushed = Runs.along(program, point, direction);
    double[] pulled = Runs.along(jax, point, cotangent);
    assertEquals(dot(pushed, cotangent), dot(pulled, direction), 1e-10);
    assertTrue(jax.workload() + in <= program.workload() + out);
    Stage delta = Step.DELTA.apply(program);
    for (String steps : List.of("transpose", "unzip transpose")) {
      Stage transposed = Runs.after(delta, steps);
      assertSafe(transposed);
      assertTrue(transposed.workload() + in <= delta.workload() + out);
      assertArrayEquals(pulled, Runs.along(transposed, point, cotangent), 1e-10);
    }
    assertArrayEquals(pulled, Runs.along(Step.DUAL.apply(delta), point, cotangent), 1e-10);
    Stage twice = Runs.after(delta, "transpose transpose");
    assertTrue(twice.workload() <= delta.workload());
    assertArrayEquals(pushed, Runs.along(twice, point, direction), 1e-10);
  }

  /** The inner product of a vector with the end of a result, where its tangent half is. */
  private static double dot(double[] result, double[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += result[result.length - vector.length + i] * vector[i];
    }
    return sum;
  }
}
