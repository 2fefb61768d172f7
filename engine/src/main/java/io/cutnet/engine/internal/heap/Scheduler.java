package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Shares out the work, the fuel and the memory of one reduction among its workers.
 *
 * <p>Work is stolen on request, from private stacks. A worker that has none says it is hungry, and
 * a busy one hands over its oldest pairs when it next needs fuel. Until something is asked of it, a
 * worker reads one flag, and while it is alone it links wires without atomic operations.
 */
final class Scheduler {
  /** How long a thread waits before it looks again by itself, in nanoseconds. */
  private static final long PATIENCE = 5_000_000;

  /** How long an idle worker stays awake, in nanoseconds. */
  private static final long SPINNING = 2_000_000;

  private static final int WORDS_TO_SPARE = 1 << 22;

  private final Program program;
  private final Limits limits;
  private final Heap heap = new Heap();
  private final List<WorkerLoop> loops = new CopyOnWriteArrayList<>();
  private final AtomicLong fuel = new AtomicLong();
  private final AtomicLong peak = new AtomicLong();
  private final Grain grain = new Grain();
  private final int firstNodes;

  /** Pairs that no worker has: offered to a hungry one, or left by one that was recalled. */
  private final LongArrayList pool = new LongArrayList();

  /** The nodes added by the worker whose pairs are on top of the pool. */
  private long poolGrowth;

  /** Whether busy workers have anything to attend to. */
  private volatile boolean attention;

  private volatile boolean stopping;
  private volatile boolean hungry;
  private boolean growing;

  /** Whether the workers are to leave all pairs to one of them, who then compacts the heap. */
  private boolean compacting;

  /** Whether the pool may be taken while others are busy, who then all link atomically. */
  private boolean offered;

  /** Whether a worker has unwound to share, or to retire, and has not yet done so. */
  private @Nullable WorkerLoop answering;

  /** How many workers may be busy. */
  private int allowed;

  /** How many workers were given a thread, and how many still have it. */
  private int started;

  private int alive;

  /** How many workers have work, and how many of those are not halted. */
  private volatile int busy;

  private int running;

  /** The worker that last took the pool. */
  private @Nullable WorkerLoop thief;

  private @Nullable Throwable failure;

  /** Starts with one worker, for a net of so many nodes. */
  Scheduler(Program program, Limits limits, int nodes) {
    this.program = program;
    this.limits = limits;
    firstNodes = nodes;
    addLoop();
  }

  private void addLoop() {
    WorkerLoop loop = new WorkerLoop(this, program, limits);
    heap.add(loop.worker);
    loops.add(loop);
  }

  List<WorkerLoop> loops() {
    return loops;
  }

  /** Sets the first worker going on its pairs, with this fuel for all. */
  synchronized void start(long units) {
    fuel.set(units);
    stopping = false;
    hungry = false;
    offered = false;
    compacting = false;
    answering = null;
    retire(loops.get(0));
    Threads.start(loops.get(0));
    allowed = 1;
    started = 1;
    alive = 1;
  }

  /** Lets so many workers be busy, and starts helpers for that as far as there are any. */
  synchronized void allow(int workers) {
    if (workers != allowed) {
      allowed = workers;
      hungry = false;
      signal();
    }
    while (started < allowed && !stopping) {
      if (started == loops.size()) {
        Worker.prepareParallel();
        addLoop();
      }
      if (!Threads.startHelper(loops.get(started))) {
        return;
      }
      started++;
      alive++;
    }
  }

  /**
   * Waits so long at most for all workers to end, and says whether they have.
   *
   * @throws LimitReached if this thread is interrupted, which it then still is
   */
  synchronized boolean awaitEnd(long nanoseconds) {
    long end = System.nanoTime() + nanoseconds;
    for (long left = nanoseconds; alive > 0 && left > 0; left = end - System.nanoTime()) {
      if (await(left)) {
        Thread.currentThread().interrupt();
        throw LimitReached.interrupt();
      }
    }
    return alive == 0;
  }

  /** Stops the workers and gives the first all the pairs. Throws what made any of them fail. */
  synchronized void finish() {
    stop();
    boolean interrupted = false;
    while (alive > 0) {
      interrupted |= await(PATIENCE);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure instanceof OutOfMemoryError || failure instanceof StackOverflowError) {
      throw LimitReached.memory();
    } else if (failure instanceof Error error) {
      throw error;
    }
    for (WorkerLoop loop : loops) {
      retire(loop);
      loop.worker.parallel = false;
    }
    emptyPoolInto(loops.get(0));
  }

