package io.cutnet.engine.internal.run;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.LimitReached.Limit;
import io.cutnet.engine.internal.net.Net;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The account of one job: its settings, its limits and its counts. Every rewrite passes through it,
 * whether a scheduler or a Java pass makes it, and one run may span several nets and stages.
 */
public final class Run {
  /** The count of one rule name. */
  public static final class Counter {
    private final String rule;
    private long count;

    private Counter(String rule) {
      this.rule = rule;
    }
  }

  /** How the rules are carried out. Results and counts are the same on every path. */
  public enum Path {
    /** The stepper, then compiled rules if the reduction turns out long. */
    AUTOMATIC,
    STEPPER,
    /** Compiled rules, and all the threads, from the start, wherever the rules allow it. */
    COMPILED
  }

  private static final int REWRITES_BETWEEN_CLOCK_READS = 1 << 10;

  private final Limits limits;
  private final long start = System.nanoTime();
  private @Nullable Thread starter = Thread.currentThread();
  private final Map<String, Counter> counters = new HashMap<>();
  private Path path = Path.AUTOMATIC;
  private Order order = Order.ANY;
  private long seed;
  private int threads = 1;
  private @Nullable Observer observer;
  private @Nullable LongConsumer progress;
  private boolean keepsNetAtLimit = true;
  private long rewrites;
  private long compiled;
  private long warmUp;
  private long peakNodes;
  private long rounds;

  public Run() {
    this(Limits.NONE);
  }

  public Run(Limits limits) {
    this.limits = limits;
  }

  public Run on(Path path) {
    this.path = path;
    return this;
  }

  public Run in(Order order) {
    this.order = order;
    return this;
  }

  public Run seeded(long seed) {
    this.seed = seed;
    return this;
  }

  public Run withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("a run needs at least one thread");
    }
    this.threads = threads;
    return this;
  }

  /** Shows every rewrite to the observer, which keeps the run on the stepper. */
  public Run observedBy(Observer observer) {
    this.observer = observer;
    return this;
  }

  /** Tells the listener the number of rewrites so far, often, from one thread at a time. */
  public Run reportingTo(LongConsumer progress) {
    this.progress = progress;
    return this;
  }

  /** Lets the stepper go on when the thread that made the run is interrupted. */
  public Run ignoringInterrupts() {
    starter = null;
    return this;
  }

  /** Lets a limit leave only the free nodes of the net, which saves rebuilding a huge one. */
  public Run droppingNetAtLimit() {
    keepsNetAtLimit = false;
    return this;
  }

  public boolean keepsNetAtLimit() {
    return keepsNetAtLimit;
  }

  public Counter counter(String rule) {
    Counter counter = counters.get(rule);
    if (counter == null) {
      counter = new Counter(rule);
      counters.put(rule, counter);
    }
    return counter;
  }

  /**
   * Announces and counts a rewrite that is about to happen.
   *
   * @param other the second node of the redex, or {@link Net#NONE}
   * @throws LimitReached if it may not
   */
  public void rewriting(Counter rule, Net net, int node, int other) {
    if (rewrites >= limits.rewrites()) {
      throw outOfRewrites();
    }
    sawNodes(net.size());
    if (rewrites % REWRITES_BETWEEN_CLOCK_READS == 0) {
      tick(rewrites);
    }
    if (observer != null) {
      observer.rewriting(net, rule.rule, node, other);
    }
    add(rule, 1);
  }

  /** What to throw when one more rewrite is due than the limit allows. */
  public LimitReached outOfRewrites() {
    return new LimitReached(Limit.REWRITES, "stopped at the limit of " + rewrites + " rewrites");
  }

  /** Announces that a named stage begins. */
  public void stage(Net net, String name) {
    if (observer != null) {
      observer.stage(net, name);
    }
  }

  /** Counts rewrites that have already happened. */
  public void add(Counter rule, long count) {
    rule.count += count;
    rewrites += count;
  }

  /** Counts rewrites that compiled rules have made. */
  public void addCompiled(Counter rule, long count) {
    add(rule, count);
    compiled += count;
  }

  /** Says that so many of the rewrites were stepped to learn whether compiling would pay. */
  public void addWarmUp(long count) {
    warmUp += count;
  }

  /** Records a number of live nodes, and throws {@link LimitReached} if it is too many. */
  public void sawNodes(long nodes) {
    if (nodes > peakNodes) {
      peakNodes = nodes;
      if (nodes > limits.nodes()) {
        throw new LimitReached(
            Limit.MEMORY, "the net outgrew the limit of " + limits.nodes() + " nodes");
      }
    }
  }

  /** Reports progress, and throws {@link LimitReached} if the run is interrupted or overdue. */
  public void tick(long rewritesSoFar) {
    if (progress != null) {
      progress.accept(rewritesSoFar);
    }
    if (starter != null && starter.isInterrupted()) {
      throw LimitReached.interrupt();
    }
    if (nanoseconds() > limits.nanoseconds()) {
      throw new LimitReached(
          Limit.TIME, "stopped at the time limit of " + limits.nanoseconds() / 1e9 + " s");
    }
  }

  /** Counts one round of {@link Order#ROUNDS}. */
  public void addRound() {
    rounds++;
  }

  public Limits limits() {
    return limits;
  }

  public Path path() {
    return path;
  }

  public Order order() {
    return order;
  }

  public long seed() {
    return seed;
  }

  public int threads() {
    return threads;
  }

  public boolean isObserved() {
    return observer != null;
  }

  /** The number of rewrites so far. */
  public long rewrites() {
    return rewrites;
  }

  /** The rewrites at the start of each net, which are stepped since compiling may not pay. */
  public long warmUp() {
    return warmUp;
  }

  /** The rewrites after the warm-up that compiled rules did not make. */
  public long uncompiled() {
    return rewrites - compiled - warmUp;
  }

  /** The count of each rule that has fired, by name. */
  public SortedMap<String, Long> counts() {
    SortedMap<String, Long> counts = new TreeMap<>();
    for (Counter counter : counters.values()) {
      if (counter.count != 0) {
        counts.put(counter.rule, counter.count);
      }
    }
    return counts;
  }

  /**
   * The most nodes alive between two rewrites. Compiled rules look only every few thousand
   * rewrites.
   */
  public long peakNodes() {
    return peakNodes;
  }

  /** The parallel depth, if the order is {@link Order#ROUNDS}. */
  public long rounds() {
    return rounds;
  }

  /** The time since the run was made. */
  public long nanoseconds() {
    return System.nanoTime() - start;
  }
}
