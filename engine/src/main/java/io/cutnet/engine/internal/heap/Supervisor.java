package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * What the thread that asked for a reduction does meanwhile. It reports progress, watches the time
 * and its own interrupt, and calls helpers or sends them home as the {@link Pace} says.
 */
final class Supervisor {
  private static final long NANOSECONDS_BETWEEN_TICKS = 5_000_000;

  /** About how long the JIT keeps a core busy with new rules, in nanoseconds. */
  private static final long WARMING_UP = 400_000_000;

  private final Program program;
  private final Run run;
  private final Scheduler scheduler;
  private final Pace pace;
  private final long firstRewrites;
  private @Nullable LimitReached overdue;

  Supervisor(Program program, Run run, Scheduler scheduler) {
    this.program = program;
    this.run = run;
    this.scheduler = scheduler;
    firstRewrites = run.rewrites();
    // A shared node that is updated cannot be frozen, and counts of references are not atomic.
    int threads =
        program.rules().updatesShared() ? 1 : Math.min(run.threads(), Threads.HELPERS + 1);
    boolean spareCore = Runtime.getRuntime().availableProcessors() > threads;
    long alone = spareCore ? 1 : Math.max(1, WARMING_UP - program.nanosecondsRun().get());
    boolean atOnce = run.path() == Run.Path.COMPILED;
    pace = new Pace(threads, atOnce ? 0 : alone, System.nanoTime(), firstRewrites);
  }

  /**
   * Has the workers run until the work or this fuel is used up, or something stops them. The pairs
   * that are left are then all the first worker's.
   */
  void work(long fuel) {
    long start = System.nanoTime();
    scheduler.start(fuel);
    try {
      do {
        tick();
      } while (!scheduler.awaitEnd(NANOSECONDS_BETWEEN_TICKS));
    } catch (LimitReached e) {
      overdue = e;
    } finally {
      scheduler.finish();
      program.nanosecondsRun().addAndGet(System.nanoTime() - start);
    }
  }

  private void tick() {
    long rewrites = firstRewrites;
    for (WorkerLoop loop : scheduler.loops()) {
      rewrites += program.counters().rewrites(loop.worker);
    }
    run.tick(rewrites);
    pace.measure(System.nanoTime(), rewrites);
    scheduler.allow(pace.workers());
  }

  /** The limit of time or the interrupt, if one stopped the workers. The heap is then whole. */
  @Nullable LimitReached overdue() {
    return overdue;
  }
}
