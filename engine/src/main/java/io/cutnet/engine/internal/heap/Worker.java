package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.rule.Rule;
import io.cutnet.engine.internal.rule.RuleFailure;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One thread's hands on the packed heap. The rule compiler generates a subclass, whose code calls
 * the short methods here.
 *
 * <p>Allocating and {@link #mustSuspend} may replace {@link #heap}: never hold it across either.
 */
public abstract class Worker {
  /** Holds the handle, so that a run on one thread never loads its classes. */
  private static final class Atomic {
    static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);
  }

  /** Cells at most this many words apart are close. */
  private static final int CLOSE = 256;

  /** With fewer cells than this, the cache holds them all, and their order does not matter. */
  private static final int CELLS_CACHED = 1 << 16;

  private static final int SHORT_LIST = 64;

  /** A ring holds one cell for every so many in use. */
  private static final int RING_SHARE = 4;

  public long[] heap = new long[0];

  /** Compiled code burns one unit for each call and each turn of a loop. */
  int fuel;

  /** Compiled calls keep their results in the heap, at addresses up to this. */
  public int stackLimit;

  /** Whether a rule's method has left its last call to the loop of its host, to save stack. */
  public boolean handedBack;

  /** By cell size: the address of the first free cell, which holds that of the next; or 0. */
  int[] free = new int[64];

  /** The active pairs, two words each. */
  final LongArrayList pairs = new LongArrayList();

  /** The cells this worker has taken from fresh memory. */
  long carved;

  private final Ring[] rings = new Ring[32];

  /** A list of fewer cells is rewritten in place, as all are while the heap is small. */
  private int shortList = Integer.MAX_VALUE;

  private @Nullable Shift shift;
  private boolean parallel;
  private int chunkNext;
  private int chunkEnd;

  protected Worker() {
    for (int size = 0; size < rings.length; size++) {
      rings[size] = new Ring();
    }
  }

  /** Runs the compiled rule of an active pair, and what follows from it. */
  public abstract void enter(long host, long operand, int stack);

  /** Copies the compiled counters into the array. */
  public abstract void readCounts(long[] counts);

  final void join(Shift shift, boolean parallel) {
    this.shift = shift;
    this.parallel = parallel;
  }

  private Shift shift() {
    if (shift == null) {
      throw new IllegalStateException("the worker has no shift");
    }
    return shift;
  }

  /**
   * Burns a unit of fuel, and says whether there was one and the operand is no wire. One test does
   * for both, or the JIT would throw its code away at the first wire.
   */
  public final boolean mayProceed(long operand) {
    return (--fuel | (operand & 0xFFFF_FFFFL) - 1) >= 0;
  }

  /** Whether a call that may not proceed must put its pair aside, rather than try again. */
  public final boolean mustSuspend(long operand, int stack) {
    return Word.isWire(operand) || ((fuel <= 0 || stack >= stackLimit) && shift().pause(stack));
  }

  public final int allocate(int size) {
    int cell = free[size];
    if (cell == 0) {
      return carve(size);
    }
    free[size] = (int) heap[cell];
    return cell;
  }

  public final void release(int cell, int size) {
    heap[cell] = free[size];
    free[size] = cell;
  }

  /**
   * The cell to use for the next part of a list whose last part is at {@code hole}: this spare one
   * if the list is short or the cell close by, or else one in exchange for it.
   *
   * @param turns how often the loop that writes the list has gone round
   */
  public final int continuing(int turns, int hole, int spare, int size) {
    return turns < shortList || Math.abs(spare - hole) <= CLOSE ? spare : exchange(spare, size);
  }

  private int exchange(int spare, int size) {
    Ring ring = rings[size];
    int cell = ring.next();
    if (cell == 0) {
      cell = goRound(ring, size);
    }
    ring.add(spare);
    return cell;
  }

  private int goRound(Ring ring, int size) {
    for (; ring.stock < carved / RING_SHARE + 1; ring.stock++) {
      ring.add(carve(size));
      carved--;
    }
    return ring.next();
  }

  /** As {@link #allocate}, for a cell of any size, even 0. */
  final int allocateAny(int size) {
    if (size >= free.length) {
      free = Arrays.copyOf(free, size + 1);
    }
    return size == 0 ? 0 : allocate(size);
  }

  final void releaseAny(int cell, int size) {
    if (size >= free.length) {
      free = Arrays.copyOf(free, size + 1);
    }
    if (size != 0) {
      release(cell, size);
    }
  }

  private int carve(int size) {
    if (size > chunkEnd - chunkNext) {
      int chunk = shift().crew().chunk(this, size);
      if (chunk == 0) {
        return allocate(size);
      }
      chunkNext = chunk;
      shortList = carved < CELLS_CACHED ? Integer.MAX_VALUE : SHORT_LIST;
      chunkEnd = chunk + Math.max(size, Heap.CHUNK);
    }
    carved++;
    chunkNext += size;
    return chunkNext - size;
  }

  public final long newWire() {
    int cell = allocate(1);
    heap[cell] = Word.EMPTY;
    return Word.of(cell, Word.WIRE);
  }

  /** The word for a number. */
  public final long number(long value) {
    return value << 1 >> 1 == value ? value << 1 | 1 : large(value);
  }

  private long large(long value) {
    int cell = allocate(1);
    heap[cell] = value;
    return Word.of(cell, Word.LARGE);
  }

  /** Consumes a number. */
  public final long take(long word) {
    return Word.isSmall(word) ? word >> 1 : takeLarge(word);
  }

  private long takeLarge(long word) {
    long value = heap[Word.address(word)];
    release(Word.address(word), 1);
    return value;
  }

  /** What lies past any wires whose other end is linked already. Consumes those wires. */
  public final long resolve(long word) {
    return Word.isWire(word) ? follow(word) : word;
  }

  private long follow(long wire) {
    long word = wire;
    while (Word.isWire(word)) {
      int cell = Word.address(word);
      long content = parallel ? (long) Atomic.WORDS.getAcquire(heap, cell) : heap[cell];
      if (content == Word.EMPTY) {
        break;
      }
      release(cell, 1);
      word = content;
    }
    return word;
  }

  /** Joins two words. If both are nodes, they become an active pair, to be rewritten later. */
  public final void link(long one, long other) {
    long first = resolve(one);
    long second = resolve(other);
    while (Word.isWire(first) || Word.isWire(second)) {
      long wire = Word.isWire(first) ? first : second;
      long rest = Word.isWire(first) ? second : first;
      int cell = Word.address(wire);
      if (wire == rest) {
        release(cell, 1);
        return;
      }
      if (!parallel) {
        heap[cell] = rest;
        return;
      }
      long content = (long) Atomic.WORDS.getAndSet(heap, cell, rest);
      if (content == Word.EMPTY) {
        return;
      }
      release(cell, 1);
      first = resolve(content);
      second = resolve(rest);
    }
    pairs.add(first);
    pairs.add(second);
  }

  /** Checks a divisor. */
  public static long divisor(long value, Rule rule) {
    if (value == 0) {
      throw RuleFailure.divisionByZero(rule);
    }
    return value;
  }

  /** Calls a function of an integer as the stepper does. */
  public static long call(LongUnaryOperator function, long argument, Rule rule) {
    try {
      return function.applyAsLong(argument);
    } catch (ArithmeticException e) {
      throw RuleFailure.divisionByZero(rule);
    }
  }
}
