package io.cutnet.viz.internal.trace;

import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.trace.Trace.Frame;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Names the nodes of successive frames, so that the eye can follow them.
 *
 * <p>A node keeps its name while it lives. Opening a sealed box, or passing to another net, makes
 * new nodes that look like vanished ones; they inherit those names, in order.
 */
final class Lineage {
  private List<Node> nodes = List.of();
  private int[] names = new int[0];
  private int net;
  private int nextName;

  /** By node of the next frame: its name. */
  int[] follow(Frame frame) {
    List<Node> next = frame.scene().nodes();
    int[] found = new int[next.size()];
    Arrays.fill(found, Scene.NONE);
    if (frame.net() == net) {
      inherit(next, found, Node::key, true);
    }
    inherit(next, found, node -> List.of(node.role(), node.symbol(), node.tone()), false);
    for (int i = 0; i < found.length; i++) {
      found[i] = found[i] == Scene.NONE ? nextName++ : found[i];
    }
    nodes = next;
    names = found.clone();
    net = frame.net();
    return found;
  }

  private void inherit(
      List<Node> next, int[] found, Function<Node, Object> likeness, boolean fromRedex) {
    Map<Object, ArrayDeque<Integer>> donors = new HashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      if (names[i] != Scene.NONE && (fromRedex || !nodes.get(i).firing())) {
        donors.computeIfAbsent(likeness.apply(nodes.get(i)), unused -> new ArrayDeque<>()).add(i);
      }
    }
    for (int i = 0; i < found.length; i++) {
      ArrayDeque<Integer> alike = donors.get(likeness.apply(next.get(i)));
      if (found[i] == Scene.NONE && alike != null && !alike.isEmpty()) {
        int donor = alike.remove();
        found[i] = names[donor];
        names[donor] = Scene.NONE;
      }
    }
  }
}
