package io.cutnet.calculus.internal.reference;

import io.cutnet.calculus.internal.source.Budget;
import io.cutnet.calculus.internal.term.Term;
import java.util.Optional;

/**
 * Reduction of well-typed λLL terms by plain substitution: the reference for the nets. It copies
 * the body at every β, so a chain of n lets takes time n². {@link WeakReduction} says exactly what
 * the three counted strategies evaluate.
 */
public final class Reducer {
  /** Enough for any term that substitution reduces in a few seconds. */
  public static final long DEFAULT_LIMIT = 100_000_000;

  /** An order of reduction. All but {@code FULL} need a closed term. */
  public enum Strategy {
    SAFE,
    NAME,
    NEED,
    FULL
  }

  /** The term reached, and the numeric steps taken on the way. */
  public record Outcome(Term term, long flops) {
    /** The result, if it is ground and closed. */
    public Optional<Value> value() {
      return Value.of(term);
    }
  }

  private Reducer() {}

  /** Reduces within {@link #DEFAULT_LIMIT}. */
  public static Outcome reduce(Term term, Strategy strategy) {
    return reduce(term, strategy, DEFAULT_LIMIT);
  }

  /**
   * Reduces a term. A step is a visit to one node, in evaluation or in substitution, so the limit
   * bounds both time and memory.
   *
   * @throws SourceException a limit error if the steps run out
   */
  public static Outcome reduce(Term term, Strategy strategy, long maxSteps) {
    Budget budget = new Budget(maxSteps);
    return strategy == Strategy.FULL
        ? new FullReduction(term, budget).run()
        : new WeakReduction(strategy, budget).run(term);
  }
}
