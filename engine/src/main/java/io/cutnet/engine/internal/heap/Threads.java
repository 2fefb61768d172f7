package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Threads with deep stacks. They are kept a while, since a fresh stack is slow to touch. Each
 * reduction has one in place of its waiting caller, and all share a fixed number of helpers.
 */
final class Threads implements ThreadFactory {
  /** The most helpers in the whole JVM. */
  static final int HELPERS = Math.max(7, Runtime.getRuntime().availableProcessors() - 1);

  /**
   * A call adds a word to the stack of results for each 128 bytes of its frame, or part of that.
   */
  private static final long STACK_BYTES = 256L * WorkerLoop.LARGEST_STACK;

  private static final long SECONDS_KEPT = 2;
  private static final Semaphore IDLE_HELPERS = new Semaphore(HELPERS);
  private static final Executor POOL =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          SECONDS_KEPT,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          new Threads());

  private Threads() {}

  @Override
  public Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "cutnet-worker", STACK_BYTES, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Starts the first worker of a reduction. */
  static void start(Runnable task) {
    try {
      POOL.execute(task);
    } catch (OutOfMemoryError e) {
      throw LimitReached.memory();
    }
  }

  /** Starts a further worker, if there is a helper to spare. */
  static boolean startHelper(Runnable task) {
    if (!IDLE_HELPERS.tryAcquire()) {
      return false;
    }
    try {
      POOL.execute(
          () -> {
            try {
              task.run();
            } finally {
              IDLE_HELPERS.release();
            }
          });
      return true;
    } catch (OutOfMemoryError e) {
      IDLE_HELPERS.release();
      return false;
    }
  }
}
