package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Commutation;
import io.cutnet.rules.internal.strategy.Reduction;
import io.cutnet.rules.internal.strategy.Strategy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how an input is reduced. */
final class Evaluation {
  @Option(
      names = "--strategy",
      order = 3,
      paramLabel = "NAME",
      description =
          "safe, name, need, full, random or rounds. Default: safe; full for untyped terms.")
  @Nullable Strategy strategy;

  @Option(
      names = "--sigma",
      order = 4,
      paramLabel = "WAY",
      description = "Move cuts in or out before reducing: none, in or out.")
  Commutation sigma = Commutation.NONE;

  boolean isGiven() {
    return strategy != null || sigma != Commutation.NONE;
  }

  Reduction of(Program program) {
    return Reduction.of(program, strategy == null ? Strategy.SAFE : strategy, sigma);
  }

  Reduction of(Input input, Untyped term) {
    refuseSigma(input);
    return Reduction.of(term, strategy == null ? Strategy.FULL : strategy);
  }

  /**
   * The reduction of an input that is no rewriting system, for watching; of a {@code .lam} file,
   * one term's.
   */
  Consumer<Run> of(Input input, Point point, long term) {
    return switch (input.language()) {
      case LAM -> of(input, input.term(term))::run;
      case IN -> run -> ofRules(input).session(input.rules(), run, line -> {}).run();
      default -> of(point.bindAny(input.program()))::run;
    };
  }

  /** Whether the strategy keeps to an order, which only the stepper does. */
  boolean isOrdered() {
    return strategy != null && strategy.order() != Order.ANY;
  }

  Strategy ofRules(Input input) {
    refuseSigma(input);
    if (strategy == Strategy.NAME) {
      throw Failure.input("a rule file has no strategy name; its weak strategy is need");
    }
    return strategy == null ? Strategy.SAFE : strategy;
  }

  /** The order of a rewriting system's rewrites, which is all that a strategy can choose there. */
  Order ofSystem(Input input, Point point) {
    refuseSigma(input);
    if (point.isGiven()) {
      throw input.unfit("a λLL term or a formula for --at");
    } else if (strategy != null && strategy != Strategy.SAFE && !isOrdered()) {
      throw Failure.input(
          "a rewriting system has no strategy "
              + strategy.text()
              + "; give safe, rounds or random");
    }
    return strategy == null ? Order.ANY : strategy.order();
  }

  private void refuseSigma(Input input) {
    if (sigma != Commutation.NONE) {
      throw input.unfit("a λLL term or a formula for --sigma");
    }
  }
}
