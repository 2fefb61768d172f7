package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.layout.Skeleton.Leg;
import io.cutnet.viz.internal.scene.Clusters;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.End;
import io.cutnet.viz.internal.scene.Scene.Heat;
import io.cutnet.viz.internal.svg.Text;
import java.util.List;
import java.util.StringJoiner;

/**
 * The DOT that asks for the positions of a skeleton. It holds sizes and no text, so fonts play no
 * part and there is nothing to escape.
 */
final class Request {
  static final int TURN_WIDTH = 16;
  private static final double POINTS_AN_INCH = 72;

  /** Who puts the nodes in rows. */
  enum Ranking {
    /** {@link Rows} does. */
    PINNED,
    /** Graphviz does, box by box. It seldom fails on the same graph as the other way. */
    FREE
  }

  private final int[] heights;
  private final Skeleton skeleton;
  private final Ranking ranking;
  private final Scene scene;
  private final StringBuilder dot = new StringBuilder();

  private Request(Skeleton skeleton, Ranking ranking) {
    this.skeleton = skeleton;
    this.ranking = ranking;
    heights = Rows.heights(skeleton);
    scene = skeleton.scene;
  }

  static String of(Skeleton skeleton, Ranking ranking) {
    return new Request(skeleton, ranking).write();
  }

  static String vertex(int vertex) {
    return "n" + vertex;
  }

  static String edge(int wire, int leg) {
    return "w" + wire + "_" + leg;
  }

  /** The leg that is likely to be longest: the middle of a loop, or the one from a binder. */
  static int labelledLeg(List<Leg> legs) {
    return (legs.size() - 1) / 2;
  }

  private String write() {
    boolean labelled = scene.wires().stream().anyMatch(wire -> !wire.label().isEmpty());
    dot.append("digraph{nodesep=0.26;nslimit=20;ranksep=")
        .append(labelled ? "0.3" : "0.36")
        .append(ranking == Ranking.PINNED ? ";newrank=true" : "")
        .append(";node[shape=record,fixedsize=true,margin=0,fontsize=1];edge[dir=none];\n");
    Clusters.write(scene, skeleton.homes, dot, this::frame, this::declaration);
    for (int wire = 0; wire < scene.wires().size(); wire++) {
      List<Leg> legs = skeleton.legs.get(wire);
      for (int leg = 0; leg < legs.size(); leg++) {
        addEdge(scene.wires().get(wire), edge(wire, leg), legs.get(leg), leg == labelledLeg(legs));
      }
    }
    return dot.append("}\n").toString();
  }

  /** The owner goes last, where the border of its frame will run. */
  private String frame(Scene.Box box) {
    boolean sinks = ranking == Ranking.FREE && box.owner() != Scene.NONE;
    return (box.isGroup() ? "margin=5;" : "margin=10;")
        + (sinks ? "{rank=sink;" + vertex(box.owner()) + "}" : "");
  }

  private String declaration(int vertex) {
    if (vertex >= scene.nodes().size()) {
      return vertex(vertex) + "[shape=box,label=\"\"," + size(TURN_WIDTH, 4) + "]";
    }
    Outline outline = skeleton.outlines.get(vertex);
    return vertex(vertex)
        + ("[label=\"{" + row(vertex, true) + "|" + row(vertex, false) + "}\",")
        + (size(outline.width(), outline.height()) + "]");
  }

  private static String size(int width, int height) {
    return "width=" + inches(width) + ",height=" + inches(height);
  }

  private static double inches(int points) {
    return Math.round(points / POINTS_AN_INCH * 1000) / 1000.0;
  }

  private String row(int node, boolean top) {
    StringJoiner row = new StringJoiner("|", "{", "}");
    for (int slot : skeleton.side(node, top)) {
      row.add((top ? "<t" : "<b") + slot + ">");
    }
    return row.toString();
  }

  private void addEdge(Scene.Wire wire, String id, Leg leg, boolean carriesLabel) {
    dot.append(port(leg.upper(), false)).append("->").append(port(leg.lower(), true));
    dot.append("[id=").append(id);
    if (ranking == Ranking.PINNED) {
      dot.append(",minlen=").append(heights[leg.upper().node()] - heights[leg.lower().node()]);
    }
    if (wire.heat() != Heat.IDLE) {
      dot.append(",weight=4");
    }
    if (carriesLabel && !wire.label().isEmpty()) {
      dot.append(",label=<<table border=\"0\" cellpadding=\"0\" cellspacing=\"0\"><tr><td width=\"")
          .append(Text.width(wire.label(), Layout.LABEL_SIZE) + 8)
          .append("\" height=\"12\"></td></tr></table>>");
    }
    dot.append("];\n");
  }

  private static String port(End end, boolean top) {
    String field = end.slot() == Skeleton.TURN ? "" : (top ? ":t" : ":b") + end.slot();
    return vertex(end.node()) + field + (top ? ":n" : ":s");
  }
}
