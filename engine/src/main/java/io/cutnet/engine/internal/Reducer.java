package io.cutnet.engine.internal;

import io.cutnet.engine.internal.compile.RuleCompiler;
import io.cutnet.engine.internal.heap.Machine;
import io.cutnet.engine.internal.heap.Program;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Trees;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.engine.internal.step.Stepper;

/**
 * Reduces a net in place until no rule applies. All methods throw {@link
 * io.cutnet.engine.internal.net.LimitReached} and {@link
 * io.cutnet.engine.internal.rule.RuleFailure}; the counts so far are then in the run.
 */
public final class Reducer {
  private static final long REWRITES_WORTH_COMPILING = 1_000;
  private static final long REWRITES_WORTH_LOADING = 100;
  private static final long REWRITES_WORTH_A_NODE = 2;

  private Reducer() {}

  /**
   * Reduces outside closed boxes. Once a net has no closed box, a long reduction moves to compiled
   * rules. Free nodes keep their numbers and labels through that; other nodes are made anew,
   * without notes, labels or boxes.
   */
  public static void reduce(Net net, RuleSet rules, Run run) {
    reduce(net, rules, run, true);
  }

  private static Trees reduce(Net net, RuleSet rules, Run run, boolean restore) {
    if (run.path() == Run.Path.STEPPER || run.order() != Order.ANY || run.isObserved()) {
      step(net, rules, run, false, Long.MAX_VALUE);
      return Trees.of(net);
    }
    long stint = 0;
    if (run.path() == Run.Path.AUTOMATIC) {
      stint =
          (rules.compiled() == null ? REWRITES_WORTH_COMPILING : REWRITES_WORTH_LOADING)
              + REWRITES_WORTH_A_NODE * net.size();
    }
    long before = run.rewrites();
    boolean reduced;
    try {
      reduced = step(net, rules, run, false, stint);
    } finally {
      run.addWarmUp(run.rewrites() - before);
    }
    // The stint grows, so a net that keeps coming back spends little of its time on the way.
    for (; !reduced; reduced = step(net, rules, run, false, stint)) {
      Program program = RuleCompiler.programFor(net, rules);
      Trees result = program == null ? null : Machine.reduce(net, program, run, restore);
      if (result != null) {
        return result;
      }
      stint = 2 * stint + net.size() + 1;
    }
    return Trees.of(net);
  }

  /** As {@link #reduce}, where the result is only to be read. The net is used up. */
  public static Trees result(Net net, RuleSet rules, Run run) {
    return reduce(net, rules, run, false);
  }

  /** Reduces inside closed boxes too. */
  public static void normalise(Net net, RuleSet rules, Run run) {
    step(net, rules, run, true, Long.MAX_VALUE);
  }

  /** Makes at most this many rewrites on the stepper, and says whether the net is then reduced. */
  private static boolean step(Net net, RuleSet rules, Run run, boolean strong, long most) {
    try (Stepper stepper = new Stepper(net, rules, run, strong)) {
      for (long i = 0; i < most; i++) {
        if (!stepper.step()) {
          return true;
        }
      }
      return false;
    }
  }
}
