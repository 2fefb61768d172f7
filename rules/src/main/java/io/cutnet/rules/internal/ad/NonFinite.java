package io.cutnet.rules.internal.ad;

import io.cutnet.calculus.internal.syntax.Numerals;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Observer;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.proof.Role;
import io.cutnet.rules.internal.proof.RuleName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the operation that first made a result infinite or NaN, by watching another reduction. It
 * follows such numbers from node to node, so one that is erased on the way is never blamed.
 */
public final class NonFinite implements Observer {
  /** An operation that gave a number that is not finite from operands that are. */
  public record Origin(String operation, List<Double> operands, double result) {
    /** As in {@code sqrt(-1) = NaN}. */
    @Override
    public String toString() {
      List<String> shown = new ArrayList<>();
      for (double operand : operands) {
        shown.add(Numerals.format(operand));
      }
      return operation + "(" + String.join(", ", shown) + ") = " + Numerals.format(result);
    }
  }

  /** By serial of a number, or of an operation that has it in hand. */
  private final IntObjectHashMap<Origin> origins = new IntObjectHashMap<>();

  /** The ports that the last rewrite gave such a number, and its origin. */
  private final IntArrayList heirs = new IntArrayList();

  private @Nullable Origin inherited;

  private NonFinite() {}

  /** The origin of the first such number in the value of a program, or else in its derivatives. */
  public static Optional<Origin> inGradient(
      Program program,
      Pipeline pipeline,
      boolean literal,
      boolean strongZeros,
      double[] point,
      Limits limits) {
    // Unsimplified, a partial still has the name of its primitive.
    ProofNet proof =
        NetStage.applyAll(pipeline.stages(true), ProofNet.of(program), literal, new Run(limits));
    Derivative derivative = new Derivative(proof, pipeline.isReverse(), literal);
    if (strongZeros) {
      derivative.strengthenZeros(new Run(limits));
    }
    Optional<Origin> origin = Optional.empty();
    for (int i = 0; origin.isEmpty() && i < derivative.passes(); i++) {
      origin = in(derivative.pass(i, point, i == derivative.passes() - 1), limits);
    }
    return origin;
  }

  /**
   * Whether strong zeros leave fewer than so many of the derivatives NaN. It says no if finding out
   * takes more than the limits allow, since the gradient itself is done.
   */
  public static boolean isMendedByStrongZeros(
      Program program,
      Pipeline pipeline,
      boolean literal,
      double[] point,
      long undefined,
      Limits limits) {
    Run run = new Run(limits);
    try {
      Derivative strong = Derivative.of(program, pipeline, literal, run);
      strong.strengthenZeros(run);
      return strong.at(point, run).undefined() < undefined;
    } catch (LimitReached e) {
      if (e.limit() == LimitReached.Limit.INTERRUPT) {
        throw e;
      }
      return false;
    }
  }

  /** Reduces a closed flat net, and gives the origin of the first such number in its result. */
  public static Optional<Origin> in(ProofNet proof, Limits limits) {
    Net net = proof.net();
    NonFinite watcher = new NonFinite();
    Reducer.reduce(net, ProofRules.all(), new Run(limits).observedBy(watcher));
    watcher.settle(net);
    IntArrayList pending = IntArrayList.newListWith(net.node(proof.source()));
    while (pending.notEmpty()) {
      int node = pending.removeAtIndex(pending.size() - 1);
      Origin origin = watcher.origins.get(net.serial(node));
      if (origin != null) {
        return Optional.of(origin);
      }
      for (int slot = net.agent(node).isClosed() ? 0 : net.agent(node).arity(); slot > 0; slot--) {
        pending.add(net.node(net.peer(node, slot)));
      }
    }
    return Optional.empty();
  }

  @Override
  public void rewriting(Net net, String rule, int node, int other) {
    settle(net);
    Origin held = origins.remove(net.serial(node));
    Origin given = origins.remove(net.serial(other));
    inherited = held != null ? held : given;
    if (Family.of(rule) == Family.FLOP) {
      inherited = flop(net, node, inherited);
    } else if (rule.equals(RuleName.ZERO_SCALE.text())) {
      inherited = null;
    }
    Role role = Role.of(net, node);
    if (inherited != null && (role == Role.COPY || role == Role.OPERATION)) {
      heirs.add(net.peer(node, 1));
      if (role == Role.COPY) {
        heirs.add(net.peer(node, 2));
      }
    }
  }

  private static @Nullable Origin flop(Net net, int node, @Nullable Origin earlier) {
    Operation operation = Operation.of(net, node);
    double[] operands = operation.operands(net, node);
    double result = operation.primitive().apply(operands);
    if (Double.isFinite(result)) {
      return null;
    } else if (earlier != null) {
      return earlier;
    }
    List<Double> boxed = new ArrayList<>();
    for (double operand : operands) {
      boxed.add(operation.isQuotient() ? 0 : boxed.size(), operand);
    }
    return new Origin(operation.agent().name(), boxed, result);
  }

  private void settle(Net net) {
    while (heirs.notEmpty()) {
      int port = heirs.removeAtIndex(heirs.size() - 1);
      origins.put(net.serial(net.node(net.peer(port))), inherited);
    }
  }
}
