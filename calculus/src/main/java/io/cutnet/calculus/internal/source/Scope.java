package io.cutnet.calculus.internal.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What names stand for during a walk of a tree: bindings shadow, and are undone in reverse. */
public final class Scope<T> {
  /** A name's innermost binding. Entries point here, so that unwinding looks nothing up. */
  private static final class Slot<T> {
    @Nullable Entry<T> innermost;
  }

  private record Entry<T>(Slot<T> slot, T value, @Nullable Entry<T> shadowed) {}

  private final Map<String, Slot<T>> slots = new HashMap<>();
  private final List<Entry<T>> trail = new ArrayList<>();

  public void bind(String name, T value) {
    Slot<T> slot = slots.computeIfAbsent(name, unused -> new Slot<>());
    Entry<T> entry = new Entry<>(slot, value, slot.innermost);
    slot.innermost = entry;
    trail.add(entry);
  }

  /** The innermost binding of a name, if it has one. */
  public @Nullable T lookup(String name) {
    Slot<T> slot = slots.get(name);
    return slot == null || slot.innermost == null ? null : slot.innermost.value();
  }

  /** The number of bindings, shadowed ones included. */
  public int depth() {
    return trail.size();
  }

  /** Undoes the bindings made since the scope had this depth. */
  public void unwind(int depth) {
    while (trail.size() > depth) {
      Entry<T> entry = trail.remove(trail.size() - 1);
      entry.slot().innermost = entry.shadowed();
    }
  }

  /** The names that are bound now. */
  public Set<String> names() {
    Set<String> names = new HashSet<>(slots.keySet());
    names.removeIf(name -> lookup(name) == null);
    return names;
  }
}
