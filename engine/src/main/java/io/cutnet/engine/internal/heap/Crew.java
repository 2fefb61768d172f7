package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one reduction: it shares out work and fuel, and stops them to grow the heap.
 *
 * <p>Work is stolen on request. Each worker's pairs are private; one that has none says it is
 * hungry, and a busy one hands over half of its own when it next pauses.
 */
final class Crew {
  /** The words of each worker's stack of results, which also bounds its depth of calls. */
  static final int STACK = 1 << 16;

  /** More than one compiled method keeps on the stack of results. */
  private static final int STACK_MARGIN = 1 << 10;

  private static final long NANOSECONDS_BETWEEN_TICKS = 2_000_000;

  private final Run run;
  private final Heap heap;
  private final List<Shift> shifts = new ArrayList<>();
  private final LongArrayList offered = new LongArrayList();
  private final AtomicLong fuel = new AtomicLong();
  private volatile boolean stopping;
  private volatile boolean growing;
  private volatile boolean hungry;
  private Patience patience = new Patience(0);
  private long granted;
  private long notBefore = System.nanoTime();
  private int running;
  private int idle;
  private long lastTick = System.nanoTime();
  private @Nullable Throwable failure;
  private @Nullable LimitReached overdue;

  Crew(Program program, Run run, int threads) {
    this.run = run;
    heap = new Heap(threads * (STACK + STACK_MARGIN) + 32 * Heap.CHUNK);
    for (int i = 0; i < threads; i++) {
      Worker worker = program.newWorker();
      Shift shift = new Shift(this, program, worker, heap.take(STACK + STACK_MARGIN));
      worker.join(shift, threads > 1);
      heap.add(worker);
      shifts.add(shift);
    }
  }

  List<Shift> shifts() {
    return shifts;
  }

  /** Runs every worker until the work or this fuel is used up, or one of them must stop. */
  void work(long units) {
    fuel.set(units);
    granted = units;
    patience = new Patience(System.nanoTime());
    stopping = false;
    idle = 0;
    running = shifts.size();
    Threads.runAll(shifts, () -> leave(LimitReached.memory()));
    running = 0;
    shifts.get(0).worker().pairs.addAll(offered);
    offered.clear();
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof OutOfMemoryError) {
      throw LimitReached.memory();
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  /** The time limit, if it stopped the workers. The heap is then still whole. */
  @Nullable LimitReached overdue() {
    return overdue;
  }

  long cells() {
    return heap.cells();
  }

  /** Up to this much fuel; none once the workers are to stop. */
  int draw(int units) {
    if (growing) {
      standBy();
    }
    long left = stopping ? 0 : fuel.getAndAdd(-units);
    if (left <= 0) {
      stop();
    }
    return (int) Math.max(0, Math.min(units, left));
  }

  synchronized void stop() {
    stopping = true;
    notifyAll();
  }

  /** A worker's thread ends, perhaps by a failure. */
  synchronized void leave(@Nullable Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    running--;
    stop();
  }

  /** Reports progress and checks the time, unless that was just done. */
  synchronized void tick() {
    long now = System.nanoTime();
    if (now - lastTick < NANOSECONDS_BETWEEN_TICKS) {
      return;
    }
    lastTick = now;
    long rewrites = run.rewrites();
    for (Shift shift : shifts) {
      rewrites += shift.unreported();
    }
    try {
      run.tick(rewrites);
    } catch (LimitReached e) {
      overdue = e;
      stop();
    }
  }

  /** Fresh memory for a cell of this size, or 0 if the worker was given free cells instead. */
  synchronized int chunk(Worker worker, int size) {
    int words = Math.max(size, Heap.CHUNK);
    standBy();
    run.sawNodes(heap.cells());
    if (!heap.hasRoom(words)) {
      growing = true;
      try {
        while (running > 1) {
          await(0);
        }
        if (heap.rebalance(worker, size)) {
          return 0;
        }
        heap.grow(words);
      } finally {
        growing = false;
        notifyAll();
      }
    }
    return heap.take(words);
  }

  private synchronized void standBy() {
    if (growing) {
      rest();
      resume();
    }
  }

  private void rest() {
    running--;
    notifyAll();
  }

  private void resume() {
    while (growing) {
      await(0);
    }
    running++;
  }

  boolean isHungry() {
    return hungry;
  }

  /**
   * Hands over every second pair of those that have their inputs. Pairs put aside by a recursion
   * grow or shrink along the list, so that splits the work more evenly than either half would.
   */
  synchronized void offer(Shift shift) {
    if (!hungry || offered.notEmpty()) {
      return;
    }
    LongArrayList pairs = shift.worker().pairs;
    long[] all = pairs.toArray();
    pairs.clear();
    int ready = 0;
    for (int i = 0; i < all.length; i += 2) {
      boolean given = i + 2 < all.length && shift.hasInputs(all[i], all[i + 1]) && ready++ % 2 == 0;
      (given ? offered : pairs).addAll(all[i], all[i + 1]);
    }
    hungry = false;
    long now = System.nanoTime();
    if (offered.isEmpty()) {
      notBefore = now + patience.refused();
    } else {
      patience.shared(now, granted - fuel.get());
    }
    notifyAll();
  }

  /** Waits for pairs, and returns false if there will be none. */
  synchronized boolean steal(LongArrayList pairs) {
    long now = System.nanoTime();
    long due = now + patience.idle(now, granted - fuel.get(), shifts.size() - idle);
    if (++idle == shifts.size() && offered.isEmpty()) {
      stop();
    }
    rest();
    while (!stopping && offered.isEmpty()) {
      now = System.nanoTime();
      long left = Math.max(due - now, notBefore - now);
      if (left <= 0) {
        hungry = true;
      }
      await(left <= 0 ? 0 : 1 + left / 1_000_000);
    }
    boolean found = !stopping;
    if (found) {
      pairs.addAll(offered);
      offered.clear();
      notifyAll();
    }
    idle--;
    resume();
    return found;
  }

  @SuppressWarnings("WaitNotInLoop") // Every caller loops.
  private void await(long milliseconds) {
    try {
      wait(milliseconds);
    } catch (InterruptedException e) {
      throw new IllegalStateException("a worker was interrupted", e);
    }
  }
}
