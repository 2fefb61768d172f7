package io.cutnet.engine.internal;

import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.engine.internal.step.Stepper;

/**
 * Reduces a net in place until no rule applies. Both methods throw {@link
 * io.cutnet.engine.internal.net.LimitReached} and {@link
 * io.cutnet.engine.internal.rule.RuleFailure}; the counts so far are then in the run.
 */
public final class Reducer {
  private Reducer() {}

  /**
   * Reduces outside closed boxes. Once a net has no closed box, a long reduction moves to compiled
   * rules. Free nodes keep their numbers and labels through that; other nodes are made anew,
   * without notes, labels or boxes.
   */
  public static void reduce(Net net, RuleSet rules, Run run) {
    step(net, rules, run, false, Long.MAX_VALUE);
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
