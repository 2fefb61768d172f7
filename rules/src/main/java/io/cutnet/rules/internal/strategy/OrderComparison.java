package io.cutnet.rules.internal.strategy;

import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Comparison.Agreement;
import io.cutnet.rules.internal.trs.RewritingSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One rule file or rewriting system under each order of rewriting. */
public record OrderComparison(List<OrderComparison.Row> rows) {
  private static final List<Strategy> ORDERS =
      List.of(Strategy.SAFE, Strategy.ROUNDS, Strategy.RANDOM, Strategy.NEED);

  /**
   * What one order made of the file. If it hit a limit, the lines and counts are those so far.
   *
   * @param limit why it stopped early, or null
   * @param rounds how many there were, if the order goes in rounds
   * @param steps the rules that a rewriting system applied
   */
  public record Row(
      Strategy strategy,
      List<String> output,
      @Nullable String limit,
      SortedMap<String, Long> counts,
      long peakNodes,
      long rounds,
      OptionalLong steps,
      long nanoseconds) {

    /** Whether it made all the rewrites, and not only those that the interface needs. */
    boolean isComplete() {
      return limit == null && strategy != Strategy.NEED;
    }
  }

  /**
   * Runs the file in each order. The stepper runs them all, so peaks and times are measured alike.
   *
   * @param limits those of each row by itself
   */
  public static OrderComparison of(Program program, Limits limits, long seed) {
    return of(
        ORDERS,
        (strategy, run, output) -> strategy.session(program, run, output::add).run(),
        run -> OptionalLong.empty(),
        limits,
        seed);
  }

  /** The same for the terms of a rewriting system, whose arguments are always reduced first. */
  public static OrderComparison of(Specification specification, Limits limits, long seed) {
    RewritingSystem system = new RewritingSystem(specification);
    return of(
        ORDERS.stream().filter(strategy -> strategy != Strategy.NEED).toList(),
        (strategy, run, output) -> {
          for (FirstOrderTerm term : specification.terms()) {
            StringBuilder text = new StringBuilder();
            system.normalise(term, strategy.schedule(run), text);
            output.add(text.toString());
          }
        },
        run -> OptionalLong.of(system.steps(run)),
        limits,
        seed);
  }

  private interface Printing {
    void run(Strategy strategy, Run run, List<String> output);
  }

  private static OrderComparison of(
      List<Strategy> orders,
      Printing work,
      Function<Run, OptionalLong> steps,
      Limits limits,
      long seed) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < orders.size() && Comparison.goesOn(rows); i++) {
      Strategy strategy = orders.get(i);
      Run run = new Run(limits).seeded(seed).on(Run.Path.STEPPER);
      List<String> output = new ArrayList<>();
      String limit = null;
      try {
        work.run(strategy, run, output);
      } catch (LimitReached e) {
        limit = e.getMessage();
      }
      long time = run.nanoseconds();
      rows.add(
          new Row(
              strategy,
              output,
              limit,
              run.counts(),
              run.peakNodes(),
              run.rounds(),
              steps.apply(run),
              time));
    }
    return new OrderComparison(rows);
  }

  /** The parallel depth of a row's rewrites, which is the same for all that make every rewrite. */
  public OptionalLong depth(Row row) {
    return rows.stream()
        .filter(other -> other.strategy() == Strategy.ROUNDS)
        .filter(other -> other.isComplete() && row.isComplete())
        .mapToLong(Row::rounds)
        .findFirst();
  }

  /** Whether the orders that make every rewrite print the same. */
  public Agreement agreement() {
    long outputs = rows.stream().filter(Row::isComplete).map(Row::output).distinct().count();
    return outputs == 0 ? Agreement.UNKNOWN : outputs == 1 ? Agreement.AGREE : Agreement.DISAGREE;
  }
}
