package io.cutnet.viz.internal.scene;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.eclipse.collections.api.list.primitive.IntList;

/** Writes the boxes of a scene as nested clusters of DOT. */
public final class Clusters {
  private static final int END = Integer.MIN_VALUE;

  private Clusters() {}

  public static String name(int box) {
    return "cluster" + box;
  }

  /**
   * Declares each vertex inside its box.
   *
   * @param homes by vertex, its box
   * @param heading the first statements of a cluster
   */
  public static void write(
      Scene scene,
      IntList homes,
      StringBuilder dot,
      Function<Scene.Box, String> heading,
      IntFunction<String> declaration) {
    // Both lists are by box, after one entry for what lies outside them all.
    List<StringBuilder> members = new ArrayList<>(List.of(new StringBuilder()));
    List<List<Integer>> inner = new ArrayList<>(List.of(new ArrayList<>()));
    for (Scene.Box box : scene.boxes()) {
      inner.get(box.parent() + 1).add(inner.size() - 1);
      inner.add(new ArrayList<>());
      members.add(new StringBuilder());
    }
    homes.forEachWithIndex(
        (home, vertex) ->
            members.get(home + 1).append("  ").append(declaration.apply(vertex)).append(";\n"));
    ArrayDeque<Integer> pending = new ArrayDeque<>(List.of(Scene.NONE));
    while (!pending.isEmpty()) {
      int box = pending.pop();
      if (box == END) {
        dot.append("  }\n");
        continue;
      }
      if (box != Scene.NONE) {
        dot.append("  subgraph ").append(name(box)).append(" { ");
        dot.append(heading.apply(scene.boxes().get(box))).append('\n');
        pending.push(END);
      }
      dot.append(members.get(box + 1));
      List<Integer> children = inner.get(box + 1);
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
    }
  }
}
