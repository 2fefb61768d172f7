package io.cutnet.engine.internal.heap;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Links that must wait for a word of the heap: an attribute, the input of a strict function, or a
 * part of a value. A <em>waiter</em> is linked to the wire of that word as if it were a node, so
 * whatever arrives wakes it. Its cell holds the two words to link, and then the {@link #PLACE}.
 */
final class Waiters {
  /** The word of a waiter's cell with the address that it waits for; 0 once the cell is spare. */
  static final int PLACE = 2;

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

  /** Resolves the word at an address in place, and says whether it is still a wire. */
  boolean isMissing(int address) {
    long word = worker.resolve(worker.heap[address]);
    worker.heap[address] = word;
    return Word.isWire(word);
  }

  /** Links two words once the wire at an address has given way to what arrives on it. */
  void add(long left, long right, int address) {
    if (spare.isEmpty()) {
      spare.add(worker.allocate(PLACE + 1));
      cells.add(spare.getLast());
    }
    int cell = spare.removeAtIndex(spare.size() - 1);
    long[] heap = worker.heap;
    long wire = heap[address];
    heap[cell] = left;
    heap[cell + 1] = right;
    heap[cell + PLACE] = address;
    heap[address] = Word.of(cell, Word.LACKING);
    worker.link(wire, Word.of(cell, Word.WAITER));
  }

  /** Gives a value, or if the word at an address in it is missing, a wire that gets it later. */
  long after(long value, int address) {
    if (!isMissing(address)) {
      return value;
    }
    long wire = worker.newWire();
    worker.publish(value);
    add(value, wire, address);
    return wire;
  }

  /** Stores what has arrived for a waiter, and makes its link. */
  void wake(long waiter, long arrival) {
    int cell = Word.address(waiter);
    long[] heap = worker.heap;
    if (worker.meetsFrozen && !Word.isFunction(heap[cell])) {
      // The value that it is a part of may have been frozen meanwhile.
      worker.freeze(arrival);
    }
    heap[(int) heap[cell + PLACE]] = arrival;
    heap[cell + PLACE] = 0;
    spare.add(cell);
    worker.link(heap[cell], heap[cell + 1]);
  }

  /** Lists the words that are waiting to be linked. */
  void addWords(LongArrayList words) {
    for (int i = 0; i < cells.size(); i++) {
      if (worker.heap[cells.get(i) + PLACE] != 0) {
        words.addAll(worker.heap[cells.get(i)], worker.heap[cells.get(i) + 1]);
      }
    }
  }

  /** Lists the cells of those that still wait, and forgets all, as the heap is to be compacted. */
  void handOver(IntArrayList waiting) {
    for (int i = 0; i < cells.size(); i++) {
      if (worker.heap[cells.get(i) + PLACE] != 0) {
        waiting.add(cells.get(i));
      }
    }
    cells.clear();
    spare.clear();
  }

  /** Takes over a waiter that has been moved. */
  void adopt(int cell) {
    cells.add(cell);
  }

  /**
   * Lists the pairs that still wait, for unloading. Each cell becomes the wire that its pair waited
   * on, of which the word of the waiter is the other end.
   */
  void dissolve(LongArrayList pairs) {
    long[] heap = worker.heap;
    for (int i = 0; i < cells.size(); i++) {
      int cell = cells.get(i);
      if (heap[cell + PLACE] != 0) {
        pairs.addAll(heap[cell], heap[cell + 1]);
        heap[(int) heap[cell + PLACE]] = Word.of(cell, Word.WIRE);
        heap[cell] = Word.EMPTY;
      }
    }
  }
}
