package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Run;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The value of a program at a point, and its derivatives there. */
public final class Gradient {
  private final Value value;
  private final List<String> inputs;
  private final double[][] jacobian;
  private final long flops;

  Gradient(Value value, List<String> inputs, double[][] jacobian, long flops) {
    this.value = value;
    this.inputs = inputs;
    this.jacobian = jacobian;
    this.flops = flops;
  }

  /**
   * Differentiates a well-typed primal program and reduces the net at one point. For many points,
   * keep a {@link Derivative}.
   *
   * @param point a number for each real input, in the order of the context
   * @throws SourceException an input error that says what is not primal
   */
  public static Gradient of(
      Program program, Pipeline pipeline, boolean literal, double[] point, Run run) {
    return Derivative.of(program, pipeline, literal, run).evaluate(point, run, true);
  }

  public Value value() {
    return value;
  }

  /** The names of the real inputs. Those of a tuple p are {@code p.1}, {@code p.2} and so on. */
  public List<String> inputs() {
    return inputs;
  }

  /** The number of reals in the value. */
  public int results() {
    return jacobian.length;
  }

  /** The derivatives of one real of the value, counted from 0, in the order of the inputs. */
  public double[] row(int result) {
    return jacobian[result].clone();
  }

  /** The same by name. */
  public Map<String, Double> byName(int result) {
    Map<String, Double> partials = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      partials.put(inputs.get(i), jacobian[result][i]);
    }
    return partials;
  }

  /** The flops of the value and the derivatives together. */
  public long flops() {
    return flops;
  }

  /** Whether the value and every derivative is finite. If not, {@link NonFinite} says why. */
  public boolean isFinite() {
    boolean finite = allFinite(value.numbers());
    for (double[] row : jacobian) {
      finite &= allFinite(row);
    }
    return finite;
  }

  /** How many of the derivatives are NaN. */
  public long undefined() {
    long count = 0;
    for (double[] row : jacobian) {
      for (double number : row) {
        count += Double.isNaN(number) ? 1 : 0;
      }
    }
    return count;
  }

  private static boolean allFinite(double[] numbers) {
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        return false;
      }
    }
    return true;
  }
}
