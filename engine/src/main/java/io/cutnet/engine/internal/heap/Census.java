package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleSet;

/**
 * One worker's knowledge of the size of the net, which it has from the {@link Counters}, and of
 * when that makes compacting worth while. Time is in units of fuel.
 */
final class Census {
  /** The longest time between two counts. */
  private static final int LONGEST = 1 << 17;

  /** A smaller heap lies in the first cache, in any order. */
  private static final int WORDS_CACHED = 1 << 13;

  /** The time between two compactions: at least, and for each node that they copy. */
  private static final long LEAST_BETWEEN_COMPACTIONS = 1 << 19;

  private static final int TIME_FOR_A_NODE = 32;

  /** With several workers, a compaction stops all but one. */
  private static final int RARER_IN_PARALLEL = 16;

  /** Strict rules keep their calls on the stack, and unwinding those upsets the JIT. */
  private static final int RARER_IF_STRICT = 32;

  /** Only compacting frees frozen values, so it is also due once there may be so many of those. */
  private static final int LEAST_GARBAGE = 1 << 20;

  private final int rarity;
  private final Worker worker;
  private final Counters counters;
  private final Scheduler scheduler;

  /** The nodes that this worker had added at its last count. */
  private volatile long growth;

  private long size;
  private long countedAt;
  private long footprintThen = -1;

  /** Whether the net was then shrinking so fast that it is better compacted later, if ever. */
  private boolean dwindling;

  private long compactedAt;
  private long sizeThen;

  Census(Worker worker, Program program, Scheduler scheduler) {
    rarity = program.rules().isStrict() ? RARER_IF_STRICT : 1;
    this.worker = worker;
    this.counters = program.counters();
    this.scheduler = scheduler;
  }

  /** The nodes of a net that are of the kinds in {@link Rule#growth}. */
  static int countedByRules(Net net, RuleSet rules) {
    int nodes = 0;
    for (int node = 0; node < net.nodeLimit(); node++) {
      Agent.Kind kind = net.isLive(node) ? net.agent(node).kind() : Agent.Kind.SHARED;
      nodes += (rules.isStrict() ? kind == Agent.Kind.FUNCTION : kind != Agent.Kind.SHARED) ? 1 : 0;
    }
    return nodes;
  }

  long growth() {
    return growth;
  }

  /** The nodes of the whole net at the last count. */
  long size() {
    return size;
  }

  /** Counts again, unless that was done lately and no fresh memory has been needed since. */
  void update(long now) {
    // A large heap is best compacted when the net is small, which may not last.
    long interval = worker.carved() < WORDS_CACHED ? LONGEST : Math.min(LONGEST, size / 2);
    if (footprint() != footprintThen || now - countedAt >= interval) {
      count(now);
    }
  }

  void count(long now) {
    footprintThen = footprint();
    countOwn();
    long nodes = scheduler.measure();
    dwindling = size - nodes > (now - countedAt) / 4;
    countedAt = now;
    size = nodes;
  }

  void countOwn() {
    growth = counters.growth(worker) + worker.sharedNodes;
  }

  private long footprint() {
    return worker.carved() + worker.pairs.length;
  }

  boolean isTimeToCompact(long now) {
    if (worker.frozen > 2 * sizeThen + LEAST_GARBAGE) {
      return true;
    }
    long least = LEAST_BETWEEN_COMPACTIONS * (worker.parallel ? RARER_IN_PARALLEL : 1);
    long due = Math.max(least, Math.max(worker.carved() / 2, TIME_FOR_A_NODE * size)) * rarity;
    return now - compactedAt >= due && !dwindling && worker.carved() + size >= WORDS_CACHED;
  }

  /** Notes that the heap was compacted, or that this was asked for. */
  void compacted(long now) {
    compactedAt = now;
    count(now);
    sizeThen = size;
    worker.frozen = 0;
  }

  /** Notes that so many nodes were frozen at once, all of them alive. */
  void froze(long nodes) {
    sizeThen = Math.max(sizeThen, nodes);
  }
}
