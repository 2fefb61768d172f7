package io.cutnet.autodiff;

import io.cutnet.autodiff.internal.Lazy;
import io.cutnet.autodiff.internal.circuit.Circuit;
import io.cutnet.autodiff.internal.kernel.Kernel;
import io.cutnet.autodiff.internal.kernel.Pool;
import io.cutnet.autodiff.internal.rows.RowSum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiFunction;

/**
 * The sum of a term over rows of data, as a function of parameters that all rows share. The term is
 * traced once, however many rows there are. It never changes, and any number of threads may use it.
 *
 * <pre>{@code
 * DataSum loss = DataSum.of(2, 2, (p, row) -> p[0].mul(row[0]).add(p[1]).sub(row[1]).pow(2));
 * double value = loss.valueAndGrad(parameters, rows, gradient);
 * }</pre>
 *
 * <p>Rows lie one after the other in one array. The result has the same bits on any number of
 * threads. An array of the wrong length is an {@link IllegalArgumentException}.
 */
public final class DataSum {
  private static final double[] NOTHING = {};

  /** The term, and its sums: alone, with the gradient, and with the gradient in the rows too. */
  private static final class Term {
    final RealFunction function;
    final int parameters;
    final int columns;
    final Lazy<RowSum> value;
    final Lazy<RowSum> gradient;
    final Lazy<RowSum> rowGradient;

    /** The inputs in which the derivative is 0 whatever the point. */
    final Lazy<BitSet> idle;

    Term(RealFunction function, int parameters) {
      this.function = function;
      this.parameters = parameters;
      columns = function.inputs() - parameters;
      Circuit circuit = function.closedCircuit();
      Lazy<Circuit> all = new Lazy<>(() -> function.valueAndGrad().closedCircuit());
      idle = new Lazy<>(() -> zeroPartials(all.get()));
      int totals = 1 + parameters;
      value = new Lazy<>(() -> new RowSum(circuit, parameters, 1, 1));
      gradient = new Lazy<>(() -> new RowSum(all.get().keeping(0, totals), parameters, 1, totals));
      rowGradient = new Lazy<>(() -> new RowSum(all.get(), parameters, 1, totals));
    }
  }

  private final Term term;

  /** From the parameters and the sum to the value. */
  private final RealFunction outer;

  private final Lazy<Kernel> outerValue;
  private final Lazy<Kernel> outerGradient;

  /** The outer function's image of a NaN in the sum, which is 0 if only untaken branches use it. */
  private final Lazy<Kernel> outerProbe;

  private final int threads;

  /** Room for the sums, and for the inputs and outputs of the outer function. */
  private final Pool<double[][]> pool;

  private DataSum(Term term, RealFunction outer, int threads) {
    this.term = term;
    this.outer = outer;
    this.threads = threads;
    Circuit circuit = outer.closedCircuit();
    outerValue = new Lazy<>(() -> Kernel.compile(circuit));
    outerGradient = new Lazy<>(() -> Kernel.compile(outer.valueAndGrad().closedCircuit()));
    outerProbe = new Lazy<>(() -> Kernel.compile(probe().closedCircuit()));
    pool = new Pool<>(() -> new double[3][term.parameters + 2]);
  }

  /**
   * Traces the term of one row. The sum runs on all cores.
   *
   * @param term takes the parameters and the columns of a row
   */
  public static DataSum of(int parameters, int columns, BiFunction<Real[], Real[], Real> term) {
    if (parameters < 0 || columns < 1) {
      throw new IllegalArgumentException("a sum needs 0 or more parameters and 1 or more columns");
    }
    RealFunction function =
        RealFunction.of(
            parameters + columns,
            x ->
                term.apply(
                    Arrays.copyOf(x, parameters), Arrays.copyOfRange(x, parameters, x.length)));
    return new DataSum(
        new Term(function, parameters),
        RealFunction.of(parameters + 1, x -> x[parameters]),
        Runtime.getRuntime().availableProcessors());
  }

  /**
   * Returns this with one more step after the sum, such as a logarithm or a prior.
   *
   * @param step takes the parameters and the value so far
   */
  public DataSum then(BiFunction<Real[], Real, Real> step) {
    RealFunction longer =
        RealFunction.of(
            outer.inputs(), x -> step.apply(Arrays.copyOf(x, term.parameters), outer.apply(x)[0]));
    return new DataSum(term, longer, threads);
  }

