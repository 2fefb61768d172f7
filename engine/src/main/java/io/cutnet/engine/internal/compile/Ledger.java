package io.cutnet.engine.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The changes to counts of references that a {@link Sketch} owes. Matching, copying and erasing a
 * value only write here, so most of them cancel, and what is left is {@linkplain References#settle
 * settled} before the next call. This is the fusion of {@code dup} and {@code drop} in Perceus.
 */
final class Ledger {
  /** A value that was matched: its local, and the locals of its parts. */
  static final class Opened {
    final int value;
    final int[] parts;

    Opened(int value, int[] parts) {
      this.value = value;
      this.parts = parts;
    }
  }

  /** The outer before the inner. */
  final List<Opened> opened = new ArrayList<>();

  /** By local: its leaves, less the references that are counted for them. */
  private int[] balances = new int[0];

  private final BitSet atoms = new BitSet();
  private final BitSet borrowed = new BitSet();

  Ledger copy() {
    Ledger copy = new Ledger();
    copy.opened.addAll(opened);
    copy.balances = balances.clone();
    copy.atoms.or(atoms);
    copy.borrowed.or(borrowed);
    return copy;
  }

  void add(int local, int references) {
    if (local >= balances.length) {
      balances = Arrays.copyOf(balances, 2 * local);
    }
    balances[local] += references;
  }

  /** Says that a local holds an atom, which has no count. */
  void markAtom(int local) {
    atoms.set(local);
  }

  /** Says that a caller keeps the value in a local alive. A leaf gets a reference as it is used. */
  void borrow(int local) {
    borrowed.set(local);
  }

  boolean isBorrowed(int local) {
    return borrowed.get(local);
  }

  boolean isCounted(int local) {
    return !atoms.get(local) && !borrowed.get(local);
  }

  int balance(int local) {
    return local < balances.length && isCounted(local) ? balances[local] : 0;
  }

  /** Gives the balance of a local, which is then 0. */
  int clear(int local) {
    int balance = balance(local);
    add(local, -balance);
    return balance;
  }

  /** Every local with a balance is below this. */
  int localLimit() {
    return balances.length;
  }
}