  /** The most nodes that {@link #measure} has seen. */
  long peakNodes() {
    return peak.get();
  }

  /** Gives the nodes of the net, and stops the workers if those are too many. */
  long measure() {
    long nodes = firstNodes;
    for (int i = 0; i < loops.size(); i++) {
      nodes += loops.get(i).census.growth();
    }
    for (long most = peak.get(); nodes > most && !peak.compareAndSet(most, nodes); ) {
      most = peak.get();
    }
    if (nodes > limits.nodes()) {
      stop();
    }
    return nodes;
  }

  /** Up to this much fuel. When there is none, all workers stop. */
  long draw(long units) {
    long left = fuel.getAndAdd(-units);
    if (left <= 0) {
      stop();
    }
    return Math.max(0, Math.min(units, left));
  }

  boolean isStopping() {
    return stopping;
  }

  synchronized void stop() {
    stopping = true;
    signal();
  }

  private void signal() {
    attention = true;
    notifyAll();
  }

  /** A worker's thread ends, perhaps by a failure. */
  synchronized void leave(@Nullable Throwable cause) {
    if (cause != null) {
      failure = failure == null ? cause : failure;
      running--;
    }
    alive--;
    stop();
  }

  /** Whether a busy worker may go on without unwinding its calls. */
  boolean mayGoOn(WorkerLoop loop) {
    return !attention || attend(loop);
  }

  private synchronized boolean attend(WorkerLoop loop) {
    standBy();
    if (stopping) {
      return false;
    }
    if (busy == 1 && !offered) {
      loop.worker.parallel = false;
      loop.worker.freezes &= allowed > 1;
    }
    boolean surplus = busy > workers();
    if (answering == null
        && loop.hasAllPairs()
        && (surplus || (compacting && !offered) || (hungry && !offer(loop, false)))) {
      answering = loop;
      return false;
    }
    attention = hungry || surplus || compacting;
    return true;
  }

  /** Lets a worker that has no call under way do what it unwound for. */
  synchronized void afterUnwinding(WorkerLoop loop) {
    if (answering != loop) {
      return;
    }
    answering = null;
    if (busy > workers()) {
      retire(loop);
    } else if (compacting && !offered && !stopping) {
      compact(loop);
    } else if (hungry && !offer(loop, true)) {
      hungry = false;
      grain.answered(System.nanoTime(), false);
      notifyAll();
    }
  }

  /**
   * Stolen cells lie among the victim's, and two threads that write one cache line crawl. So while
   * memory is cheap both sides go on in fresh cells; the next compaction recovers the others.
   */
  private void separate(WorkerLoop loop) {
    if (heap.used() < WORDS_TO_SPARE) {
      loop.worker.abandonFreeCells();
    }
  }

  private int workers() {
    return compacting ? 1 : allowed;
  }

  /** Answers a request from the pool or from a worker's stack, and says whether there was work. */
  private boolean offer(WorkerLoop loop, boolean unwound) {
    boolean mustFreeze = program.rules().isStrict() && !loop.worker.freezes;
    if (mustFreeze && !unwound) {
      return false;
    } else if (pool.isEmpty()) {
      loop.pairs.split(pool, grain.pairs(), unwound);
      poolGrowth = Long.MIN_VALUE;
    }
    offered = pool.notEmpty();
    if (offered) {
      if (mustFreeze) {
        loop.census.froze(heap.freeze(loop.worker, pool));
      }
      hungry = false;
      loop.worker.parallel = true;
      separate(loop);
      grain.answered(System.nanoTime(), true);
      notifyAll();
    }
    return offered;
  }

  /**
   * Moves a worker's pairs to the pool. Whoever has added more nodes is likelier to hold the
   * producers, which belong on top.
   */
  private void retire(WorkerLoop loop) {
    if (loop.worker.top > 0) {
      boolean onTop = pool.isEmpty() || loop.census.growth() >= poolGrowth;
      pool.addAllAtIndex(onTop ? pool.size() : 0, loop.pairs.takeAll());
      poolGrowth = onTop ? loop.census.growth() : poolGrowth;
    }
  }

