package io.cutnet.rules.internal.verify;

import static io.cutnet.rules.internal.verify.Sides.atMost;
import static io.cutnet.rules.internal.verify.Sides.equal;
import static io.cutnet.rules.internal.verify.Sides.safe;
import static io.cutnet.rules.internal.verify.Sides.sameType;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Form;
import io.cutnet.calculus.internal.linear.SequenceTypes;
import io.cutnet.calculus.internal.paper.Forward;
import io.cutnet.calculus.internal.paper.Fragment;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.Step;
import io.cutnet.calculus.internal.reference.Reducer.Outcome;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.rules.internal.strategy.Primal;
import io.cutnet.rules.internal.verify.Subject.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The paper's statements that apply to one program, in the form that holds, and the squares of the
 * diagram that it lies on. Nothing is computed until one is asked for.
 */
final class Statements {
  /** The two ways round a square. */
  record Ways(Place one, Place other) {}

  private static final List<Via> ON_NETS = List.of(Via.TF, Via.TUF, Via.FORWARD);
  private static final List<Via> FROM_TREES = List.of(Via.JAX, Via.DUAL);

  private final Subject subject;
  private final boolean thorough;
  private final Map<String, Supplier<Sides>> claims = new LinkedHashMap<>();
  private final Map<String, Ways> squares = new LinkedHashMap<>();

  /**
   * Lists them.
   *
   * @param thorough whether to add what costs several times all the rest: reduction by
   *     substitution, δ of what F-Jax gives, and the pipelines that start on trees
   */
  Statements(Subject subject, boolean thorough) {
    this.thorough = thorough;
    this.subject = subject;
    Place start = subject.start();
    if (start.stage() instanceof Stage.Lambda) {
      lambda(start);
    } else if (start.core().purelyPrimal()) {
      formula(start);
    } else if (hasConditional(start.core())) {
      throw new SourceException(SourceException.Kind.INPUT, Core.NO_CONDITIONAL);
    } else {
      Place mixed = start.then(Step.DELTA);
      linear(start, mixed);
      mixed(mixed, mixed, true);
    }
  }

  Map<String, Supplier<Sides>> claims() {
    return claims;
  }

  Map<String, Ways> squares() {
    return squares;
  }

  private static boolean hasConditional(Core core) {
    return core.body()
        .<Boolean>fold((node, parts) -> node.form() == Form.Operator.IF || parts.contains(true));
  }

  private void lambda(Place term) {
    Fragment.Sort sort = Subject.sort(term.program());
    if (term.type().isGround() && takesForward(term)) {
      primal(term, sort == Fragment.Sort.PRIMAL);
    } else if (sort == Fragment.Sort.MIXED) {
      mixed(term, term, term.typing().safe());
    } else {
      reduction(() -> subject.sampling().bindAnywhere(term.program()));
    }
  }

  private static boolean takesForward(Place term) {
    try {
      NetStage.FORWARD.apply(term.net(), true, Subject.run());
      return true;
    } catch (SourceException e) {
      return false;
    }
  }

  private void formula(Place formula) {
    Place primal = formula.then(Step.DELTA_B);
    claims.put("δᴮ of a formula: typing", () -> sameType(primal.type(), valueType(formula.core())));
    claims.put(
        "δᴮ of a formula: soundness",
        () ->
            Sides.close(
                Sampling.value(primal.net(), subject.point(), Subject.run()),
                formula.pushed().reals()));
    claims.put("δᴮ of a formula: safety", () -> safe(primal.typing()));
    claims.put("δᴮ of a formula: workload", () -> atMost(primal.workload(), formula.workload()));
    if (hasConditional(formula.core())) {
      primal(primal, false);
      return;
    }
    Place jax = formula.then(Step.FORWARD_JAX);
    Place forward = primal.then(Step.FORWARD);
    claims.put("F-Jax: agrees with F", () -> jax.pushed().agreesWith(forward.pushed()));
    claims.put(
        "F-Jax: workload",
        () -> equal(jax.workload(), forward.workload() + formula.workload() - primal.workload()));
    squares.put("δ F-Jax = F δᴮ", new Ways(jax.then(Step.DELTA), forward));
    linear(jax, forward);
    primal(primal, true);
    squares.put(
        "δ T-Jax U-Jax F-Jax = T U F δᴮ",
        new Ways(
            jax.then(Step.UNZIP_JAX).then(Step.TRANSPOSE_JAX).then(Step.DELTA),
            forward.then(Step.UNZIP).then(Step.TRANSPOSE)));
  }

