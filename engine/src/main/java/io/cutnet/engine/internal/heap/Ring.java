package io.cutnet.engine.internal.heap;

import java.util.Arrays;

/**
 * Free cells of one size, handed out in the order of their addresses, round and round. A list that
 * is written into them can be read back with few misses of the cache, however scattered its source.
 */
final class Ring {
  /** One bit for each word of the heap, set where a free cell starts. */
  private long[] starts = new long[0];

  private int cursor;

  /** The bits at the cursor that are yet to be handed out. They are clear in {@link #starts}. */
  private long ahead;

  /** How many cells it was stocked with. Each exchange takes one and gives one. */
  int stock;

  void add(int cell) {
    if (cell >>> 6 >= starts.length) {
      starts = Arrays.copyOf(starts, (cell >>> 6) + (cell >>> 8) + 1);
    }
    starts[cell >>> 6] |= 1L << cell;
  }

  /** The next cell, or 0 at the end of a round. */
  int next() {
    while (ahead == 0) {
      if (++cursor >= starts.length) {
        cursor = -1;
        return 0;
      }
      ahead = starts[cursor];
      starts[cursor] = 0;
    }
    int cell = cursor << 6 | Long.numberOfTrailingZeros(ahead);
    ahead &= ahead - 1;
    return cell;
  }
}
