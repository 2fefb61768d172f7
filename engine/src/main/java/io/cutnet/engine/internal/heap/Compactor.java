package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * A copying collector, for the sake of the cache. Free lists shuffle the cells as a reduction goes
 * on, until each step along a list or a tree is a miss. This lays the net out again depth first,
 * and leaves all other memory fresh. It takes time only for what is alive.
 */
final class Compactor {
  private final Symbols symbols;
  private long[] from = new long[0];
  private long[] to = new long[256];
  private int top;
  private long sharedNodes;

  /** What each reference adds to a count. It is 0 where all values are to be frozen. */
  private int weight;

  /** The addresses in the copy whose words are still those of the original. */
  private int[] pending = new int[64];

  private int pendingCount;

  /** By the index of an agent: the size of its cell, negated if it is shared. */
  private int[] sizes = new int[0];

  Compactor(Symbols symbols) {
    this.symbols = symbols;
  }

  /**
   * Moves all that the worker's pairs and the roots lead to to the start of its heap, and gives the
   * first address after it. No call may be under way, and no pair may be anywhere else.
   *
   * @param waiters the cells of all {@link Waiters}, which become the worker's
   */
  int compact(Worker worker, LongArrayList roots, IntArrayList waiters) {
    weight = worker.freezes ? 0 : 1;
    from = worker.heap;
    top = Heap.FIRST;
    sizes = new int[symbols.indices()];
    for (int index = Word.FIRST_AGENT; index < sizes.length; index++) {
      Agent agent = symbols.at(index);
      if (agent != null) {
        sizes[index] = Symbols.cellSize(agent) * (agent.kind() == Agent.Kind.SHARED ? -1 : 1);
      }
    }
    for (int i = worker.top - 1; i >= 0; i--) {
      worker.pairs[i] = copyTree(worker.pairs[i]);
    }
    for (int i = 0; i < roots.size(); i++) {
      roots.set(i, copyTree(roots.get(i)));
    }
    for (int i = 0; i < waiters.size(); i++) {
      worker.waiters.adopt(Word.address(copyTree(Word.of(waiters.get(i), Word.WAITER))));
    }
    worker.sharedNodes = sharedNodes;
    System.arraycopy(to, Heap.FIRST, from, Heap.FIRST, top - Heap.FIRST);
    return top;
  }

  private long copyTree(long root) {
    long word = copy(root);
    while (pendingCount > 0) {
      int address = pending[--pendingCount];
      long copied = copy(to[address]);
      if (Word.key(copied) == Word.LACKING) {
        to[Word.address(copied) + Waiters.PLACE] = address;
      }
      to[address] = copied;
    }
    return word;
  }

  /** Copies one cell, and leaves its parts pending. */
  private long copy(long original) {
    long word = original;
    while (Word.isWire(word)) {
      long content = from[Word.address(word)];
      if (content == Word.EMPTY) {
        int cell = take(1);
        to[cell] = Word.EMPTY;
        from[Word.address(word)] = Word.of(cell, Word.PORT);
        return Word.of(cell, Word.WIRE);
      }
      word = content;
    }
    if (Word.isSmall(word)) {
      return word;
    }
    int old = Word.address(word);
    if (Word.key(word) == Word.PORT) {
      return Word.of(old, Word.WIRE);
    } else if (Word.key(word) == Word.LARGE) {
      int cell = take(1);
      to[cell] = from[old];
      return Word.of(cell, Word.LARGE);
    } else if (Waiters.isWaiter(word) || Word.key(word) == Word.LACKING) {
      return Word.of(copyWaiter(old), Word.key(word));
    }
    int size = sizes[Word.index(word)];
    return size == 0
        ? word
        : Word.of(size > 0 ? copyCell(old, size) : copyShared(old, -size), Word.key(word));
  }

  private int copyCell(int old, int size) {
    int cell = take(size);
    if (pendingCount + size > pending.length) {
      pending = Arrays.copyOf(pending, 2 * (pendingCount + size));
    }
    for (int i = size - 1; i >= 0; i--) {
      long part = from[old + i];
      to[cell + i] = part;
      if (!Word.isSmall(part)) {
        pending[pendingCount++] = cell + i;
      }
    }
    return cell;
  }

  /**
   * The count of references gives way to the complement of the copy, once there is one. The copy is
   * counted anew, which thaws it if it was frozen.
   */
  private int copyShared(int old, int size) {
    if (from[old] >= 0) {
      int cell = take(1);
      to[cell] = 0;
      copyCell(old + 1, size - 1);
      from[old] = ~cell;
      sharedNodes++;
    }
    int cell = (int) ~from[old];
    to[cell] += weight;
    return cell;
  }

  /** A waiter's place gives way likewise. That of the copy is set when what it lacks is met. */
  private int copyWaiter(int old) {
    if (from[old + Waiters.PLACE] >= 0) {
      int cell = copyCell(old, Waiters.PLACE);
      take(1);
      from[old + Waiters.PLACE] = ~cell;
    }
    return (int) ~from[old + Waiters.PLACE];
  }

  private int take(int size) {
    if (top + size > to.length) {
      to = Arrays.copyOf(to, (int) Math.min(from.length, 2L * (top + size)));
    }
    top += size;
    return top - size;
  }
}
