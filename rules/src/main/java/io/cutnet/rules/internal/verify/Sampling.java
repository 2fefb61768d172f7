package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.run.Observer;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Derivative;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.readback.Values;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The points and vectors that one program is checked at, all from a seed. */
final class Sampling {
  /** How far a derivative may be from a central difference at a {@link #regularPoint}. */
  static final double TRUNCATION = 1e-5;

  private static final double STEP = 1e-5;
  private static final int ATTEMPTS = 200;

  /** The ranges that points are drawn from in turn, so that some point is in any usual domain. */
  private static final double[][] RANGES = {{-2, 2}, {0, 1}, {0, 4}, {1, 20}};

  private final long seed;

  Sampling(long seed) {
    this.seed = seed;
  }

  /** The linear map in the type {@code !E ⊗ §(L ⊸ H)}. */
  static Type.Arrow map(Type mixed) {
    return (Type.Arrow) ((Type.With) ((Type.Tensor) mixed).right()).right();
  }

  /** Leaves a statement unchecked unless numerals can be bound to the inputs of a program. */
  static void requireRealInputs(Program program) {
    try {
      Inputs.names(program);
    } catch (SourceException e) {
      throw new Unchecked("an input is not a real");
    }
  }

  /** The tangent, or the cotangent, of a dimension. */
  double[] vector(long dimension, boolean cotangent) {
    return new SplittableRandom(cotangent ? ~seed : seed).doubles(dimension, -1, 1).toArray();
  }

  /** Reduces the net of a program with a linear map, at a point and that vector. */
  Image image(ProofNet proof, double[] point, boolean transposed, Run run) {
    Type domain = map(new WireTypes(proof).of(proof.source())).domain();
    double[] vector = vector(domain.workload(), transposed);
    double[] reals = new Derivative(proof, transposed, true).apply(point, vector, run).numbers();
    return new Image(vector, reals, Family.FLOP.count(run));
  }

  /** The reals of a program of ground type at a point, from its net. */
  static double[] value(ProofNet proof, double[] point, Run run) {
    ProofNet closed = proof.supply(point);
    Reducer.reduce(closed.net(), ProofRules.all(), run);
    return Values.value(closed).orElseThrow().numbers();
  }

  /** The value of a primal program, then its central difference along the tangent. */
  double[] differences(Program primal, double[] point) {
    return differences(ProofNet.of(primal), point, STEP);
  }

  private double[] differences(ProofNet primal, double[] point, double step) {
    double[] direction = vector(point.length, false);
    double[][] values = new double[3][];
    for (int side = -1; side <= 1; side++) {
      double[] moved = point.clone();
      for (int i = 0; i < moved.length; i++) {
        moved[i] += side * step * direction[i];
      }
      values[side + 1] = value(primal.copy(), moved, Subject.run());
    }
    int count = values[1].length;
    double[] reals = Arrays.copyOf(values[1], 2 * count);
    for (int i = 0; i < count; i++) {
      reals[count + i] = (values[2][i] - values[0][i]) / (2 * step);
    }
    return reals;
  }

  /**
   * A point where doubles behave as the reals of the theorems do: every number on the way is
   * finite, partials included, and the differences of a primal program have converged.
   */
  double[] regularPoint(Program program) {
    ProofNet proof = ProofNet.of(program);
    long dimension = 0;
    for (ProofNet.Input input : proof.inputs()) {
      if (!input.type().isGround()) {
        throw new Unchecked("an input is a function");
      }
      dimension += SequenceTypes.tangent(input.type()).workload();
    }
    boolean primal = new WireTypes(proof).of(proof.source()).isGround();
    ProofNet mixed = primal ? NetStage.FORWARD.apply(proof.copy(), true, Subject.run()) : proof;
    SplittableRandom random = new SplittableRandom(seed).split();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double[] range = RANGES[attempt % RANGES.length];
      double[] point = random.doubles(dimension, range[0], range[1]).toArray();
      if (isFinite(mixed, point) && (!primal || converges(proof, point))) {
        return point;
      }
    }
    throw new Unchecked("found no point where every operation is finite and smooth");
  }

  private boolean isFinite(ProofNet mixed, double[] point) {
    boolean[] finite = {true};
    Observer watcher =
        (net, rule, node, other) ->
            finite[0] &= net.agent(other) != Agent.REAL || Double.isFinite(net.real(other));
    double[] reals = image(mixed, point, false, Subject.run().observedBy(watcher)).reals();
    return finite[0] && Arrays.stream(reals).allMatch(Double::isFinite);
  }

  private boolean converges(ProofNet primal, double[] point) {
    double[] coarse = differences(primal, point, 3 * STEP);
    return Arrays.stream(coarse).allMatch(Double::isFinite)
        && Sides.close(differences(primal, point, STEP), coarse, TRUNCATION / 100).holds();
  }
}
