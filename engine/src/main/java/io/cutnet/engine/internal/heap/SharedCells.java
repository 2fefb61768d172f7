package io.cutnet.engine.internal.heap;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on shared nodes, whose cells begin with a count of references. Compiled rules
 * call the public methods.
 *
 * <p>A count of 0 marks a <em>frozen</em> value, which is neither counted nor freed, and whose
 * parts are frozen too. An atom looks frozen, since its address is 0 and that word is never
 * written. Counts are not atomic: with several threads, a value is frozen before it is {@linkplain
 * #publish published}, as in Koka and Lean, and left to the {@link Compactor}.
 */
public abstract class SharedCells extends Allocator {
  /** After so many nodes, a comparison starts to remember which it has compared. */
  private static final int COMPARED_BLINDLY = 1 << 20;

  /** The shared nodes that this worker has made, less those it has freed. */
  public long sharedNodes;

  /** Whether other threads may get this worker's values. */
  boolean freezes;

  /** Whether values have been frozen in this reduction. */
  boolean meetsFrozen;

  /** The nodes that this worker has frozen since the heap was compacted. */
  long frozen;

  private @Nullable Symbols symbols;
  private @Nullable GroundValues groundValues;

  /** By number: the word of a ground value, or 0 if it is not built. */
  private long[] ground = new long[0];

  /** The stack of whichever walk is under way. */
  private long[] pending = new long[16];

  SharedCells() {}

  final void use(Symbols symbols, GroundValues groundValues) {
    this.symbols = symbols;
    this.groundValues = groundValues;
  }

  private int[] arities() {
    return Objects.requireNonNull(symbols).arities();
  }

  final int arity(long node) {
    return arities()[Word.index(node)];
  }

  /** Adds a reference to a value. */
  public final void retain(long value) {
    int cell = (int) (value >>> 32);
    long count = heap[cell];
    if (count != 0) {
      heap[cell] = count + 1;
    }
  }

  /** Gives up a reference to a value. */
  public final void drop(long value) {
    int cell = (int) (value >>> 32);
    long count = heap[cell];
    if (count > 1) {
      heap[cell] = count - 1;
    } else if (count == 1) {
      destroy(value);
    }
  }

  private void destroy(long value) {
    long[] words = heap;
    int[] arities = arities();
    int top = 0;
    for (long next = value; ; next = next != 0 ? next : pending[--top]) {
      int cell = Word.address(next);
      int arity = arities[Word.index(next)];
      next = 0;
      for (int slot = 1; slot <= arity; slot++) {
        long part = words[cell + slot];
        long count = words[Word.address(part)];
        if (count > 1) {
          words[Word.address(part)] = count - 1;
        } else if (count == 1) {
          top = next == 0 ? top : defer(top, next);
          next = part;
        }
      }
      release(cell, arity + 1);
      sharedNodes--;
      if (next == 0 && top == 0) {
        return;
      }
    }
  }

  private int defer(int top, long word) {
    if (top == pending.length) {
      pending = Arrays.copyOf(pending, 2 * top);
    }
    pending[top] = word;
    return top + 1;
  }

  /** 1 if two values are equal, and 0 if not. */
  public final long equal(long one, long other) {
    return one == other || ((int) one == (int) other && haveEqualParts(one, other)) ? 1 : 0;
  }

  /** Two graphs may stand for trees of exponential size, so no pair is compared again and again. */
  private boolean haveEqualParts(long one, long other) {
    long[] words = heap;
    int[] arities = arities();
    LongHashSet compared = null;
    long first = one;
    long second = other;
    for (int top = 0, branches = 0; ; ) {
      if (Word.key(first) != Word.key(second)) {
        return false;
      }
      int arity = first == second ? 0 : arities[Word.index(first)];
      int left = Word.address(first);
      int right = Word.address(second);
      if (arity > 1 && (words[left] != 1 || words[right] != 1)) {
        compared = compared == null && ++branches > COMPARED_BLINDLY ? new LongHashSet() : compared;
        arity = compared == null || compared.add(Word.of(left, right)) ? arity : 0;
      }
      for (int slot = arity; slot > 1; slot--) {
        top = defer(defer(top, words[left + slot]), words[right + slot]);
      }
      if (arity == 0 && top == 0) {
        return true;
      }
      second = arity > 0 ? words[right + 1] : pending[--top];
      first = arity > 0 ? words[left + 1] : pending[--top];
    }
  }

  /** Says that a word goes where another thread may get it: into a link, or a function's cell. */
  public final void publish(long word) {
    if (freezes) {
      freeze(word);
    }
  }

  /** Freezes all the values that these words lead to, and gives the nodes that were not frozen. */
  final long freezeNet(LongArrayList words) {
    long before = frozen;
    while (words.notEmpty()) {
      long word = Word.past(words.removeAtIndex(words.size() - 1), heap);
      freeze(word);
      for (int i = Word.isFunction(word) ? arity(word) : 0; i > 0; i--) {
        words.add(heap[Word.address(word) + i - 1]);
      }
    }
    return frozen - before;
  }

  /** Freezes a word if it is a value. */
  final void freeze(long word) {
    long[] words = heap;
    int[] arities = arities();
    for (int top = defer(0, word); top > 0; ) {
      long next = pending[--top];
      int cell = Word.address(next);
      if (!Word.isWire(next) && !Word.isFunction(next) && words[cell] != 0) {
        words[cell] = 0;
        frozen++;
        for (int slot = arities[Word.index(next)]; slot >= 1; slot--) {
          top = defer(top, words[cell + slot]);
        }
      }
    }
  }

  /** The word of one of the {@link GroundValues}. */
  public final long ground(int number) {
    long[] built = ground;
    long word = number < built.length ? built[number] : 0;
    return word != 0 ? word : build(number);
  }

  /** It recurses, but on no more than one compiled method has described. */
  private long build(int number) {
    List<Integer> value = Objects.requireNonNull(groundValues).get(number);
    int cell = allocate(value.size() == 1 ? 0 : value.size());
    for (int slot = 1; slot < value.size(); slot++) {
      long part = ground(value.get(slot));
      heap[cell + slot] = part;
    }
    if (cell != 0) {
      heap[cell] = 0;
      sharedNodes++;
    }
    if (number >= ground.length) {
      ground = Arrays.copyOf(ground, 2 * number + 1);
    }
    ground[number] = Word.of(cell, value.get(0));
    return ground[number];
  }

  final void forgetGroundValues() {
    Arrays.fill(ground, 0);
  }
}
