package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.layout.Skeleton.Leg;
import io.cutnet.viz.internal.scene.Scene;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts each vertex as low as what uses it allows, so that a rewrite leaves the rows below it alone.
 * Left to itself, {@code dot} shuffles the nodes that have slack from one frame to the next.
 */
final class Rows {
  private Rows() {}

  /** By vertex: how many rows above the lowest it is. */
  static int[] heights(Skeleton skeleton) {
    List<Leg> legs = skeleton.legs.stream().flatMap(List::stream).toList();
    int count = skeleton.homes.size();
    Arcs arcs = new Arcs(count);
    boolean[] hasBelow = new boolean[count];
    for (Leg leg : legs) {
      arcs.add(leg.upper().node(), leg.lower().node());
      hasBelow[leg.upper().node()] = true;
    }
    int[] heights = new int[count];
    raise(arcs, arcs.search().finished(), heights);
    // What leads nowhere, as an eraser does, still has to stay above the owner of its box.
    for (int vertex = 0; vertex < count; vertex++) {
      int owner = owner(skeleton, vertex);
      if (!hasBelow[vertex] && owner != Scene.NONE) {
        arcs.add(vertex, owner);
      }
    }
    Arcs.Search withOwners = arcs.search();
    if (withOwners.closing().isEmpty()) {
      raise(arcs, withOwners.finished(), heights);
    }
    List<Leg> dangling = new ArrayList<>(legs);
    dangling.removeIf(leg -> hasBelow[leg.lower().node()]);
    dangling.forEach(leg -> heights[leg.lower().node()] = Integer.MAX_VALUE);
    for (Leg leg : dangling) {
      int lower = leg.lower().node();
      heights[lower] = Math.min(heights[lower], heights[leg.upper().node()] - 1);
    }
    return heights;
  }

  private static void raise(Arcs arcs, List<Integer> lowestFirst, int[] heights) {
    for (int vertex : lowestFirst) {
      for (int below : arcs.heads(vertex)) {
        heights[vertex] = Math.max(heights[vertex], heights[below] + 1);
      }
    }
  }

  /** The nearest owner of a box around a vertex, other than the vertex. */
  private static int owner(Skeleton skeleton, int vertex) {
    for (int box = skeleton.homes.get(vertex); box != Scene.NONE; ) {
      Scene.Box around = skeleton.scene.boxes().get(box);
      if (around.owner() != Scene.NONE && around.owner() != vertex) {
        return around.owner();
      }
      box = around.parent();
    }
    return Scene.NONE;
  }
}
