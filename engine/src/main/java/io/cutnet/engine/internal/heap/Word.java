package io.cutnet.engine.internal.heap;

/**
 * What a port of the packed heap is linked to, in 64 bits.
 *
 * <pre>
 *   63 bits of number        1    a small number
 *   address (32)  tag (31)   0    anything else
 * </pre>
 *
 * The low half, tag and flag together, is the <em>key</em>. A node is its agent's key and the
 * address of a cell with one word for each auxiliary port; a node without any has no cell. A wire
 * is a cell of one word: the end that is linked first leaves its word there, and the other end
 * takes it and frees the cell. A number that needs all 64 bits has a cell too.
 */
public final class Word {
  /** The key of a wire. */
  public static final int WIRE = 0;

  /** The key of a number in a cell. */
  public static final int LARGE = 2;

  /** The key of a port of the editable net, which marks a wire while the heap is unloaded. */
  static final int PORT = 4;

  /** The key of the first agent; the others follow in steps of two. */
  static final int FIRST_AGENT = 6;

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
    return (word & 1) != 0;
  }

  public static boolean isNumber(long word) {
    return (word & 1) != 0 || (int) word == LARGE;
  }

  /** Reorders a double's bits so that magnitudes from 2^-511 to 2^512 are small numbers. */
  public static long fromReal(long bits) {
    return (bits << 1 | bits >>> 63) ^ Long.MIN_VALUE;
  }

  public static long toReal(long number) {
    return (number ^ Long.MIN_VALUE) >>> 1 | number << 63;
  }
}
