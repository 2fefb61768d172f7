package io.cutnet.rules.internal.strategy;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Comparison.Agreement;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** One rule file under each order of rewriting. */
public record OrderComparison(List<OrderComparison.Row> rows) {
  private static final List<Strategy> ORDERS =
      List.of(Strategy.SAFE, Strategy.ROUNDS, Strategy.RANDOM, Strategy.NEED);

  /**
   * What one order made of the file. If it hit a limit, the lines and counts are those so far.
   *
   * @param limit why it stopped early, or null
   * @param rounds how many there were, if the order goes in rounds
   */
  public record Row(
      Strategy strategy,
      List<String> output,
      @Nullable String limit,
      SortedMap<String, Long> counts,
      long peakNodes,
      long rounds,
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
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < ORDERS.size() && Comparison.goesOn(rows); i++) {
      Strategy strategy = ORDERS.get(i);
      Run run = new Run(limits).seeded(seed).on(Run.Path.STEPPER);
      List<String> output = new ArrayList<>();
      String limit = null;
      try {
        strategy.session(program, run, output::add).run();
      } catch (LimitReached e) {
        limit = e.getMessage();
      }
      long time = run.nanoseconds();
      rows.add(new Row(strategy, output, limit, run.counts(), run.peakNodes(), run.rounds(), time));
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
