package io.cutnet.autodiff;

import io.cutnet.autodiff.internal.Lazy;
import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.kernel.Kernel;
import io.cutnet.autodiff.internal.net.NetWriter;
import io.cutnet.autodiff.internal.net.Readings;
import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.InteractionNet;
import io.cutnet.engine.internal.Handles;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Pipeline;
import io.cutnet.rules.internal.ad.StrongZeros;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function from so many reals to so many reals, which can be evaluated and differentiated. Each
 * derivative is such a function again. It never changes, and any number of threads may use it.
 *
 * <pre>{@code
 * RealFunction f = RealFunction.of(2, x -> x[0].sin().mul(x[1]));
 * double[] gradient = f.grad().at(1, 2);
 * }</pre>
 *
 * <p>A Java function is run once, on symbolic reals, so its loops and calls are unrolled. Taking a
 * derivative rewrites a net, and the first evaluation compiles a kernel: keep the result and call
 * it many times. An array of the wrong length is an {@link IllegalArgumentException}.
 */
public final class RealFunction {
  private final Circuit circuit;
  private final List<String> names;

  /** The reals of enclosing functions, which follow the named inputs in the circuit. */
  private final List<Real> captured;

  /** A net is many times the size of its circuit, so it is made again when it is asked for. */
  private final Supplier<ProofNet> net;

  private final Lazy<Kernel> kernel;
  private final boolean strongZeros;

  private RealFunction(
      Circuit circuit,
      List<String> names,
      List<Real> captured,
      @Nullable Supplier<ProofNet> net,
      boolean strongZeros) {
    this.strongZeros = strongZeros;
    this.circuit = circuit;
    this.names = List.copyOf(names);
    this.captured = captured;
    this.net = net != null ? net : this::primalNet;
    this.kernel = new Lazy<>(() -> Kernel.compile(closedCircuit()));
  }

  /** Traces a function of one real. */
  public static RealFunction of(UnaryOperator<Real> body) {
    return of(1, x -> body.apply(x[0]));
  }

  /** Traces a function from an array of this length to one real. */
  public static RealFunction of(int inputs, Function<Real[], Real> body) {
    return vector(inputs, x -> new Real[] {body.apply(x)});
  }

  /** Traces a function from an array of this length to an array that is not empty. */
  public static RealFunction vector(int inputs, Function<Real[], Real[]> body) {
    if (inputs < 0) {
      throw new IllegalArgumentException("a function cannot have " + inputs + " inputs");
    }
    Trace.Recording recording = Trace.record(inputs, body);
    return new RealFunction(
        withOutputs(recording.circuit()), numbered("x", inputs), recording.captured(), null, false);
  }

  /**
   * Reads a formula, such as {@code let t = sin(x) in t * y + x^2}. Its inputs are its free names
   * in order of first appearance, and a tuple gives several outputs.
   *
   * @throws IllegalArgumentException with the line and column, if it is not a formula
   */
  public static RealFunction parse(String formula) {
    try {
      Program program = Formulas.translate(new Source("formula", formula));
      ProofNet proof = ProofNet.of(program);
      List<String> names = Readings.names(proof);
      Circuit circuit = withOutputs(Readings.function(proof, names.size()));
      return new RealFunction(circuit, names, List.of(), () -> ProofNet.labelled(program), false);
    } catch (SourceException e) {
      throw new IllegalArgumentException(e.describe(), e);
    }
  }

  /** Returns the names of the inputs: those in the formula, or {@code x0}, {@code x1} and so on. */
  public List<String> inputNames() {
    return names;
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return names.size();
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return circuit.outputs();
  }

  /** Returns the primitive operations in one evaluation. Both branches of a conditional count. */
  public long flops() {
    return circuit.flops();
  }

  /** Returns a fresh copy of the net that this was read from. For a derivative, it is rewritten. */
  public InteractionNet net() {
    return Handles.wrap(net.get().net());
  }

  /** Returns the value of a function with one output. */
  public double value(double... point) {
    requireScalar("value");
    return at(point)[0];
  }

  /** Returns the outputs at a point. */
  public double[] at(double... point) {
    double[] result = new double[outputs()];
    evaluate(point, result);
    return result;
  }

  /**
   * Writes the outputs at a point into another array. After the first call it allocates nothing.
   *
   * @throws IllegalStateException if the function closes over the reals of another
   */
  public void evaluate(double[] point, double[] result) {
    requireLength("the point", point.length, inputs());
    requireLength("the result", result.length, outputs());
    if (point == result) {
      throw new IllegalArgumentException("the point and the result must be different arrays");
    }
    kernel.get().run(point, result);
  }

  /** Calls this inside a function that is being traced. This is how derivatives nest. */
  public Real[] apply(Real... arguments) {
    requireLength("the point", arguments.length, inputs());
    Real[] all = Arrays.copyOf(arguments, circuit.inputs());
    for (int i = 0; i < captured.size(); i++) {
      all[inputs() + i] = captured.get(i);
    }
    return Trace.current().apply(circuit, all);
  }

