package io.cutnet.engine.internal.heap;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Pairs that lack an attribute or the input of a strict function, and values that lack a part. Such
 * a <em>waiter</em> is linked to the wire of what it lacks as if it were a node, so whatever
 * arrives wakes it. Its cell holds the two words that are to be linked then, and the {@link
 * #PLACE}.
 */
final class Waiters {
  /**
   * The word of a waiter's cell that tells what it lacks: 1, plus twice the offset in the node's
   * cell, plus 1 if that is the second node. It is 0 once the waiter's cell is spare.
   */
  static final int PLACE = 2;

  /** Stands meanwhile for what is lacking: a small number, which leads nowhere. */
  private static final long LACKING = 1;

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

  /**
   * Resolves the word at an address in the cell of either node. If it is still a wire, makes the
   * two wait for it, and says so.
   */
  boolean waits(long left, long right, int address) {
    long wire = worker.resolve(worker.heap[address]);
    if (!Word.isWire(wire)) {
      worker.heap[address] = wire;
      return false;
    }
    int cell = spare.isEmpty() ? newCell() : spare.removeAtIndex(spare.size() - 1);
    int inLeft = address - Word.address(left);
    int inRight = address - Word.address(right);
    boolean isLeft = inLeft >= 0 && (inRight < 0 || inLeft < inRight || !Word.hasPorts(right));
    long[] heap = worker.heap;
    heap[cell] = left;
    heap[cell + 1] = right;
    heap[cell + PLACE] = isLeft ? 1 + 2L * inLeft : 2 + 2L * inRight;
    heap[address] = LACKING;
    worker.link(wire, Word.of(cell, Word.WAITER));
    return true;
  }

  private int newCell() {
    cells.add(worker.allocate(PLACE + 1));
    return cells.getLast();
  }

  /** Links a new value to a word as soon as all its parts are values. */
  void linkWhenComplete(long value, long other) {
    worker.publishParts(value);
    for (int slot = worker.arity(value); slot >= 1; slot--) {
      if (waits(value, other, Word.address(value) + slot)) {
        return;
      }
    }
    worker.link(value, other);
  }

  /** Gives a waiter what has arrived, and lets it go on. */
  void wake(long waiter, long arrival) {
    int cell = Word.address(waiter);
    long[] heap = worker.heap;
    heap[lacking(cell)] = arrival;
    heap[cell + PLACE] = 0;
    spare.add(cell);
    if (worker.isValue(heap[cell])) {
      linkWhenComplete(heap[cell], heap[cell + 1]);
    } else {
      worker.push(heap[cell], heap[cell + 1]);
    }
  }

  private int lacking(int cell) {
    int place = (int) worker.heap[cell + PLACE] - 1;
    return Word.address(worker.heap[cell + place % 2]) + place / 2;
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
        heap[lacking(cell)] = Word.of(cell, Word.WIRE);
        if (worker.isValue(heap[cell])) {
          // Compacting may have frozen it, and it is no value yet.
          heap[Word.address(heap[cell])] = 1;
        }
        heap[cell] = Word.EMPTY;
      }
    }
  }
}
