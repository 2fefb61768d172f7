package io.cutnet.rules.internal.verify;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Derivative;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.WireTypes;
import io.cutnet.rules.internal.readback.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** The points and vectors that one program is checked at, all from a seed. */
final class Sampling {
  /** How far a derivative may be from a central difference at a {@link RegularPoint}. */
  static final double TRUNCATION = 1e-5;

  static final double STEP = 1e-5;

  private final long seed;

  Sampling(long seed) {
    this.seed = seed;
  }

  /** The linear map in the type {@code !E ⊗ §(L ⊸ H)}. */
  static Type.Arrow map(Type mixed) {
    return (Type.Arrow) ((Type.With) ((Type.Tensor) mixed).right()).right();
  }

  /** The source of the points to try. */
  SplittableRandom points() {
    return new SplittableRandom(seed).split();
  }

  /** The closed program that binds the reals of the inputs, from left to right, to these. */
  static Program bind(Program program, DoubleStream point) {
    PrimitiveIterator.OfDouble reals = point.iterator();
    List<Term> values = new ArrayList<>();
    for (Program.Assumption input : program.context()) {
      values.add(literal(input.type(), reals).run());
    }
    Term closed = program.term();
    for (int i = values.size() - 1; i >= 0; i--) {
      closed = Term.let(program.context().get(i).pattern(), values.get(i), closed);
    }
    return new Program(List.of(), closed, program.source());
  }

  private static Trampoline<Term> literal(Type type, PrimitiveIterator.OfDouble reals) {
    return Trampoline.defer(
        () -> {
          if (type instanceof Type.Arrow) {
            throw new Unchecked("an input is a function");
          } else if (type instanceof Type.Bang bang) {
            return literal(bang.body(), reals).map(Term::bang);
          } else if (type instanceof Type.Tensor pair) {
            return literal(pair.left(), reals)
                .and(literal(pair.right(), reals), (a, b) -> new Term.Tensor(a, b, Source.NOWHERE));
          } else if (type instanceof Type.With pair) {
            return literal(pair.left(), reals)
                .and(literal(pair.right(), reals), (a, b) -> new Term.With(a, b, Source.NOWHERE));
          } else if (type.equals(Type.REAL)) {
            return Trampoline.done(Term.numeral(reals.nextDouble()));
          }
          return Trampoline.done(type.equals(Type.ONE) ? Term.UNIT : new Term.Top(Source.NOWHERE));
        });
  }

  /** The program at a point that need not be regular. */
  Program bindAnywhere(Program program) {
    return bind(program, new SplittableRandom(seed).doubles(-1, 1));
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
    ProofNet proof = ProofNet.of(primal);
    return differences(moved -> value(proof.copy(), moved, Subject.run()), point, STEP);
  }

  double[] differences(UnaryOperator<double[]> primal, double[] point, double step) {
    double[] direction = vector(point.length, false);
    double[][] values = new double[3][];
    for (int side = -1; side <= 1; side++) {
      double[] moved = point.clone();
      for (int i = 0; i < moved.length; i++) {
        moved[i] += side * step * direction[i];
      }
      values[side + 1] = primal.apply(moved);
    }
    int count = values[1].length;
    double[] reals = Arrays.copyOf(values[1], 2 * count);
    for (int i = 0; i < count; i++) {
      reals[count + i] = (values[2][i] - values[0][i]) / (2 * step);
    }
    return reals;
  }
}