  /** The statements on a program of Linear A, and on a mixed term that stands for the same. */
  private void linear(Place source, Place mixed) {
    Place unzipped = source.then(Step.UNZIP_JAX);
    Place transposed = unzipped.then(Step.TRANSPOSE_JAX);
    Place translated = source.then(Step.DELTA);
    if (thorough || translated == mixed) {
      translation("δ", source, translated);
      translation("δᴮ", unzipped, unzipped.then(Step.DELTA_B));
    }
    claims.put("U-Jax: soundness", () -> unzipped.pushed().agreesWith(source.pushed()));
    claims.put("U-Jax: workload", () -> equal(unzipped.workload(), source.workload()));
    claims.put("T-Jax: soundness", () -> source.pushed().isAdjointTo(transposed.pulled()));
    claims.put("T-Jax: workload", () -> amortised(transposed, source, mixedType(source.core())));
    claims.put(
        "U: agrees with U-Jax",
        () -> mixed.then(Step.UNZIP).pushed().agreesWith(unzipped.pushed()));
    claims.put(
        "T: agrees with T-Jax",
        () -> mixed.then(Step.UNZIP).then(Step.TRANSPOSE).pulled().agreesWith(transposed.pulled()));
    Place middle = unzipped.then(Step.DELTA);
    squares.put("δ U-Jax = U δ", new Ways(middle, translated.then(Step.UNZIP)));
    squares.put(
        "δ T-Jax = T δ", new Ways(transposed.then(Step.DELTA), middle.then(Step.TRANSPOSE)));
  }

  private void translation(String name, Place source, Place image) {
    claims.put(name + ": typing", () -> sameType(image.type(), mixedType(source.core())));
    claims.put(name + ": soundness", () -> image.pushed().agreesWith(source.pushed()));
    claims.put(name + ": safety", () -> safe(image.typing()));
    claims.put(name + ": workload", () -> atMost(image.workload(), source.workload()));
  }

  /** The trees take only the paper's fragment. The net takes {@code if} and functions too. */
  private void primal(Place primal, boolean onTrees) {
    Place net = primal.onNet(NetStage.FORWARD);
    if (!onTrees) {
      claims.put("F on the net: soundness", () -> differences(net, primal));
      netAlone(net);
      pipelines(primal, net, ON_NETS);
      reduction(() -> subject.sampling().bindAnywhere(primal.program()));
      return;
    }
    Place tree = primal.then(Step.FORWARD);
    claims.put("F: typing", () -> sameType(tree.type(), forwardType(primal)));
    claims.put("F: soundness", () -> differences(tree, primal));
    claims.put("F: safety", () -> safe(tree.typing()));
    claims.put(
        "F: workload", () -> equal(tree.workload(), Forward.predictWorkload(primal.program())));
    againstTree("F", net, tree, false);
    mixed(tree, net, true);
    pipelines(primal, tree, ON_NETS);
    if (thorough) {
      pipelines(primal, tree, FROM_TREES);
    }
  }

  /** The pipelines as {@code grad} runs them by default, against the literal F. */
  private void pipelines(Place primal, Place forward, List<Via> vias) {
    Supplier<Formula> formula =
        Subject.once(
            () ->
                subject.start().stage() instanceof Stage.Linear linear
                    ? new Formula(primal.program(), linear.core())
                    : normalised(primal.program()));
    for (Via via : vias) {
      claims.put(
          "Default " + via.text() + ": agrees with F",
          () -> Sides.close(subject.pushedBy(via, formula.get()), forward.pushed().reals()));
    }
  }

  private static Formula normalised(Program term) {
    try {
      return new Formula(Primal.of(term, Subject.run()), null);
    } catch (SourceException e) {
      throw e.kind() == SourceException.Kind.INPUT
          ? Unchecked.inapplicable("grad does not take this term")
          : e;
    }
  }

  private void netAlone(Place net) {
    Place unzipped = net.onNet(NetStage.UNZIP);
    Place transposed = net.onNet(NetStage.TRANSPOSE);
    claims.put("U on the net: soundness", () -> unzipped.pushed().agreesWith(net.pushed()));
    claims.put("T on the net: soundness", () -> net.pushed().isAdjointTo(transposed.pulled()));
    claims.put(
        "Skipping unzip on the net",
        () -> transposed.pulled().agreesWith(unzipped.onNet(NetStage.TRANSPOSE).pulled()));
  }

