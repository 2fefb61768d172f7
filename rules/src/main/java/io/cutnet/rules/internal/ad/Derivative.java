package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Boxes;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Agents;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Wires;
import io.cutnet.rules.internal.readback.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;

/**
 * A net of type {@code !E ⊗ §(L ⊸ H)}, ready to be reduced at any number of points, from any
 * thread. Each reduction gives the value and applies the linear map once.
 */
public final class Derivative {
  /** The most entries that a Jacobian may have. */
  private static final long MOST_ENTRIES = 100_000_000;

  private final ProofNet proof;
  private final boolean reverse;
  private final boolean literal;
  private final Type.Arrow map;
  private final RuleSet rules = ProofRules.all();

  /**
   * Takes over a flat net of that type, which must not change afterwards.
   *
   * @param reverse whether its map is transposed, so that it takes a cotangent of the value
   * @param literal whether the zeros of a basis vector are numerals
   */
  public Derivative(ProofNet proof, boolean reverse, boolean literal) {
    this.proof = proof;
    this.reverse = reverse;
    this.literal = literal;
    this.map = Tangents.mapOf(proof, "a derivative");
  }

  /**
   * Rewrites the net of a well-typed primal program. It is labelled if the run is observed.
   *
   * @throws SourceException an input error that says what is not primal
   */
  public static Derivative of(Program program, Pipeline pipeline, boolean literal, Run run) {
    ProofNet primal = run.isObserved() ? ProofNet.labelled(program) : ProofNet.of(program);
    ProofNet proof = NetStage.applyAll(pipeline.stages(literal), primal, literal, run);
    return new Derivative(proof, pipeline.isReverse(), literal);
  }

  /** Rewrites its net so that an exact 0 times ∞ or NaN is 0. Call it before any other use. */
  public void strengthenZeros(Run run) {
    StrongZeros.apply(proof.net(), run);
  }

  /** The rewritten net, with its inputs free. It must not be changed. */
  public ProofNet proof() {
    return proof;
  }

  /** The value and all the derivatives at a point, by one reduction for each basis vector. */
  public Gradient at(double[] point, Run run) {
    return evaluate(point, run, false);
  }

  /** The pair of the value at a point and the image of one vector under the linear map. */
  public Value.Pair apply(double[] point, double[] vector, Run run) {
    if (vector.length != map.domain().workload()) {
      throw new IllegalArgumentException(
          "the vector must have " + map.domain().workload() + " numbers");
    }
    return reduce(close(proof.copy(), point, i -> vector[i], true), run);
  }

  /** The number of reductions that all the derivatives take. The value alone takes one. */
  int passes() {
    return (int) Math.max(1, map.domain().workload());
  }

  /** The closed net of one of those reductions, which may be made of the net itself. */
  ProofNet pass(int index, double[] point, boolean inPlace) {
    return close(inPlace ? proof : proof.copy(), point, i -> i == index ? 1 : 0, literal);
  }

  Gradient evaluate(double[] point, Run run, boolean lastUse) {
    int taken = (int) map.domain().workload();
    int given = (int) map.codomain().workload();
    if ((long) taken * given > MOST_ENTRIES) {
      throw new SourceException(
          SourceException.Kind.LIMIT, "the Jacobian has more than " + MOST_ENTRIES + " entries");
    }
    double[][] jacobian = reverse ? new double[taken][given] : new double[given][taken];
    long flops = Family.FLOP.count(run);
    Value value = new Value.Empty();
    for (int i = 0; i < passes(); i++) {
      Value.Pair pair = reduce(pass(i, point, lastUse && i == passes() - 1), run);
      value = pair.left();
      double[] image = pair.right().numbers();
      for (int k = 0; i < taken && k < given; k++) {
        jacobian[reverse ? i : k][reverse ? k : i] = image[k];
      }
    }
    return new Gradient(value, names(), jacobian, Family.FLOP.count(run) - flops);
  }

  /** {@code S ⟶ let (v, §f) = S in (v, f vector)}, at a point. */
  private ProofNet close(
      ProofNet open, double[] point, IntToDoubleFunction vector, boolean numerals) {
    ProofNet closed = open.supply(point);
    Net net = closed.net();
    int root = Boxes.ROOT;
    Tone tone = reverse ? Tone.TRANSPOSED : Tone.TANGENT;
    int both = Wires.consume(net, Agents.MATCH_TENSOR, root, Tone.PRIMAL, closed.source());
    int apply =
        Wires.consume(
            net, Agents.APPLY, root, tone, Tangents.affine(net, net.port(both, 2), root, tone));
    int[] next = {0};
    IntSupplier reals =
        () -> {
          double entry = vector.applyAsDouble(next[0]++);
          return entry == 0
              ? Tangents.zero(net, numerals, root, tone)
              : Wires.number(net, entry, root, tone);
        };
    Wires.fill(net, net.port(apply, 1), map.domain(), root, tone, reals);
    net.link(
        net.port(closed.result(), 0),
        Wires.construct(
            net, Agents.TENSOR, root, Tone.PRIMAL, net.port(both, 1), net.port(apply, 2)));
    return closed;
  }

  private Value.Pair reduce(ProofNet closed, Run run) {
    run.stage(closed.net(), "reduce");
    Reducer.reduce(closed.net(), rules, run);
    return (Value.Pair) Values.value(closed).orElseThrow();
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    for (ProofNet.Input input : proof.inputs()) {
      Type tangent = Tangents.of(input.type());
      for (int i = 1; i <= tangent.workload(); i++) {
        names.add(tangent == Type.Atom.REAL ? input.name() : input.name() + "." + i);
      }
    }
    return names;
  }
}
