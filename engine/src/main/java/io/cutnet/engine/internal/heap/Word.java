package io.cutnet.engine.internal.heap;

/**
 * What a port of the packed heap is linked to, in 64 bits.
 *
 * <pre>
 *   63 bits of number                     1    a small number
 *   address (32)  index (30)  function    0    anything else
 * </pre>
 *
 * The low half is the <em>key</em>. A node is its agent's key and the address of a cell with one
 * word for each auxiliary port; a node without any has no cell. A wire is a cell of one word: the
 * end that is linked first leaves its word there, and the other end takes it and frees the cell. A
 * number that needs all 64 bits has a cell too.
 */
public final class Word {
  /** The key of a wire. */
  public static final int WIRE = 0;

  /** The key of a number in a cell. */
  public static final int LARGE = 4;

  /** The key of a port of the editable net, which marks a wire while the heap is copied. */
  static final int PORT = 8;

  /** The key of a pair or a value that waits for a wire; see {@link Waiters}. */
  static final int WAITER = 14;

  /** The key of what a waiter lacks, which stands in its place with the waiter's address. */
  static final int LACKING = 10;

  /** The index of the first agent. */
  static final int FIRST_AGENT = 4;

  private static final int FUNCTION = 2;

  /** The content of a wire with neither end linked. No cell has address 0. */
  static final long EMPTY = 0;

  private Word() {}

  public static long of(int address, int key) {
    return (long) address << 32 | key;
  }

  public static int address(long word) {
    return (int) (word >>> 32);
  }

  public static int key(long word) {
    return (int) word;
  }

  static int keyOf(int index, boolean function) {
    return index << 2 | (function ? FUNCTION : 0);
  }

  /** A small number for the agent of a word that is not a wire, the same for all numbers. */
  public static int index(long word) {
    return (isSmall(word) ? LARGE : key(word)) >>> 2;
  }

  /** Whether a word that is not a wire is a node with auxiliary ports. */
  static boolean hasPorts(long word) {
    return !isNumber(word) && address(word) != 0;
  }

  static boolean isFunction(long word) {
    return ((int) word & 3) == FUNCTION;
  }

  static boolean isWire(long word) {
    return (int) word == WIRE;
  }

  /** What lies past any wires whose other end is linked, in a heap that no worker is using. */
  static long past(long wires, long[] heap) {
    long word = wires;
    while (isWire(word) && heap[address(word)] != EMPTY) {
      word = heap[address(word)];
    }
    return word;
  }

  static boolean isSmall(long word) {
    return ((int) word & 1) != 0;
  }

  public static boolean isNumber(long word) {
    return ((int) word & 1) != 0 || (int) word == LARGE;
  }

  /** Reorders a double's bits so that magnitudes from 2^-511 to 2^512 are small numbers. */
  public static long fromReal(long bits) {
    return (bits << 1 | bits >>> 63) ^ Long.MIN_VALUE;
  }

  public static long toReal(long number) {
    return (number ^ Long.MIN_VALUE) >>> 1 | number << 63;
  }
}
