package io.cutnet.calculus.internal.typing;

import io.cutnet.calculus.internal.source.Trampoline;
import io.cutnet.calculus.internal.term.Pattern;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * A pattern as linearity sees it. Nested pairs of one kind are flattened, so a wide tuple is one
 * node and its components are found by binary search.
 */
final class Resource {
  final Pattern pattern;

  /** The components of a tuple, none of the same kind as the tuple. */
  final List<Resource> parts;

  /** The index of its first binder among those of the whole pattern, if it has any. */
  final int firstBinder;

  /** Whether it fits a term that neither mentions nor absorbs it. */
  final boolean discardable;

  final boolean containsTensor;

  private final int endBinder;

  private Resource(Pattern pattern, List<Resource> parts, int firstBinder, int endBinder) {
    this.pattern = pattern;
    this.parts = parts;
    this.firstBinder = firstBinder;
    this.endBinder = endBinder;
    boolean all = true;
    boolean any = false;
    boolean tensor = pattern instanceof Pattern.Tensor;
    for (Resource part : parts) {
      all &= part.discardable;
      any |= part.discardable;
      tensor |= part.containsTensor;
    }
    discardable =
        pattern instanceof Pattern.With ? any : all && !(pattern instanceof Pattern.Variable);
    containsTensor = tensor;
  }

  static Resource of(Pattern pattern) {
    return of(pattern, new int[1]).run();
  }

  private static Trampoline<Resource> of(Pattern pattern, int[] binders) {
    int first = binders[0];
    if (pattern instanceof Pattern.Binder || pattern instanceof Pattern.Unit) {
      binders[0] += pattern instanceof Pattern.Binder ? 1 : 0;
      return Trampoline.done(new Resource(pattern, List.of(), first, binders[0]));
    }
    return Trampoline.each(components(pattern), part -> of(part, binders))
        .map(parts -> new Resource(pattern, parts, first, binders[0]));
  }

  private static List<Pattern> components(Pattern tuple) {
    List<Pattern> components = new ArrayList<>();
    ArrayDeque<Pattern> pending = new ArrayDeque<>();
    pending.push(tuple);
    while (!pending.isEmpty()) {
      Pattern next = pending.pop();
      if (next instanceof Pattern.Pair pair && next.getClass() == tuple.getClass()) {
        pending.push(pair.right());
        pending.push(pair.left());
      } else {
        components.add(next);
      }
    }
    return components;
  }

  /** The index of the part that holds a binder. */
  int partOf(int binder) {
    int low = 0;
    int high = parts.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (parts.get(middle).endBinder <= binder) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A variable that keeps it from being discardable. */
  Pattern.Binder culprit() {
    Resource resource = this;
    while (!resource.parts.isEmpty()) {
      int part = 0;
      while (resource.parts.get(part).discardable) {
        part++;
      }
      resource = resource.parts.get(part);
    }
    return (Pattern.Binder) resource.pattern;
  }
}
