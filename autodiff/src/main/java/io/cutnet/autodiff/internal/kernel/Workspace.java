package io.cutnet.autodiff.internal.kernel;

/** The memory of one run of a kernel. */
final class Workspace {
  final double[] slots;
  final ForeignCalls calls;

  Workspace(int slots, Action[] actions) {
    this.slots = new double[slots];
    this.calls = new ForeignCalls(actions);
  }
}
