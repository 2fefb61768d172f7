package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The array that the workers share, handed out in chunks. The crew's lock guards it. */
final class Heap {
  /**
   * The words that a worker takes at a time. It is prime, so cells seldom fill a chunk exactly, and
   * every 2ⁿ-th cell of a list does not fall into one set of the cache.
   */
  static final int CHUNK = 1021;

  private static final int LARGEST = Integer.MAX_VALUE - 16;

  private final List<Worker> workers = new ArrayList<>();
  private long[] words;
  private int top = 1;

  Heap(int capacity) {
    words = new long[capacity];
  }

  void add(Worker worker) {
    workers.add(worker);
    worker.heap = words;
  }

  boolean hasRoom(int size) {
    return size <= words.length - top;
  }

  int take(int size) {
    top += size;
    return top - size;
  }

  /** The cells ever taken from fresh memory, which is about the most that were in use at once. */
  long cells() {
    long cells = 0;
    for (Worker worker : workers) {
      cells += worker.carved;
    }
    return cells;
  }

  /** Makes room. No worker may be running. */
  void grow(int size) {
    long needed = (long) top + size;
    if (needed > LARGEST) {
      throw LimitReached.memory();
    }
    try {
      words = Arrays.copyOf(words, (int) Math.min(LARGEST, 2 * needed));
    } catch (OutOfMemoryError e) {
      throw LimitReached.memory();
    }
    for (Worker worker : workers) {
      worker.heap = words;
    }
  }

  /**
   * Moves many free cells from another worker to one that has none, if there are many. Without
   * this, a stream made on one thread and consumed on another would fill the memory. No worker may
   * be running.
   */
  boolean rebalance(Worker needy, int size) {
    int many = Math.max(1, words.length / 16 / size);
    for (Worker other : workers) {
      int first = size < other.free.length ? other.free[size] : 0;
      int last = first;
      for (int i = 1; i < many && last != 0; i++) {
        last = (int) words[last];
      }
      if (last != 0) {
        other.free[size] = (int) words[last];
        words[last] = 0;
        needy.free[size] = first;
        return true;
      }
    }
    return false;
  }
}
