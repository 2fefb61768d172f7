package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.LimitReached;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's view of the packed net: it links words, keeps the stack of active pairs and fires
 * them. Compiled rules call the public methods, and any of those may replace {@link #heap}. The
 * compiler generates the subclass, which has fields for the first {@link Counters}.
 *
 * <p>A parameter {@code stack} is the top of the stack of results, a part of the heap where calls
 * leave their outputs. It grows with each call, so it also bounds their depth.
 */
public abstract class Worker extends SharedCells {
  /** Holds the handle, so that a run on one thread never loads its classes. */
  private static final class Atomic {
    static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);
  }

  /** The most arguments of a compiled method. */
  public static final int MOST_ARGUMENTS = 48;

  /** What the frames of {@link #fireDownTo} add to the stack. */
  private static final int FRAMES = 2;

  /** Compiled code burns one unit for each call and each turn of a loop. */
  public int fuel;

  /** If a case has left its last call to its caller, to save stack: 1 + the block to go on with. */
  public int handedBack;

  /** The arguments of that call. */
  public final long[] handed = new long[MOST_ARGUMENTS];

  /** The number of addresses from {@link #leaveGap} that no caller has dealt with yet. */
  public int gapCount;

  private int[] gaps = new int[16];

  int stackLimit;

  /** The active pairs, two words each; the last is fired first. */
  long[] pairs = new long[64];

  int top;

  /** While calls are under way: the words below this have been given away. */
  int bottom;

  /** Whether each call is to put its pair aside and return. */
  boolean unwinding;

  /** Whether another thread may hold the other end of a wire. */
  boolean parallel;

  /** By counter: how often it was passed to {@link #count}. */
  private long[] counts = new long[0];

  @SuppressWarnings("this-escape") // It only keeps the reference.
  final Waiters waiters = new Waiters(this);

  private @Nullable WorkerLoop loop;
  private @Nullable LazyTable entries;

  protected Worker() {}

  final void join(WorkerLoop loop, Program program) {
    this.loop = loop;
    this.entries = program.entries();
    use(program.symbols(), program.groundValues());
  }

  private WorkerLoop loop() {
    return Objects.requireNonNull(loop);
  }

  @Override
  final int chunk(int words, int size) {
    return loop().chunk(words, size);
  }

  /** Copies the counters that are fields to the start of the array. */
  protected abstract void readFields(long[] all);

  /** How often each of the first so many counters has been passed. Any thread may ask. */
  final long[] readCounts(int counters) {
    long[] all = new long[counters];
    readFields(all);
    long[] others = counts;
    for (int i = Math.min(counters, others.length) - 1; i >= 0; i--) {
      all[i] += others[i];
    }
    return all;
  }

  public final void count(int counter) {
    if (counter >= counts.length) {
      counts = Arrays.copyOf(counts, Math.max(4 * Counters.FIELDS, 2 * counter));
    }
    counts[counter]++;
  }

  /** Loads what linking in parallel needs, so that no worker has to stop for it. */
  static void prepareParallel() {
    long unusedContent = (long) Atomic.WORDS.getAndSet(new long[1], 0, 0L);
  }

  /** Burns a unit of fuel, and says whether the call must put its pair aside. */
  public final boolean mustPause(int stack) {
    return (--fuel | stackLimit - stack) < 0 && loop().pause(stack);
  }

  /** What the other end of a wire has left in it, if anything. The wire is then consumed. */
  public final long pass(long wire) {
    int cell = (int) (wire >>> 32);
    long content = heap[cell];
    if (content != Word.EMPTY) {
      VarHandle.acquireFence();
      releaseWord(cell);
    }
    return content;
  }

  /** What lies past any wires whose other end is linked already. Consumes those wires. */
  public final long resolve(long word) {
    long at = word;
    while (Word.isWire(at)) {
      long content = pass(at);
      if (content == Word.EMPTY) {
        break;
      }
      at = content;
    }
    return at;
  }

  /** Joins two words. If both are nodes, they become an active pair, to be fired later. */
  public final void link(long one, long other) {
    long first = one;
    long second = other;
    while (true) {
      if (!Word.isWire(first)) {
        if (!Word.isWire(second)) {
          push(first, second);
          return;
        }
        long node = first;
        first = second;
        second = node;
      } else if (Word.isWire(second)) {
        // Or a wire that closes on itself would never be freed.
        second = resolve(second);
      }
      int cell = Word.address(first);
      long content;
      if (first == second) {
        content = Word.EMPTY;
      } else if (parallel) {
        content = (long) Atomic.WORDS.getAndSet(heap, cell, second);
        if (content == Word.EMPTY) {
          return;
        }
      } else {
        content = heap[cell];
        if (content == Word.EMPTY) {
          heap[cell] = second;
          return;
        }
      }
      releaseWord(cell);
      if (content == Word.EMPTY) {
        return;
      }
      first = content;
    }
  }

  /** Joins two words, and fires at once what comes of it, since the caller may need the result. */
  public final void meet(long one, long other, int stack) {
    int mark = top;
    link(one, other);
    if (top != mark) {
      fireDownTo(mark, stack);
    }
  }

  /** Gives a new value or, if a part of it is yet to come, a wire that gets it then. */
  public final long promise(long value) {
    long word = value;
    for (int slot = 1; slot <= arity(value); slot++) {
      word = waiters.after(word, Word.address(value) + slot);
    }
    return word;
  }

  /** Notes that a strict method has put a wire in a hole, or in a value that it has put in one. */
  public final void leaveGap(int address) {
    if (gapCount == gaps.length) {
      gaps = Arrays.copyOf(gaps, 2 * gapCount);
    }
    gaps[gapCount++] = address;
  }

  /**
   * Gives what a call has put in a hole, behind a wire if it left gaps beyond the first so many.
   */
  public final long promiseAt(int hole, int earlierGaps) {
    long word = heap[hole];
    while (gapCount > earlierGaps) {
      int gap = gaps[--gapCount];
      word = gap == hole ? word : waiters.after(word, gap);
    }
    return word;
  }

  /** Takes a pair that a compiled method cannot fire, now or ever. */
  public final void suspend(long node, long operand, int stack) {
    if (unwinding || Word.isWire(operand)) {
      link(node, operand);
    } else {
      loop().fireAlone(node, operand, stack);
    }
  }

  final void push(long first, long second) {
    int at = top;
    if (at == pairs.length) {
      growPairs();
    }
    pairs[at] = first;
    pairs[at + 1] = second;
    top = at + 2;
  }

  private void growPairs() {
    if (pairs.length > Integer.MAX_VALUE / 2) {
      throw LimitReached.memory();
    }
    pairs = Arrays.copyOf(pairs, 2 * pairs.length);
  }

  /** Fires the pairs above a mark, and those that they make, unless the calls unwind. */
  final void fireDownTo(int mark, int stack) {
    LazyTable table = Objects.requireNonNull(entries);
    while (top > Math.max(mark, bottom) && !unwinding) {
      top -= 2;
      long host = pairs[top];
      long operand = pairs[top + 1];
      if (!Word.isFunction(host) && (Word.isFunction(operand) || Word.isSmall(host))) {
        host = operand;
        operand = pairs[top];
      }
      ((Entry) table.get(Word.index(host))).enter(this, stack + FRAMES, host, operand);
    }
  }
}
