package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.rule.Polarity;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;
import java.lang.reflect.Constructor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * A rule set made ready for the packed heap. Its code is compiled as the reduction reaches it.
 *
 * @param entries an {@link Entry} for the {@linkplain Word#index index} of each agent
 * @param stencils gives the code that fires a rule once, and nothing after it
 * @param nanosecondsRun tells how warm the code is
 */
public record Program(
    RuleSet rules,
    Symbols symbols,
    Polarity polarity,
    Counters counters,
    GroundValues groundValues,
    Constructor<? extends Worker> workers,
    LazyTable entries,
    Function<Rule, Stencil> stencils,
    AtomicLong nanosecondsRun) {

  /**
   * The most rewrites that compiled code makes on one unit of fuel. Strict rules have many that
   * take no code: each copy and erasure is one.
   */
  public static int burst(RuleSet rules) {
    return rules.isStrict() ? 4096 : 256;
  }

  Worker newWorker() {
    try {
      return workers.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled rules do not load", e);
    }
  }
}
