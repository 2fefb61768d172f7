package io.cutnet.rules.internal.strategy;

import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import java.util.Locale;

/** Which redexes are fired. The first three never reduce under a λ, and their flops are exact. */
public enum Strategy {
  /** Call by closed strong value: everything outside a λ is evaluated once. */
  SAFE,
  /** An argument is reduced only as far as its pattern asks; unevaluated parts are copied. */
  NAME,
  /** As {@link #NAME}, but each argument and each component is evaluated at most once. */
  NEED,
  /** To the normal form, under λ and in open terms. */
  FULL,
  /** Any redex, from the seed of the run. */
  RANDOM;

  /** Its name on the command line and in tables. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The run, in the order that this strategy wants unless it has one of its own. */
  Run schedule(Run run) {
    return this == RANDOM && run.order() == Order.ANY ? run.in(Order.RANDOM) : run;
  }
}
