package io.cutnet.autodiff.internal;

import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.circuit.CircuitBuilder;
import io.cutnet.autodiff.internal.kernel.Kernel;
import io.cutnet.autodiff.internal.net.Readings;
import io.cutnet.autodiff.internal.rows.RowSum;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Derivative;
import io.cutnet.rules.internal.ad.Pipeline;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.Arrays;
import java.util.List;

/** The value and the derivatives of a primal program, compiled for use at many points. */
public final class CompiledGradient {
  private final List<String> inputs;
  private final int variables;
  private final Circuit circuit;
  private final Lazy<Kernel> kernel;

  private CompiledGradient(List<String> inputs, int variables, Circuit circuit) {
    this.variables = variables;
    this.inputs = List.copyOf(inputs);
    this.circuit = circuit;
    this.kernel = new Lazy<>(() -> Kernel.compile(circuit));
  }

  /**
   * Rewrites the net of a well-typed program, counting in the run, and compiles what it becomes.
   *
   * @throws SourceException an input error that says what is not primal, or a limit
   */
  public static CompiledGradient of(Program program, Pipeline pipeline, Run run) {
    ProofNet proof = Derivative.of(program, pipeline, false, run).proof();
    return of(proof, pipeline, Readings.names(proof).size());
  }

  /** Compiles the net that a pipeline has made, for the derivatives in its first so many inputs. */
  public static CompiledGradient of(ProofNet proof, Pipeline pipeline, int variables) {
    List<String> names = Readings.names(proof);
    return new CompiledGradient(
        names,
        variables,
        Readings.valueAndJacobian(proof, pipeline.isReverse(), names.size(), variables, 0));
  }

  /** The names of the real inputs, in order. */
  public List<String> inputs() {
    return inputs;
  }

  /** The number of reals in the value. */
  public int results() {
    return circuit.outputs() / (1 + variables);
  }

  /** The number of outputs: the reals of the value, then the gradient of each. */
  public int outputs() {
    return circuit.outputs();
  }

  /** The flops at one point, in taken and untaken branches alike. */
  public long flops() {
    return circuit.flops();
  }

  /** Fills in the outputs at a point, from any thread. */
  public void evaluate(double[] point, double[] outputs) {
    kernel.get().run(point, outputs);
  }

  /**
   * The sum of the outputs over rows that give some of the inputs. Its parameters are a whole
   * point, of which it ignores those.
   *
   * @param columns for each column of a row, the index of its input
   */
  public RowSum sum(int[] columns) {
    CircuitBuilder builder = new CircuitBuilder();
    int[] arguments = new int[inputs.size()];
    Arrays.setAll(arguments, builder::input);
    for (int column = 0; column < columns.length; column++) {
      arguments[columns[column]] = builder.input(inputs.size() + column);
    }
    Circuit term =
        builder.finish(inputs.size() + columns.length, builder.inline(circuit, arguments));
    return new RowSum(term, inputs.size(), results(), outputs());
  }
}
