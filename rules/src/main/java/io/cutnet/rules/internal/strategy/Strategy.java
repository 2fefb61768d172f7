package io.cutnet.rules.internal.strategy;

import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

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
  RANDOM,
  /** The redexes of the language's default, all that are available at once, round after round. */
  ROUNDS;

  /** Those that a comparison of terms has rows for. Each row gives its rounds as well. */
  static final List<Strategy> OF_TERMS = List.of(SAFE, NAME, NEED, FULL, RANDOM);

  /** Its name on the command line and in tables. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The order of firing. Only the stepper keeps to one that is not {@link Order#ANY}. */
  public Order order() {
    return this == RANDOM ? Order.RANDOM : this == ROUNDS ? Order.ROUNDS : Order.ANY;
  }

  /** The run, in the order that this strategy wants unless it has one of its own. */
  Run schedule(Run run) {
    return run.order() == Order.ANY ? run.in(order()) : run;
  }

  /** A rule file has no λ to wait under, so only {@link #NEED} rewrites less than everything. */
  public Session session(Program ruleFile, Run run, Consumer<String> lines) {
    Session.Strategy pairs = this == NEED ? Session.Strategy.WEAK : Session.Strategy.ALL;
    return new Session(ruleFile, schedule(run), pairs, lines);
  }
}
