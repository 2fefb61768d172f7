package io.cutnet.engine.internal.heap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Instances of generated classes by a small index, each compiled when it is first asked for. Any
 * thread may ask: the instances have no state, so reading needs no lock.
 */
public abstract class LazyTable {
  private final Object lock;
  private @Nullable Object[] made = new Object[16];

  /** Makes an empty table, which compiles under this lock. */
  protected LazyTable(Object lock) {
    this.lock = lock;
  }

  protected abstract Object compile(int index);

  /** Whether what was just compiled for an index is to stay. If not, it is asked for again. */
  protected boolean isLasting(Object compiled) {
    return true;
  }

  public final Object get(int index) {
    @Nullable Object[] known = made;
    Object found = index < known.length ? known[index] : null;
    return found != null ? found : add(index);
  }

  private Object add(int index) {
    synchronized (lock) {
      if (index >= made.length) {
        made = Arrays.copyOf(made, 2 * index);
      }
      Object found = made[index];
      if (found == null) {
        found = compile(index);
        made[index] = isLasting(found) ? found : null;
      }
      return found;
    }
  }
}
