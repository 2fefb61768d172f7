package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.autodiff.DataSum;
import io.cutnet.autodiff.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.hipparchus.special.Gamma;

/**
 * {@code gmm}: the log posterior of a Gaussian mixture with a Wishart prior. The parameters are
 * alpha, mu, q and l, one after the other, and each observation is a row.
 */
final class GaussianMixture {
  private final int dimension;
  private final int components;
  private final int observations;
  private final int freedom;
  private final double gamma;

  /** The number of entries below the diagonal. */
  private final int triangle;

  private GaussianMixture(Fields input) {
    dimension = input.count("d", 1);
    components = input.count("k", 1);
    observations = input.count("n", 1);
    freedom = input.count("m", 0);
    gamma = input.number("gamma");
    SizeLimit.require(2.0 * components * dimension * (dimension + 5.0));
    triangle = dimension * (dimension - 1) / 2;
  }

  static Supplier<Object> prepare(Fields input, boolean gradient, int threads) {
    GaussianMixture model = new GaussianMixture(input);
    double[] rows = input.matrix("x", model.observations, model.dimension);
    double[] parameters =
        Tasks.joined(
            input.vector("alpha", model.components),
            input.matrix("mu", model.components, model.dimension),
            input.matrix("q", model.components, model.dimension),
            input.matrix("l", model.components, model.triangle));
    DataSum posterior =
        DataSum.of(parameters.length, model.dimension, model::observation)
            .then((p, sum) -> sum.sub(model.normaliser(p)).add(model.prior(p)))
            .withThreads(threads);
    if (!gradient) {
      return () -> posterior.value(parameters, rows);
    }
    double[] partials = new double[parameters.length];
    return () -> {
      posterior.valueAndGrad(parameters, rows, partials);
      return model.named(partials);
    };
  }

  private int mean(int component) {
    return components + component * dimension;
  }

  private int logDiagonal(int component) {
    return mean(components) + component * dimension;
  }

  private int lower(int component) {
    return logDiagonal(components) + component * triangle;
  }

  private Real observation(Real[] p, Real[] x) {
    Real[] scores = new Real[components];
    for (int k = 0; k < components; k++) {
      Real[] centred = new Real[dimension];
      Real[] image = new Real[dimension];
      for (int i = 0; i < dimension; i++) {
        centred[i] = x[i].sub(p[mean(k) + i]);
        image[i] = p[logDiagonal(k) + i].exp().mul(centred[i]);
      }
      int entry = lower(k);
      for (int column = 0; column < dimension; column++) {
        for (int i = column + 1; i < dimension; i++) {
          image[i] = image[i].add(p[entry++].mul(centred[column]));
        }
      }
      Real logDeterminant = Real.sum(Arrays.copyOfRange(p, logDiagonal(k), logDiagonal(k + 1)));
      scores[k] = p[k].add(logDeterminant).sub(squaredNorm(image).div(2));
    }
    return LogSumExp.of(scores);
  }

  private Real normaliser(Real[] p) {
    return LogSumExp.of(Arrays.copyOf(p, components))
        .add(dimension * Math.log(2 * Math.PI) / 2)
        .mul(observations);
  }

  private Real prior(Real[] p) {
    double degrees = dimension + 1.0 + freedom;
    double constant =
        degrees * dimension * Math.log(gamma / Math.sqrt(2)) - triangle * Math.log(Math.PI) / 2;
    for (int i = 0; i < dimension; i++) {
      constant -= Gamma.logGamma((degrees - i) / 2);
    }
    Real[] entries = Arrays.copyOfRange(p, logDiagonal(0), p.length);
    Real logDeterminants = Real.sum(Arrays.copyOf(entries, components * dimension));
    for (int i = 0; i < components * dimension; i++) {
      entries[i] = entries[i].exp();
    }
    return logDeterminants
        .mul(freedom)
        .sub(squaredNorm(entries).mul(gamma * gamma / 2))
        .add(components * constant);
  }

  private static Real squaredNorm(Real[] vector) {
    return Real.sum(Arrays.stream(vector).map(entry -> entry.pow(2)).toArray(Real[]::new));
  }

  private Map<String, Object> named(double[] partials) {
    return Map.of(
        "alpha", Arrays.copyOf(partials, components),
        "mu", rows(partials, this::mean),
        "q", rows(partials, this::logDiagonal),
        "l", rows(partials, this::lower));
  }

  private List<double[]> rows(double[] partials, IntUnaryOperator start) {
    List<double[]> rows = new ArrayList<>();
    for (int k = 0; k < components; k++) {
      rows.add(Arrays.copyOfRange(partials, start.applyAsInt(k), start.applyAsInt(k + 1)));
    }
    return rows;
  }
}
