package io.cutnet.engine;

import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Workspace;
import io.cutnet.engine.internal.notation.Workspaces;
import io.cutnet.engine.internal.rule.RuleFailure;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.engine.internal.step.Stepper;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A net under reduction. It is for one thread, although {@link #run} may use several. */
public final class Reduction {
  /** Why a run stopped. */
  public enum Stop {
    /** No active pair is left. */
    NORMAL_FORM,
    /** The limit of {@link Reduction#maxRewrites} was reached. */
    REWRITE_LIMIT,
    /** The limit of {@link Reduction#timeout} was reached. */
    TIME_LIMIT,
    /** The net outgrew {@link Reduction#maxNodes} or the Java heap. */
    MEMORY_LIMIT,
    /** The thread that called {@link Reduction#run} was interrupted. Its flag stays set. */
    INTERRUPTED
  }

  /**
   * How a run ended.
   *
   * @param stop why it stopped
   * @param counts how often each rule has fired, steps included, by names like {@code fib >< int}
   */
  public record Outcome(Stop stop, SortedMap<String, Long> counts) {
    /** Copies the counts. */
    public Outcome {
      counts = Collections.unmodifiableSortedMap(new TreeMap<>(counts));
    }

    /** Returns the sum of the counts. */
    public long rewrites() {
      return counts.values().stream().mapToLong(Long::longValue).sum();
    }
  }

  private final Workspaces workspaces;
  private final Workspace workspace;
  private final Run steps =
      new Run().ignoringInterrupts().observedBy((net, rule, node, other) -> latestRule = rule);
  private Limits limits = Limits.NONE;
  private int threads = 1;
  private @Nullable Stepper stepper;
  private @Nullable String latestRule;
  private boolean ended;

  Reduction(Program program, long seed, Workspaces workspaces) {
    this.workspaces = workspaces;
    workspace = workspaces.open(program, seed);
  }

  /** Returns the net. After an exception or a run that a limit stopped, it holds no result. */
  public InteractionNet net() {
    return new InteractionNet(workspace.net());
  }

  /** Limits the rewrites of {@link #run}, and returns this reduction. */
  public Reduction maxRewrites(long rewrites) {
    limits = limits.withRewrites(atLeast(0, rewrites));
    return this;
  }

  /** Limits the nodes alive at once during {@link #run}, and returns this reduction. */
  public Reduction maxNodes(long nodes) {
    limits = limits.withNodes(atLeast(0, nodes));
    return this;
  }

  /** Limits the time of {@link #run}, and returns this reduction. */
  public Reduction timeout(Duration timeout) {
    limits = limits.withNanoseconds(atLeast(0, TimeUnit.NANOSECONDS.convert(timeout)));
    return this;
  }

  /**
   * Lets {@link #run} use up to this many threads, and returns this reduction. The default is 1.
   */
  public Reduction threads(int threads) {
    this.threads = (int) atLeast(1, threads);
    return this;
  }

  private static long atLeast(long least, long value) {
    if (value < least) {
      throw new IllegalArgumentException("expected at least " + least + ", but got " + value);
    }
    return value;
  }

  /**
   * Makes one rewrite and returns the name of its rule, or nothing if the net is in normal form.
   *
   * @throws RuleException if an active pair cannot be rewritten, which ends the reduction
   * @throws IllegalStateException if the reduction has ended
   */
  public Optional<String> step() {
    begin();
    if (stepper == null) {
      stepper = new Stepper(workspace.net(), workspace.rules(), steps, false);
    }
    try {
      boolean fired = stepper.step();
      ended = false;
      return fired ? Optional.ofNullable(latestRule) : Optional.empty();
    } catch (RuleFailure failure) {
      throw workspace.explain(failure);
    }
  }

  /**
   * Rewrites until the net is in normal form or a limit is reached. This ends the reduction.
   *
   * @throws RuleException if an active pair cannot be rewritten
   * @throws IllegalStateException if the reduction has ended
   */
  public Outcome run() {
    begin();
    if (stepper != null) {
      stepper.close();
    }
    Run run = new Run(limits).withThreads(threads).droppingNetAtLimit();
    Stop stop = Stop.NORMAL_FORM;
    try {
      Reducer.reduce(workspace.net(), workspace.rules(), run);
    } catch (RuleFailure failure) {
      throw workspace.explain(failure);
    } catch (LimitReached reached) {
      stop =
          switch (reached.limit()) {
            case REWRITES -> Stop.REWRITE_LIMIT;
            case TIME -> Stop.TIME_LIMIT;
            case MEMORY -> Stop.MEMORY_LIMIT;
            case INTERRUPT -> Stop.INTERRUPTED;
          };
    }
    workspaces.close(workspace);
    SortedMap<String, Long> counts = run.counts();
    steps.counts().forEach((rule, count) -> counts.merge(rule, count, Long::sum));
    return new Outcome(stop, counts);
  }

  /** Marks the reduction as ended, so that it stays so if a rewrite fails half-way. */
  private void begin() {
    if (ended) {
      throw new IllegalStateException("the reduction has ended");
    }
    ended = true;
  }
}
