package io.cutnet.rules.internal.strategy;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.typing.Typing;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.equiv.Equivalence;
import io.cutnet.rules.internal.equiv.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * One term under every strategy.
 *
 * @param typing the type and the static workload, unless the term is untyped
 */
public record Comparison(Optional<Typing> typing, List<Row> rows, Agreement agreement) {
  /** How the results of the rows that finished relate. */
  public enum Agreement {
    /** They are the same value, or have the same normal form, or pass as equivalent. */
    AGREE,
    DISAGREE,
    /** No row finished, or the results could not be compared within the limits. */
    UNKNOWN
  }

  /** What each row may spend by default. By name, a small term can take exponential work. */
  public static final Limits DEFAULT_LIMITS = new Limits(20_000_000, 5_000_000_000L, 5_000_000);

  private static final int SAMPLES = 10;

  /**
   * Compares the strategies on a program, each without σ and with it in either direction. One with
   * a context has no rows for the lazy strategies.
   *
   * @param limits those of each row by itself
   * @throws SourceException if the program is ill typed
   */
  public static Comparison of(Program program, Limits limits, long seed) {
    Typing typing = TypeChecker.check(program);
    List<Row> rows = new ArrayList<>();
    for (Strategy strategy : Strategy.OF_TERMS) {
      for (Commutation sigma : Commutation.values()) {
        if (ProgramReduction.accepts(program, strategy) && goesOn(rows)) {
          rows.add(
              row(strategy, sigma, () -> Reduction.of(program, strategy, sigma), limits, seed));
        }
      }
    }
    return new Comparison(Optional.of(typing), rows, agreement(rows, limits, seed));
  }

  /** Compares the strategies on an untyped term. */
  public static Comparison of(Untyped term, Limits limits, long seed) {
    List<Row> rows = new ArrayList<>();
    for (Strategy strategy : Strategy.OF_TERMS) {
      if (goesOn(rows)) {
        rows.add(row(strategy, Commutation.NONE, () -> Reduction.of(term, strategy), limits, seed));
      }
    }
    return new Comparison(Optional.empty(), rows, agreement(rows, limits, seed));
  }

  /** An interrupt ends a comparison with the rows so far, of which there is always one. */
  public static boolean goesOn(List<?> rows) {
    return rows.isEmpty() || !Thread.currentThread().isInterrupted();
  }

  /** The stepper runs every row, so that peaks and times are measured alike. */
  private static Row row(
      Strategy strategy, Commutation sigma, Supplier<Reduction> source, Limits limits, long seed) {
    Run run = new Run(limits).seeded(seed).on(Run.Path.STEPPER);
    Outcome outcome = null;
    String limit = null;
    OptionalLong depth = OptionalLong.empty();
    long time = 0;
    try {
      Reduction reduction = source.get();
      outcome = reduction.run(run);
      time = run.nanoseconds();
      Run rounds = new Run(limits).in(Order.ROUNDS);
      reduction.run(rounds);
      depth = OptionalLong.of(rounds.rounds());
    } catch (LimitReached | SourceException e) {
      String message = limitIn(e);
      if (outcome == null) {
        limit = message;
        time = run.nanoseconds();
      }
    }
    return new Row(strategy, sigma, outcome, limit, run.counts(), run.peakNodes(), depth, time);
  }

  /** The message of a limit; any other failure goes on up. */
  private static String limitIn(RuntimeException failure) {
    if (failure instanceof SourceException e && e.kind() != SourceException.Kind.LIMIT) {
      throw e;
    }
    return String.valueOf(failure.getMessage());
  }

  private static Agreement agreement(List<Row> rows, Limits limits, long seed) {
    Outcome first = null;
    Agreement agreement = Agreement.UNKNOWN;
    for (Row row : rows) {
      Outcome outcome = row.outcome();
      if (outcome == null) {
        continue;
      } else if (first == null) {
        first = outcome;
        agreement = Agreement.AGREE;
        continue;
      }
      try {
        if (!agree(first, outcome, new Run(limits).seeded(seed))) {
          return Agreement.DISAGREE;
        }
      } catch (LimitReached | SourceException e) {
        limitIn(e);
        agreement = Agreement.UNKNOWN;
      }
    }
    return agreement;
  }

  /** Weak strategies stop at different terms, so results that are not data are taken further. */
  static boolean agree(Outcome one, Outcome other, Run run) {
    if (one instanceof Outcome.OfUntyped a && other instanceof Outcome.OfUntyped b) {
      return a.term().isAlphaEquivalent(b.term())
          || normalForm(a.term(), run).isAlphaEquivalent(normalForm(b.term(), run));
    }
    Optional<Value> value = one.value();
    if (value.isPresent() && other.value().isPresent()) {
      return value.equals(other.value());
    }
    Program first = ((Outcome.OfProgram) one).program();
    Verdict verdict =
        Equivalence.between(first, ((Outcome.OfProgram) other).program(), SAMPLES, run);
    return verdict instanceof Verdict.Proved || verdict instanceof Verdict.Tested;
  }

  private static Untyped normalForm(Untyped term, Run run) {
    return ((Outcome.OfUntyped) Reduction.of(term, Strategy.FULL).run(run)).term();
  }
}
