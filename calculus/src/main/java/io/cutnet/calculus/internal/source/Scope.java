package io.cutnet.calculus.internal.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What names stand for during a walk of a tree: bindings shadow, and are undone in reverse. */
public final class Scope<T> {
  private record Entry<T>(String name, T value, @Nullable Entry<T> shadowed) {}

  private final Map<String, Entry<T>> visible = new HashMap<>();
  private final List<Entry<T>> trail = new ArrayList<>();

  public void bind(String name, T value) {
    Entry<T> entry = new Entry<>(name, value, visible.get(name));
    visible.put(name, entry);
    trail.add(entry);
  }

  /** The innermost binding of a name, if it has one. */
  public @Nullable T lookup(String name) {
    Entry<T> entry = visible.get(name);
    return entry == null ? null : entry.value();
  }

  /** The number of bindings, shadowed ones included. */
  public int depth() {
    return trail.size();
  }

  /** Undoes the bindings made since the scope had this depth. */
  public void unwind(int depth) {
    while (trail.size() > depth) {
      Entry<T> entry = trail.remove(trail.size() - 1);
      if (entry.shadowed() == null) {
        visible.remove(entry.name());
      } else {
        visible.put(entry.name(), entry.shadowed());
      }
    }
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(visible.keySet());
  }
}
