package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** The array that the workers share, handed out in chunks. The scheduler's lock guards it. */
final class Heap {
  /** Every access reads the array's length, so no cell may share a cache line with that. */
  static final int FIRST = 32;

  private static final int LARGEST = Integer.MAX_VALUE - 16;

  private final List<Worker> workers = new ArrayList<>();
  private long[] words = new long[1 << 14];
  private int top = FIRST;
  private boolean frozen;

  /** The words at the free nodes of the net. */
  final LongArrayList roots = new LongArrayList();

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

  /** The words that were handed out. */
  int used() {
    return top;
  }

  /** Whether the Java heap surely has room for a {@link Compactor}. */
  boolean canBeCopied() {
    return words.length < Runtime.getRuntime().maxMemory() / Long.BYTES / 6;
  }

  /** Has the {@link Compactor} move the net to the start. Only this worker may have pairs. */
  void compact(Worker busy, Symbols symbols) {
    IntArrayList waiters = new IntArrayList();
    for (Worker worker : workers) {
      worker.waiters.handOver(waiters);
      worker.sharedNodes = 0;
    }
    top = new Compactor(symbols).compact(busy, roots, waiters);
    for (Worker worker : workers) {
      worker.reset();
    }
  }

  /**
   * Freezes all values, so that they may pass between workers, and gives how many nodes that took.
   * No call may be under way, and the pairs are all this worker's or in the pool.
   */
  long freeze(Worker busy, LongArrayList pool) {
    LongArrayList all = LongArrayList.newList(pool);
    for (int i = 0; i < busy.top; i++) {
      all.add(busy.pairs[i]);
    }
    for (Worker worker : workers) {
      worker.waiters.addWords(all);
    }
    frozen = true;
    busy.freezes = true;
    busy.meetsFrozen = true;
    return busy.freezeNet(all);
  }

  boolean hasFrozen() {
    return frozen;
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
      int first = other.free(size);
      int last = first;
      for (int i = 1; i < many && last != 0; i++) {
        last = (int) words[last];
      }
      if (last != 0) {
        other.setFree(size, (int) words[last]);
        words[last] = 0;
        needy.setFree(size, first);
        return true;
      }
    }
    return false;
  }
}
