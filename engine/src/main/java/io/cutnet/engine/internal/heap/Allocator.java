package io.cutnet.engine.internal.heap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's cells: a free list for each size, and a chunk of fresh memory. Compiled rules call
 * the public methods.
 *
 * <p>Allocating may replace {@link #heap}: never hold it across that.
 */
public abstract class Allocator {
  /** The free lists of cells up to this size are fields, which compiled rules use directly. */
  public static final int LARGEST_IN_FIELD = 5;

  /** Cells at most this many words apart are close. */
  private static final int CLOSE = 24;

  /** The fresh words that {@link #prepare} keeps at hand: more than nearly any stretch takes. */
  private static final int HEADROOM = 48 << 10;

  /** Left out now and then, so that every 2ⁿ-th cell of a list does not fall in one cache set. */
  private static final int SKEW = 24;

  /** With fewer nodes than this, the cache holds them all, and their order does not matter. */
  private static final int NODES_CACHED = 1 << 17;

  /** The {@linkplain #scatterLimit scatter} of about 64 far cells in a row. */
  private static final int SCATTERED = 192;

  /** A ring holds one cell for every so many nodes. */
  private static final int RING_SHARE = 3;

  public long[] heap = new long[0];

  /** For each size: the address of the first free cell, which holds that of the next; or 0. */
  public int free1;

  public int free2;
  public int free3;
  public int free4;
  public int free5;
  private int[] freeOfLarger = new int[0];

  /**
   * A loop that rewrites a list in place keeps a score of how scattered it is: 3 for each cell that
   * is far from the one before, and -1 for each other. Beyond this it calls {@link #exchange}.
   */
  public int scatterLimit = Integer.MAX_VALUE;

  /** The words of all the chunks so far. */
  private long taken;

  private long nodes;
  private int skewedAt;
  private final @Nullable Ring[] rings = new Ring[LARGEST_IN_FIELD + 1];

  private int chunkNext;
  private int chunkEnd;

  Allocator() {}

  /**
   * So many words of fresh memory.
   *
   * @param size that of the cell that is needed now, or 0. If free cells of another worker are put
   *     on its list instead, this gives 0.
   */
  abstract int chunk(int words, int size);

  /** The words taken from fresh memory, which is about the most that were in use at once. */
  final long carved() {
    return taken - (chunkEnd - chunkNext);
  }

  /** The first free cell of a size, or 0. */
  final int free(int size) {
    return switch (size) {
      case 1 -> free1;
      case 2 -> free2;
      case 3 -> free3;
      case 4 -> free4;
      case 5 -> free5;
      default -> size < freeOfLarger.length ? freeOfLarger[size] : 0;
    };
  }

  final void setFree(int size, int cell) {
    switch (size) {
      case 1 -> free1 = cell;
      case 2 -> free2 = cell;
      case 3 -> free3 = cell;
      case 4 -> free4 = cell;
      case 5 -> free5 = cell;
      default -> {
        if (size >= freeOfLarger.length) {
          freeOfLarger = Arrays.copyOf(freeOfLarger, size + 1);
        }
        freeOfLarger[size] = cell;
      }
    }
  }

  /** A cell of any size, even 0. */
  public final int allocate(int size) {
    int cell = free(size);
    if (cell == 0) {
      return size == 0 ? 0 : carve(size);
    }
    setFree(size, (int) heap[cell]);
    return cell;
  }

  public final void release(int cell, int size) {
    if (size != 0) {
      heap[cell] = free(size);
      setFree(size, cell);
    }
  }

  final int allocateWord() {
    int cell = free1;
    if (cell == 0) {
      return carve(1);
    }
    free1 = (int) heap[cell];
    return cell;
  }

  final void releaseWord(int cell) {
    heap[cell] = free1;
    free1 = cell;
  }

  /** A cell for when its free list is empty. */
  public final int carve(int size) {
    int cell = chunkNext;
    if (size > chunkEnd - cell) {
      return refill(size);
    }
    chunkNext = cell + size;
    return cell;
  }

  private int refill(int size) {
    addChunk(Math.max(size, HEADROOM / 8), size);
    return allocate(size);
  }

  /**
   * Gets fresh memory ahead of need. Compiled rules then make no call to allocate, and the JIT can
   * keep their loops in registers.
   *
   * @param nodes the size of the whole net
   */
  final void prepare(long nodes) {
    this.nodes = nodes;
    if (chunkEnd - chunkNext < HEADROOM) {
      addChunk((int) Math.min(taken / 4, 8 * HEADROOM) + HEADROOM + HEADROOM / 2, 0);
    }
    if (chunkNext - skewedAt > HEADROOM / 16) {
      chunkNext += SKEW;
      skewedAt = chunkNext;
    }
    scatterLimit = nodes < NODES_CACHED ? Integer.MAX_VALUE : SCATTERED;
  }

  private void addChunk(int words, int size) {
    int chunk = chunk(words, size);
    if (chunk == 0) {
      return;
    } else if (chunk != chunkEnd) {
      taken -= chunkEnd - chunkNext;
      chunkNext = chunk;
    }
    chunkEnd = chunk + words;
    taken += words;
  }

  /** Forgets the free cells of the common sizes. */
  final void abandonFreeCells() {
    for (int size = 1; size <= LARGEST_IN_FIELD; size++) {
      setFree(size, 0);
    }
  }

  /** Forgets all free memory, after the heap has been compacted. */
  final void reset() {
    freeOfLarger = new int[0];
    abandonFreeCells();
    Arrays.fill(rings, null);
    taken = 0;
    chunkNext = 0;
    chunkEnd = 0;
    skewedAt = 0;
  }

  /** The score of scatter after a list has gone on from one address to another. */
  public static int scored(int scatter, int from, int to) {
    return scatter - 1 + 4 * ((CLOSE - Math.abs(to - from)) >>> 31);
  }

  /** Gives a copy of a spare cell in exchange for it, at the next address of a {@link Ring}. */
  public final int exchange(int spare, int size) {
    Ring ring = rings[size];
    if (ring == null) {
      ring = new Ring();
      rings[size] = ring;
    }
    int cell = ring.next();
    if (cell == 0) {
      cell = goRound(ring, size);
    }
    ring.add(spare);
    long[] words = heap;
    words[cell] = words[spare];
    for (int i = 1; i < size; i++) {
      words[cell + i] = words[spare + i];
    }
    return cell;
  }

  private int goRound(Ring ring, int size) {
    long wanted = nodes / RING_SHARE + 1;
    for (; ring.stock < wanted; ring.stock++) {
      ring.add(carve(size));
    }
    return ring.next();
  }

  public final long newWire() {
    int cell = allocateWord();
    heap[cell] = Word.EMPTY;
    return Word.of(cell, Word.WIRE);
  }

  /** The word for a number. */
  public final long number(long value) {
    return value << 1 >> 1 == value ? value << 1 | 1 : large(value);
  }

  private long large(long value) {
    int cell = allocateWord();
    heap[cell] = value;
    return Word.of(cell, Word.LARGE);
  }

  /** Reads a number and leaves its word valid. */
  public final long value(long word) {
    return ((int) word & 1) != 0 ? word >> 1 : heap[(int) (word >>> 32)];
  }

  /** Another word for the number in a word that is still valid. */
  public final long copy(long word) {
    return ((int) word & 1) != 0 ? word : large(heap[Word.address(word)]);
  }

  /** Consumes the word of a number. */
  public final void discard(long word) {
    if (((int) word & 1) == 0) {
      releaseWord(Word.address(word));
    }
  }

  /** Reads a number and consumes its word. */
  public final long take(long word) {
    long value = value(word);
    discard(word);
    return value;
  }
}
