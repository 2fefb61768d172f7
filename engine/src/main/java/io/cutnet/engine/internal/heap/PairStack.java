package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** What is seldom done to a worker's stack of active pairs: reordering it, and sharing it. */
final class PairStack {
  private final Worker worker;
  private final Program program;

  PairStack(Worker worker, Program program) {
    this.worker = worker;
    this.program = program;
  }

  /** Empties the stack, and gives its words from the bottom up. No call may be under way. */
  LongArrayList takeAll() {
    LongArrayList all = new LongArrayList(worker.top);
    for (int i = 0; i < worker.top; i++) {
      all.add(worker.pairs[i]);
    }
    worker.top = 0;
    return all;
  }

  void pushAll(LongArrayList words) {
    for (int i = 0; i < words.size(); i += 2) {
      worker.push(words.get(i), words.get(i + 1));
    }
  }

  /** Reverses the order of the pairs from an index on. */
  void reverseFrom(int first) {
    long[] pairs = worker.pairs;
    for (int low = first, high = worker.top - 1; low < high; low++, high--) {
      long word = pairs[low];
      pairs[low] = pairs[high];
      pairs[high] = word;
    }
  }

  /** Moves the pairs down over those that were given away. No call may be under way. */
  void closeGap() {
    if (worker.bottom > 0) {
      worker.top -= worker.bottom;
      System.arraycopy(worker.pairs, worker.bottom, worker.pairs, 0, worker.top);
      worker.bottom = 0;
    }
  }

  /**
   * Gives away the oldest pairs that have their inputs, up to every second one. They are the
   * nearest to the root of a recursion, and so the largest.
   *
   * @param unwound whether no call is under way, so that the pair that fires next must stay
   */
  void split(LongArrayList given, int most, boolean unwound) {
    long[] pairs = worker.pairs;
    int end = worker.bottom;
    LongArrayList kept = new LongArrayList();
    for (int ready = 0; end < worker.top - (unwound ? 2 : 0) && given.size() < 2 * most; end += 2) {
      boolean gives = hasInputs(pairs[end], pairs[end + 1]) && ready++ % 2 == 0;
      (gives ? given : kept).addAll(pairs[end], pairs[end + 1]);
    }
    worker.bottom += given.size();
    for (int i = 0; i < kept.size(); i++) {
      pairs[worker.bottom + i] = kept.get(i);
    }
    if (unwound) {
      closeGap();
    }
  }

  /** A call that runs ahead of its inputs would leave all its work waiting in the heap. */
  boolean hasInputs(long first, long second) {
    return hasInputs(first) && hasInputs(second);
  }

  private boolean hasInputs(long word) {
    if (!Word.isFunction(word) || Waiters.isWaiter(word)) {
      return true;
    }
    Agent agent = program.symbols().agent(word);
    for (int slot = 1; slot <= agent.arity(); slot++) {
      int place = Word.address(word) + slot - 1;
      if (program.polarity().isInput(agent, slot)) {
        worker.heap[place] = worker.resolve(worker.heap[place]);
        if (Word.isWire(worker.heap[place])) {
          return false;
        }
      }
    }
    return true;
  }
}
