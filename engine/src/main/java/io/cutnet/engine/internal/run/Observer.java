package io.cutnet.engine.internal.run;

import io.cutnet.engine.internal.net.Net;

/** Watches a run rewrite by rewrite. It must not change the net. */
public interface Observer {
  /**
   * A rewrite is about to happen, and the net is whole.
   *
   * @param node a node of the redex
   * @param other its second node, or {@link Net#NONE}
   */
  void rewriting(Net net, String rule, int node, int other);

  /** A named stage begins, on this net. */
  default void stage(Net net, String name) {}
}
