package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Semantics;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.engine.internal.run.Observer;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds a point where doubles behave as the reals of the theorems do: every operation and each of
 * its partials is finite, and the differences of a primal program have converged. Only the program
 * as given is evaluated, since a faulty transformation would steer away from its own faults.
 */
final class RegularPoint {
  private static final int ATTEMPTS = 200;

  /** The ranges that points are drawn from in turn, so that some point is in any usual domain. */
  private static final double[][] RANGES = {{-2, 2}, {0, 1}, {0, 4}, {1, 20}};

  private final Sampling sampling;

  /** Whether every call so far at the point being tried was finite. */
  private boolean finite;

  private RegularPoint(Sampling sampling) {
    this.sampling = sampling;
  }

  static double[] of(Stage stage, Sampling sampling) {
    RegularPoint search = new RegularPoint(sampling);
    return stage instanceof Stage.Linear linear
        ? search.of(linear.core())
        : search.of((Stage.Lambda) stage);
  }

  private double[] of(Core core) {
    long dimension = core.program().primals().stream().mapToLong(in -> in.type().workload()).sum();
    double[] tangent = sampling.vector(Subject.domain(core).workload(), false);
    return search(
        dimension,
        core.purelyPrimal(),
        point -> {
          Semantics.Result result = Semantics.evaluate(core, point, tangent, this::note);
          return Stream.concat(result.primal().stream(), result.tangent().stream())
              .mapToDouble(Double::doubleValue)
              .toArray();
        });
  }

  private double[] of(Stage.Lambda term) {
    ProofNet proof = ProofNet.of(term.program());
    long dimension = 0;
    for (ProofNet.Input input : proof.inputs()) {
      if (!input.type().isGround()) {
        throw new Unchecked("an input is a function");
      }
      dimension += SequenceTypes.tangent(input.type()).workload();
    }
    Observer watcher =
        (net, rule, node, other) -> {
          if (Family.of(rule) == Family.FLOP) {
            Operation operation = Operation.of(net, node);
            note(operation.primitive(), operation.operands(net, node));
          }
        };
    boolean primal = term.typing().type().isGround();
    return search(
        dimension,
        primal,
        point -> {
          Run run = Subject.run().observedBy(watcher);
          return primal
              ? Sampling.value(proof.copy(), point, run)
              : sampling.image(proof, point, false, run).reals();
        });
  }

  private void note(Primitive primitive, double[] arguments) {
    finite &= Double.isFinite(primitive.apply(arguments));
    for (int i = 0; i < arguments.length; i++) {
      finite &= Double.isFinite(primitive.derivative(i).apply(arguments));
    }
  }

  private double[] search(long dimension, boolean primal, UnaryOperator<double[]> program) {
    SplittableRandom random = sampling.points();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double[] range = RANGES[attempt % RANGES.length];
      double[] point = random.doubles(dimension, range[0], range[1]).toArray();
      finite = true;
      double[] reals = program.apply(point);
      if (finite && allFinite(reals) && (!primal || converges(program, point))) {
        return point;
      }
    }
    throw new Unchecked("found no point where every operation is finite and smooth");
  }

  private boolean converges(UnaryOperator<double[]> primal, double[] point) {
    double[] coarse = sampling.differences(primal, point, 3 * Sampling.STEP);
    double[] fine = sampling.differences(primal, point, Sampling.STEP);
    return allFinite(coarse) && Sides.close(fine, coarse, Sampling.TRUNCATION / 100).holds();
  }

  private static boolean allFinite(double[] reals) {
    return Arrays.stream(reals).allMatch(Double::isFinite);
  }
}
