package io.cutnet.autodiff.internal.kernel;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Working memory that calls borrow. Unlike a thread-local, it goes when its kernel does. What is
 * not given back, after an exception or in a race, is simply made again.
 */
public final class Pool<T> {
  private static final int PLACES =
      Integer.highestOneBit(Math.max(8, Runtime.getRuntime().availableProcessors())) * 2;

  /** Places lie a cache line apart. */
  private static final int SPACING = 16;

  private final AtomicReferenceArray<@Nullable T> idle =
      new AtomicReferenceArray<>(PLACES * SPACING);
  private final Supplier<T> maker;

  public Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  public T take() {
    for (int i = 0; i < PLACES; i++) {
      int place = place(i);
      T found = idle.get(place) == null ? null : idle.getAndSet(place, null);
      if (found != null) {
        return found;
      }
    }
    return maker.get();
  }

  public void giveBack(T memory) {
    for (int i = 0; i < PLACES; i++) {
      int place = place(i);
      if (idle.get(place) == null) {
        idle.lazySet(place, memory);
        return;
      }
    }
  }

  private static int place(int attempt) {
    return (((int) Thread.currentThread().getId() + attempt) & (PLACES - 1)) * SPACING;
  }
}