  /**
   * Returns the same function, in whose derivatives of any order an exact 0 times ∞ or NaN is 0.
   * That mends {@code 1 / (1 + exp(−x))} at −800, but makes the slope of {@code sqrt(x)²} at 0
   * zero. A function that calls this one by {@link #apply} keeps its own setting.
   */
  public RealFunction withStrongZeros() {
    return new RealFunction(circuit, names, captured, net, true);
  }

  /** Returns the gradient of a function with one output: a partial derivative for each input. */
  public RealFunction grad() {
    requireScalar("grad");
    return jacobian();
  }

  /** Returns the function that gives the value, then the gradient, for the cost of the gradient. */
  public RealFunction valueAndGrad() {
    requireScalar("valueAndGrad");
    return derivatives(0);
  }

  /** Returns the Jacobian, row by row: for each output, its gradient. */
  public RealFunction jacobian() {
    requireInputs();
    return derivatives(outputs());
  }

  /** Returns the Hessian of a function with one output, row by row. */
  public RealFunction hessian() {
    requireScalar("hessian");
    return jacobian().jacobian();
  }

  /** Returns {@code (x, v) ↦ J(x) v}, by forward mode. The vector follows the point. */
  public RealFunction jvp() {
    return product(Pipeline.FORWARD, inputs());
  }

  /** Returns {@code (x, w) ↦ wᵀ J(x)}, by reverse mode. The vector follows the point. */
  public RealFunction vjp() {
    requireInputs();
    return product(Pipeline.TF, outputs());
  }

  /** Returns {@code (x, v) ↦ H(x) v}, without forming the Hessian. The vector follows the point. */
  public RealFunction hvp() {
    requireScalar("hvp");
    return jacobian().jvp();
  }

  @Override
  public String toString() {
    return "function from " + inputs() + " reals to " + outputs() + ", in " + flops() + " flops";
  }

  Circuit closedCircuit() {
    if (!captured.isEmpty()) {
      throw new IllegalStateException(
          "this function closes over a Real of another, so it has no numbers: call apply inside that one");
    }
    return circuit;
  }

  /** The value and the Jacobian less the first few numbers, by the mode that takes fewer passes. */
  private RealFunction derivatives(int dropped) {
    Pipeline pipeline = inputs() <= outputs() ? Pipeline.FORWARD : Pipeline.TF;
    Circuit derived =
        read(
            pipeline,
            proof ->
                Readings.valueAndJacobian(
                    proof, pipeline.isReverse(), circuit.inputs(), inputs(), dropped));
    return new RealFunction(derived, names, captured, () -> rewritten(pipeline), strongZeros);
  }

  private RealFunction product(Pipeline pipeline, int length) {
    List<String> longer = new ArrayList<>(names);
    for (int i = 0; i < length; i++) {
      longer.add("v" + (inputs() + i));
    }
    Circuit product =
        read(
            pipeline,
            proof ->
                Readings.product(proof, pipeline.isReverse(), circuit.inputs(), inputs(), length));
    return new RealFunction(product, longer, captured, () -> rewritten(pipeline), strongZeros);
  }

  private Circuit read(Pipeline pipeline, Function<ProofNet, Circuit> reading) {
    try {
      return reading.apply(rewritten(pipeline));
    } catch (SourceException | LimitReached e) {
      throw new IllegalStateException("this derivative is too large: " + e.getMessage(), e);
    }
  }

  private ProofNet rewritten(Pipeline pipeline) {
    Run run = new Run().ignoringInterrupts();
    ProofNet proof = pipeline.rewriteUnseen(primalNet(), run);
    if (strongZeros) {
      StrongZeros.apply(proof.net(), run);
    }
    return proof;
  }

  private ProofNet primalNet() {
    List<String> all = new ArrayList<>(names);
    all.addAll(numbered("outer", captured.size()));
    return NetWriter.write(circuit, all);
  }

  private static List<String> numbered(String prefix, int count) {
    List<String> numbered = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      numbered.add(prefix + i);
    }
    return numbered;
  }

  private static Circuit withOutputs(Circuit circuit) {
    if (circuit.outputs() == 0) {
      throw new IllegalArgumentException("a function must give at least one real");
    }
    return circuit;
  }

  private void requireScalar(String method) {
    if (outputs() != 1) {
      throw new IllegalStateException(
          method + " needs a function with one output, not " + outputs());
    }
  }

  private void requireInputs() {
    if (inputs() == 0) {
      throw new IllegalStateException("a function with no inputs has no partial derivatives");
    }
  }

  static void requireLength(String what, int length, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          what + " must have length " + expected + ", not " + length);
    }
  }
}
