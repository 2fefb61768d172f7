package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.net.Agent;

/** A call that is no longer in any sketch: its pattern, and a local for each leaf. */
final class Call {
  final CallPattern pattern;
  final int[] locals;

  Call(CallPattern pattern, int[] locals) {
    this.pattern = pattern;
    this.locals = locals;
  }

  /** Parameters for a pattern, in the sketch's next locals. That of a result is set later. */
  static Call parameters(CallPattern pattern, Sketch sketch) {
    int[] locals = new int[pattern.leaves().size()];
    for (int i = 0; i < locals.length; i++) {
      Agent leaf = pattern.leaves().get(i);
      if (leaf != Sketch.RESULT) {
        locals[i] = leaf == Sketch.HOLE ? sketch.newInt() : sketch.newLong();
      }
    }
    return new Call(pattern, locals);
  }

  /** Says in which local the result goes, if there is one. */
  Call resultIn(int local) {
    if (pattern.returns()) {
      locals[pattern.leaves().indexOf(Sketch.RESULT)] = local;
    }
    return this;
  }

  Agent leaf(int index) {
    return pattern.leaves().get(index);
  }

  int addTo(Sketch sketch) {
    return pattern.addTo(sketch, locals);
  }
}