  /** The statements on U and T, for a term and for a net that stands for the same. */
  private void mixed(Place source, Place net, boolean isSafe) {
    Place unzipped = source.then(Step.UNZIP);
    claims.put("U: typing", () -> sameType(unzipped.type(), source.type()));
    claims.put("U: soundness", () -> unzipped.pushed().agreesWith(source.pushed()));
    if (isSafe) {
      claims.put("U: safety", () -> safe(unzipped.typing()));
      claims.put("U: workload", () -> equal(unzipped.workload(), source.workload()));
    }
    Place unzippedNet = net.onNet(NetStage.UNZIP);
    againstTree("U", unzippedNet, unzipped, false);
    claims.put(
        "U on the net: flops", () -> equal(unzippedNet.pushed().flops(), net.pushed().flops()));
    Place transposed = source.then(Step.TRANSPOSE);
    claims.put("T: typing", () -> sameType(transposed.type(), turned(source.type())));
    claims.put("T: soundness", () -> source.pushed().isAdjointTo(transposed.pulled()));
    if (isSafe) {
      claims.put("T: safety", () -> safe(transposed.typing()));
      claims.put("T: workload", () -> amortised(transposed, source, source.type()));
    }
    Place transposedNet = net.onNet(NetStage.TRANSPOSE);
    againstTree("T", transposedNet, transposed, true);
    claims.put(
        "T: agrees with the dual basis",
        () -> transposed.pulled().agreesWith(source.then(Step.DUAL).pulled()));
    Place both = unzipped.then(Step.TRANSPOSE);
    claims.put("Skipping unzip", () -> transposed.pulled().agreesWith(both.pulled()));
    claims.put(
        "T after U on the net: agrees with the tree",
        () -> unzippedNet.onNet(NetStage.TRANSPOSE).pulled().agreesWith(both.pulled()));
    claims.put(
        "Simplify: soundness",
        () -> transposedNet.onNet(NetStage.SIMPLIFY).pulled().agreesWith(transposed.pulled()));
    reduction(() -> transposed.closed(true));
    squares.put("U = identity", new Ways(unzipped, source));
    squares.put("T U = T", new Ways(both, transposed));
  }

  private void againstTree(String step, Place net, Place tree, boolean transposed) {
    claims.put(step + " on the net: typing", () -> sameType(net.type(), tree.type()));
    claims.put(
        step + " on the net: agrees with the tree",
        () ->
            transposed
                ? net.pulled().agreesWith(tree.pulled())
                : net.pushed().agreesWith(tree.pushed()));
  }

  /** Safe reduction of a closed term, on the net and by substitution. */
  private void reduction(Supplier<Program> closed) {
    Supplier<SafeReduction> net = Subject.once(() -> SafeReduction.of(closed.get()));
    claims.put("Safe reduction: flops within the workload", () -> net.get().bound());
    if (thorough) {
      Supplier<Outcome> tree = Subject.once(() -> net.get().onTree());
      claims.put(
          "Safe reduction: the net has the tree's flops", () -> net.get().flopsAgainst(tree.get()));
      claims.put(
          "Safe reduction: the net has the tree's value", () -> net.get().valueAgainst(tree.get()));
    }
  }

  private Sides differences(Place forward, Place primal) {
    double[] expected = subject.sampling().differences(primal.program(), subject.point());
    return Sides.close(forward.pushed().reals(), expected, Sampling.TRUNCATION);
  }

  /** W(T S) + W(L) ≤ W(S) + W(H), for a map L ⊸ H. */
  private static Sides amortised(Place transposed, Place source, Type mixed) {
    Type.Arrow map = Sampling.map(mixed);
    return atMost(
        transposed.workload() + map.domain().workload(),
        source.workload() + map.codomain().workload());
  }

  private static Type valueType(Core core) {
    return new Type.Bang(SequenceTypes.primal(core.primalType()));
  }

  private static Type mixedType(Core core) {
    return mixedType(
        valueType(core), Subject.domain(core), SequenceTypes.tangent(core.tangentType()));
  }

  private static Type mixedType(Type value, Type domain, Type codomain) {
    return new Type.Tensor(value, new Type.With(Type.ONE, new Type.Arrow(domain, codomain)));
  }

  private static Type forwardType(Place primal) {
    List<Type> inputs =
        primal.program().context().stream().map(in -> SequenceTypes.tangent(in.type())).toList();
    return mixedType(primal.type(), Type.with(inputs), SequenceTypes.tangent(primal.type()));
  }

  private static Type turned(Type mixed) {
    Type.Arrow map = Sampling.map(mixed);
    return mixedType(((Type.Tensor) mixed).left(), map.codomain(), map.domain());
  }
}
