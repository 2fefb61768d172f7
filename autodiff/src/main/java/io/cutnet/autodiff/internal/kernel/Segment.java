package io.cutnet.autodiff.internal.kernel;

/** A generated class that does a stretch of a kernel's work. */
abstract class Segment {
  abstract void run(double[] inputs, double[] outputs, double[] slots, ForeignCalls calls);

  /** Lets generated code do without jumps, and so without stack map frames. */
  static double select(double condition, double whenTrue, double whenFalse) {
    return condition != 0 ? whenTrue : whenFalse;
  }
}
