package io.cutnet.autodiff.internal.kernel;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Gives each value a place from its definition to its last use. The place freed last is given out
 * first, since it is still in the cache.
 */
final class Slots {
  private final int[] remaining;
  private final int[] slots;
  private final int fixed;
  private final IntArrayList free = new IntArrayList();
  private int count;

  /**
   * Takes over the number of uses of each value.
   *
   * @param fixed the values below this lie for good in the slot of their own number
   */
  Slots(int[] uses, int fixed) {
    this.remaining = uses;
    this.slots = new int[uses.length];
    this.fixed = fixed;
    count = fixed;
  }

  boolean isUsed(int value) {
    return remaining[value] > 0;
  }

  int define(int value) {
    slots[value] = free.isEmpty() ? count++ : free.removeAtIndex(free.size() - 1);
    return slots[value];
  }

  int use(int value) {
    if (value < fixed) {
      return value;
    } else if (--remaining[value] == 0) {
      free.add(slots[value]);
    }
    return slots[value];
  }

  /** The number of slots given out. */
  int count() {
    return count;
  }
}
