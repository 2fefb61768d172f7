package io.cutnet.cli.internal;

import io.cutnet.cli.internal.output.Console;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The shutdown hook that turns a signal into an interrupt of the command, and gives it a moment to
 * print its counts. The JVM then exits with the signal's code, whether the command stopped or not.
 */
final class CtrlC extends Thread {
  private static final long MILLISECONDS_TO_STOP = 2_000;
  private static final long MILLISECONDS_TO_FLUSH = 500;

  private final Thread command = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Console console;
  private volatile boolean signalled;

  /** A hook for the command that this thread is about to run. */
  CtrlC(Console console) {
    super("ctrl-c");
    this.console = console;
  }

  /** Notes that the command has ended, and tells whether a signal is ending the process already. */
  boolean finish() {
    finished.countDown();
    return signalled;
  }

  @Override
  public void run() {
    if (finished.getCount() == 0) {
      return;
    }
    signalled = true;
    command.interrupt();
    try {
      if (!finished.await(MILLISECONDS_TO_STOP, TimeUnit.MILLISECONDS)) {
        // Writing blocks for ever on a pipe that nobody reads.
        Thread writer = new Thread(console::abandon, "last-lines");
        writer.start();
        writer.join(MILLISECONDS_TO_FLUSH);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
