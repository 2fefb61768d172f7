package io.cutnet.engine.internal.heap;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Trees;
import java.util.function.IntToLongFunction;

/** A result read where it lies in the heap. A tree is its word; a wire with no end is free. */
final class PackedTrees implements Trees {
  private final long[] heap;
  private final Symbols symbols;
  private final IntToLongFunction freeWords;

  PackedTrees(long[] heap, Symbols symbols, IntToLongFunction freeWords) {
    this.heap = heap;
    this.symbols = symbols;
    this.freeWords = freeWords;
  }

  @Override
  public long at(int free) {
    return Word.past(freeWords.applyAsLong(free), heap);
  }

  @Override
  public Agent agent(long tree) {
    return Word.isWire(tree) ? Agent.FREE : symbols.agent(tree);
  }

  @Override
  public long part(long tree, int slot) {
    return Word.past(heap[Word.address(tree) + Symbols.offset(symbols.agent(tree), slot)], heap);
  }

  @Override
  public long payload(long tree) {
    return symbols.decode(Word.isSmall(tree) ? tree >> 1 : heap[Word.address(tree)]);
  }
}
