package io.cutnet.engine.internal.heap;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads with deep stacks. They are kept a while, since a fresh stack is slow to touch. */
final class Threads {
  /** Enough for {@link Crew#STACK} calls in the largest frames. Only what is used takes memory. */
  private static final long STACK_BYTES = 512L << 20;

  private static final long SECONDS_KEPT = 2;

  private static final Executor POOL =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          SECONDS_KEPT,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> {
            Thread thread = new Thread(null, work, "cutnet-worker", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  private Threads() {}

  /**
   * Runs the tasks at once, and returns when all have ended.
   *
   * @param refused is run in place of each task for which no thread can be made
   */
  static void runAll(List<? extends Runnable> tasks, Runnable refused) {
    Semaphore ended = new Semaphore(0);
    for (Runnable task : tasks) {
      try {
        POOL.execute(
            () -> {
              try {
                task.run();
              } finally {
                ended.release();
              }
            });
      } catch (OutOfMemoryError e) {
        refused.run();
        ended.release();
      }
    }
    ended.acquireUninterruptibly(tasks.size());
  }
}
