package io.cutnet.viz.internal.scene;

import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.LimitReached.Limit;

/**
 * How much of a net a picture shows.
 *
 * @param comfortable boxes are folded to keep to this many nodes
 * @param most the most nodes once every box is folded
 * @param crops whether a larger net shows the neighbourhood of a redex, or is refused
 */
public record View(int comfortable, int most, boolean crops) {
  /** Past this, Graphviz takes minutes and nobody can read the result. */
  public static final int LARGEST = 2_000;

  /** For a picture on its own. */
  public static final View PICTURE = new View(300, LARGEST, false);

  /** For a frame of a trace. */
  public static final View FRAME = new View(80, 80, true);

  /** For DOT, which is not laid out. Sealed boxes can share bodies, so some bound is needed. */
  public static final View TEXT = new View(100_000, Integer.MAX_VALUE, false);

  /** What {@code --show-nodes} asks for. */
  public static View atMost(int nodes) {
    if (nodes < 2) {
      throw new IllegalArgumentException("--show-nodes must be at least 2, to show a redex");
    }
    if (nodes > LARGEST) {
      throw new LimitReached(
          Limit.MEMORY, "a picture holds at most " + LARGEST + " nodes; lower --show-nodes");
    }
    return new View(nodes, nodes, true);
  }

  LimitReached refusal(int nodes) {
    return new LimitReached(
        Limit.MEMORY,
        "the net has "
            + nodes
            + " nodes and a picture holds at most "
            + most
            + "; use --show-nodes N to draw a part of it");
  }
}