  /**
   * Gives a worker that is about to sweep the pairs that nobody is about to take. A sweep for
   * memory needs all the pairs, so only the last busy worker makes it; any other retires, and this
   * says no.
   */
  synchronized boolean gather(WorkerLoop loop, boolean forMemory) {
    if (forMemory && (busy > 1 || offered)) {
      retire(loop);
      return false;
    } else if (pool.notEmpty() && !offered) {
      retire(loop);
      emptyPoolInto(loop);
    }
    return true;
  }

  private void emptyPoolInto(WorkerLoop loop) {
    loop.pairs.pushAll(pool);
    pool.clear();
    offered = false;
  }

  /** Waits for pairs, and returns false if there will be none. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only lends the core to the JIT.
  boolean takeWork(WorkerLoop loop) {
    becomeIdle(loop);
    // A thread that sleeps is slow to wake, and then often shares a core with its waker.
    long end = System.nanoTime() + SPINNING;
    for (long delay = request(); delay >= 0 && System.nanoTime() - end < 0; delay = request()) {
      long until = System.nanoTime() + Math.min(SPINNING, delay > 0 ? delay : SPINNING);
      while ((delay > 0 || hungry) && !stopping && busy > 0 && System.nanoTime() - until < 0) {
        Thread.yield();
      }
    }
    return awaitWork(loop);
  }

  private synchronized void becomeIdle(WorkerLoop loop) {
    if (loop.isBusy) {
      loop.isBusy = false;
      busy--;
      running--;
      grain.idle(System.nanoTime(), loop == thief);
      if (growing || busy == 0) {
        notifyAll();
      }
    }
  }

  /**
   * Gives 0 if a request is out, the time until one may be, or -1 if there is no more to wait for.
   */
  private synchronized long request() {
    if (stopping || offered || busy == 0 || busy >= workers()) {
      return -1;
    }
    return Math.max(0, ask());
  }

  /** Asks for work if that is allowed, and otherwise gives the time until it may be. */
  private long ask() {
    long early = grain.delay(System.nanoTime());
    if (busy < workers() && early <= 0) {
      hungry = true;
      attention = true;
    }
    return early;
  }

  private synchronized boolean awaitWork(WorkerLoop loop) {
    while (!stopping && (growing || !(busy == 0 || offered))) {
      long early = ask();
      await(early > 0 ? early : PATIENCE);
    }
    if (stopping || pool.isEmpty()) {
      stop();
      return false;
    }
    loop.isBusy = true;
    loop.worker.parallel = busy > 0;
    loop.worker.freezes = program.rules().isStrict() && offered;
    loop.worker.meetsFrozen = heap.hasFrozen();
    loop.unrolling = offered ? grain.unrolling() : 0;
    thief = loop;
    if (offered) {
      separate(loop);
    }
    hungry = false;
    busy++;
    running++;
    emptyPoolInto(loop);
    return true;
  }

  LongArrayList roots() {
    return heap.roots;
  }

  /** Has the heap compacted as soon as one worker has all the pairs. */
  synchronized void askToCompact() {
    // Only its own thread may look at what a busy worker has put aside.
    if (heap.canBeCopied() && (busy > 1 || !hasPairsAside())) {
      compacting = true;
      hungry = false;
      attention = true;
    }
  }

  private boolean hasPairsAside() {
    boolean any = false;
    for (WorkerLoop loop : loops) {
      any |= loop.single.hasStuckPairs();
    }
    return any;
  }

  private void compact(WorkerLoop loop) {
    compacting = false;
    if (!hasPairsAside()) {
      gather(loop, true);
      heap.compact(loop.worker, program.symbols());
      for (WorkerLoop other : loops) {
        other.census.countOwn();
      }
      for (WorkerLoop other : loops) {
        other.forgetMemory();
      }
    }
    notifyAll();
  }

  /** Fresh memory, as in {@link Allocator#chunk}. */
  synchronized int memory(WorkerLoop loop, int words, int size) {
    standBy();
    if (!heap.hasRoom(words)) {
      growing = true;
      signal();
      try {
        while (running > 1) {
          await(PATIENCE);
        }
        if (size > 0 && heap.rebalance(loop.worker, size)) {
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

  /** Halts a busy worker while another grows the heap. */
  private void standBy() {
    if (growing) {
      running--;
      notifyAll();
      while (growing) {
        await(PATIENCE);
      }
      running++;
    }
  }

  /** Waits to be notified, and says whether the thread was interrupted. */
  private boolean await(long nanoseconds) {
    try {
      TimeUnit.NANOSECONDS.timedWait(this, nanoseconds);
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }
}
