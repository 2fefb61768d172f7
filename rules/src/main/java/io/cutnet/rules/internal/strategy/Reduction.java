package io.cutnet.rules.internal.strategy;

import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.lazy.Passing;
import io.cutnet.rules.internal.untyped.UntypedProgram;

/** A term and a strategy, to be run any number of times. Later runs reuse the compiled rules. */
public sealed interface Reduction permits ProgramReduction, Reduction.OfUntyped {
  /** A fresh net as the strategy finds it, after the σ moves and before any other rewrite. */
  Net net();

  /**
   * Reduces a fresh net. The strategy sets the run's order unless it has one.
   *
   * @throws io.cutnet.engine.internal.net.LimitReached if the run may not go on
   * @throws io.cutnet.calculus.internal.source.SourceException a limit error if the result is too
   *     large to read back
   */
  Outcome run(Run run);

  /**
   * The reduction of a well-typed program. Each run makes the σ moves and counts them.
   *
   * @throws io.cutnet.calculus.internal.source.SourceException an input error if the program has a
   *     context and the strategy is {@code name} or {@code need}
   */
  static Reduction of(Program program, Strategy strategy, Commutation sigma) {
    return new ProgramReduction(program, strategy, sigma);
  }

  /** The reduction of an untyped term, open or closed. */
  static Reduction of(Untyped term, Strategy strategy) {
    return new OfUntyped(
        switch (strategy) {
          case SAFE -> UntypedProgram.weak(term, Passing.BY_VALUE);
          case NAME -> UntypedProgram.weak(term, Passing.BY_NAME);
          case NEED -> UntypedProgram.weak(term, Passing.BY_NEED);
          case FULL, ROUNDS -> UntypedProgram.normalising(term);
          case RANDOM -> UntypedProgram.anyRedex(term);
        },
        strategy);
  }

  /** The reduction of an untyped term. */
  record OfUntyped(UntypedProgram program, Strategy strategy) implements Reduction {
    @Override
    public Net net() {
      return program.start();
    }

    @Override
    public Outcome run(Run run) {
      return new Outcome.OfUntyped(program.run(strategy.schedule(run)));
    }
  }
}
