package io.cutnet.engine.internal.heap;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Pairs whose attribute has not arrived. Such a pair is linked to the attribute's wire as if it
 * were a node, so whatever arrives wakes it. Its cell holds the two words of the pair, and the
 * address that lacks the attribute, or 0 once the cell is spare.
 */
final class Waiters {
  private final Worker worker;

  /** The cells that this worker made. They never serve as anything else. */
  private final IntArrayList cells = new IntArrayList();

  private final IntArrayList spare = new IntArrayList();

  Waiters(Worker worker) {
    this.worker = worker;
  }

  static boolean isWaiter(long word) {
    return Word.key(word) == Word.WAITER;
  }

  /** Makes a pair wait on the wire at this address. */
  void add(long left, long right, int address) {
    if (spare.isEmpty()) {
      spare.add(worker.allocate(3));
      cells.add(spare.getLast());
    }
    int cell = spare.removeAtIndex(spare.size() - 1);
    long[] heap = worker.heap;
    heap[cell] = left;
    heap[cell + 1] = right;
    heap[cell + 2] = address;
    worker.link(heap[address], Word.of(cell, Word.WAITER));
  }

  /** Gives a waiting pair what has arrived, and makes it active again. */
  void wake(long waiter, long arrival) {
    int cell = Word.address(waiter);
    long[] heap = worker.heap;
    heap[(int) heap[cell + 2]] = arrival;
    heap[cell + 2] = 0;
    spare.add(cell);
    worker.push(heap[cell], heap[cell + 1]);
  }

  /** Whether none of the pairs that began to wait here still does. */
  boolean isEmpty() {
    for (int i = 0; i < cells.size(); i++) {
      if (worker.heap[cells.get(i) + 2] != 0) {
        return false;
      }
    }
    return true;
  }

  void forget() {
    cells.clear();
    spare.clear();
  }

  /**
   * Lists the pairs that still wait, for unloading. Each cell becomes the wire that its pair waited
   * on, of which the word of the waiter is the other end.
   */
  void dissolve(LongArrayList pairs) {
    long[] heap = worker.heap;
    for (int i = 0; i < cells.size(); i++) {
      int cell = cells.get(i);
      if (heap[cell + 2] != 0) {
        pairs.addAll(heap[cell], heap[cell + 1]);
        heap[(int) heap[cell + 2]] = Word.of(cell, Word.WIRE);
        heap[cell] = Word.EMPTY;
      }
    }
  }
}