  /** Returns this on at most so many threads: the caller's, and those of the common pool. */
  public DataSum withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a sum needs at least one thread");
    }
    return new DataSum(term, outer, count);
  }

  /** Returns the term of one row, as a function of the parameters and then the columns. */
  public RealFunction term() {
    return term.function;
  }

  /** Returns the flops that each row adds to the value and the gradient in the parameters. */
  public long flopsPerRow() {
    return term.gradient.get().flopsPerRow();
  }

  /** Returns the value. */
  public double value(double[] parameters, double[] rows) {
    double[][] memory = run(term.value, outerValue, parameters, rows, NOTHING);
    double value = memory[2][0];
    pool.giveBack(memory);
    return value;
  }

  /** Returns the value, and writes its gradient in the parameters into an array. */
  public double valueAndGrad(double[] parameters, double[] rows, double[] gradient) {
    return differentiate(term.gradient, parameters, rows, gradient, NOTHING);
  }

  /** Does the same, and writes the gradient in the rows into another array of their length. */
  public double valueAndGrad(
      double[] parameters, double[] rows, double[] gradient, double[] rowGradient) {
    RealFunction.requireLength("the gradient in the rows", rowGradient.length, rows.length);
    return differentiate(term.rowGradient, parameters, rows, gradient, rowGradient);
  }

  private double differentiate(
      Lazy<RowSum> sum,
      double[] parameters,
      double[] rows,
      double[] gradient,
      double[] rowGradient) {
    RealFunction.requireLength("the gradient", gradient.length, term.parameters);
    double[][] memory = run(sum, outerGradient, parameters, rows, rowGradient);
    double[] sums = memory[0];
    double[] result = memory[2];
    double slope = result[1 + term.parameters];
    double value = result[0];
    System.arraycopy(result, 1, gradient, 0, gradient.length);
    if (slope == 0 && isUntaken(memory)) {
      Arrays.fill(rowGradient, 0);
    } else {
      BitSet idle = term.idle.get();
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] += idle.get(i) ? 0 : slope * sums[1 + i];
      }
      for (int i = 0; slope != 1 && i < rowGradient.length; i += term.columns) {
        for (int column = 0; column < term.columns; column++) {
          rowGradient[i + column] *= idle.get(term.parameters + column) ? 1 : slope;
        }
      }
    }
    pool.giveBack(memory);
    return value;
  }

  private boolean isUntaken(double[][] memory) {
    outerProbe.get().run(memory[1], memory[2]);
    return memory[2][0] == 0;
  }

  private RealFunction probe() {
    return RealFunction.of(
        outer.inputs(),
        x -> {
          RealFunction inSum =
              RealFunction.of(
                  sum -> {
                    Real[] point = x.clone();
                    point[term.parameters] = sum;
                    return outer.apply(point)[0];
                  });
          return inSum.jvp().apply(x[term.parameters], Real.of(Double.NaN))[0];
        });
  }

  private static BitSet zeroPartials(Circuit valueAndGrad) {
    BitSet zero = new BitSet();
    for (int i = 1; i < valueAndGrad.outputs(); i++) {
      int node = valueAndGrad.output(i);
      zero.set(
          i - 1, valueAndGrad.nodes().isConstant(node) && valueAndGrad.nodes().constant(node) == 0);
    }
    return zero;
  }

  private double[][] run(
      Lazy<RowSum> sum, Lazy<Kernel> last, double[] parameters, double[] rows, double[] perRow) {
    RealFunction.requireLength("the parameters", parameters.length, term.parameters);
    if (rows.length % term.columns != 0) {
      throw new IllegalArgumentException(
          rows.length + " numbers do not make rows of " + term.columns);
    }
    double[][] memory = pool.take();
    sum.get().sum(parameters, rows, threads, memory[0], perRow);
    System.arraycopy(parameters, 0, memory[1], 0, parameters.length);
    memory[1][parameters.length] = memory[0][0];
    last.get().run(memory[1], memory[2]);
    return memory;
  }
}
