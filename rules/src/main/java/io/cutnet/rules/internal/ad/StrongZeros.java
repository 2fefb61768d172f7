package io.cutnet.rules.internal.ad;

import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.RuleName;

/**
 * {@code w *. u ⟶ w *₀ u}, in which an exact 0 times ∞ or NaN is 0. Only linear products change, so
 * the value of the program does not.
 */
public final class StrongZeros {
  private StrongZeros() {}

  /** Rewrites the flat net of a derivative, from any pipeline. */
  public static void apply(Net net, Run run) {
    for (int node = 0; node < net.nodeLimit(); node++) {
      if (net.isLive(node)
          && net.agent(node).meaning() instanceof Operation product
          && product.isScale()) {
        RuleName.ZERO_STRONG.fire(run, net, node);
        net.replace(node, product.strong().agent());
      }
    }
  }
}
