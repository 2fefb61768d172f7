package io.cutnet.rules.internal.ad;

import java.util.Arrays;

/**
 * Finds an operation again by its hash. In a large program each look into a hash table is a cache
 * miss, so the first few operations whose newest operand is some value are kept beside that value.
 * Only the rest go into a table.
 */
public final class HashConsing {
  /** No node, or no operand. */
  public static final int NONE = -1;

  private static final int BESIDE = 2;

  /** An entry has a hash in its upper half, and a node plus one in the lower. */
  private long[] beside;

  /** By open addressing. */
  private long[] table = new long[16];

  private int size;

  /** The search that is under way: its hash, and its places beside the operand and in the table. */
  private int hash;

  private int near;
  private int nearEnd;
  private int far;

  /** Makes room for about so many values. */
  public HashConsing(int values) {
    beside = new long[BESIDE * (values + 1)];
  }

  /** Mixes one more word into a hash. */
  public static int mix(int hash, int word) {
    return (Integer.rotateLeft(hash, 15) ^ word) * 0x9E3779B9;
  }

  /**
   * Starts a search, and gives the first node with this hash, if any.
   *
   * @param newest the greatest number of an operand, where values are numbered as they are made
   */
  public int first(int newest, int hash) {
    this.hash = hash;
    near = BESIDE * Math.max(0, newest);
    nearEnd = newest == NONE ? near : near + BESIDE;
    if (nearEnd > beside.length) {
      beside = Arrays.copyOf(beside, nearEnd + nearEnd / 2);
    }
    far = home(hash);
    return next();
  }

  /** The next node of the search, if any. */
  public int next() {
    while (true) {
      long entry = near < nearEnd ? beside[near] : table[far];
      if (entry == 0) {
        return NONE;
      } else if (near < nearEnd) {
        near++;
      } else {
        far = (far + 1) & (table.length - 1);
      }
      if ((int) (entry >>> 32) == hash) {
        return (int) entry - 1;
      }
    }
  }

  /** Enters a node under a search that has come to its end. */
  public void add(int node) {
    long entry = (long) hash << 32 | (node + 1L);
    if (near < nearEnd) {
      beside[near] = entry;
      return;
    }
    table[far] = entry;
    if (++size > table.length / 8 * 5) {
      grow();
    }
  }

  private int home(int code) {
    return (code ^ code >>> 16) & (table.length - 1);
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int index = home((int) (entry >>> 32));
        while (table[index] != 0) {
          index = (index + 1) & (table.length - 1);
        }
        table[index] = entry;
      }
    }
  }
}
