package io.cutnet.viz.internal.draw;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.viz.internal.layout.Outline;
import io.cutnet.viz.internal.scene.Clusters;
import io.cutnet.viz.internal.scene.Flow;
import io.cutnet.viz.internal.scene.Flow.Course;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.End;
import io.cutnet.viz.internal.scene.Scene.Heat;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.svg.Text;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A scene as DOT for people and their own tools. A principal port is a dot at the end of an edge;
 * an auxiliary port shows its number, if its node has several.
 */
public final class DotText {
  private DotText() {}

  public static String of(Scene scene, String title) {
    StringBuilder dot = new StringBuilder("digraph net {\n");
    dot.append("  graph [fontname=Helvetica, labelloc=t, nodesep=0.35, ranksep=0.4, label=")
        .append(quoted((title + " " + scene.omission()).strip()))
        .append("];\n  node [fontname=Helvetica, width=0.4, height=0.4, margin=0.04];\n")
        .append("  edge [fontname=Helvetica, fontsize=11, labelfontsize=8, dir=both,")
        .append(" arrowhead=none, arrowtail=none, arrowsize=0.7];\n");
    IntArrayList homes = new IntArrayList();
    scene.nodes().forEach(node -> homes.add(node.box()));
    Clusters.write(
        scene,
        homes,
        dot,
        DotText::heading,
        node -> "n" + node + " [" + attributes(scene.nodes().get(node)) + "]");
    Flow flow = new Flow(List.of(scene));
    for (Scene.Wire wire : scene.wires()) {
      dot.append("  ").append(edge(scene, wire, flow.course(scene, wire))).append(";\n");
    }
    return dot.append("}\n").toString();
  }

  private static String heading(Scene.Box box) {
    String colour = quoted(Ink.of(box.tone()).colour + "66");
    return "label=\"\"; style=" + (box.isGroup() ? "invis" : "rounded") + "; color=" + colour + ";";
  }

  private static String attributes(Node node) {
    String colour = quoted(Ink.of(node.tone()).colour);
    return ("label=" + quoted(Outline.symbol(node)) + ", tooltip=" + quoted(node.hint()))
        + (", shape=" + shape(node) + ", color=" + colour + ", fontcolor=" + colour);
  }

  private static String shape(Node node) {
    if (node.agent() == Agent.FREE || node.role() == Role.FOLDED) {
      return node.role() == Role.FOLDED ? "box3d" : "plaintext";
    }
    return switch (node.agent().shape()) {
      case ROUNDED -> "box, style=rounded";
      case RECTANGLE -> "box";
      case CIRCLE -> "circle";
      case DOUBLE_CIRCLE -> "doublecircle";
      case TRIANGLE -> Outline.of(node, 1).pointsUp() ? "triangle" : "invtriangle";
      case TRAPEZIUM -> "trapezium";
      case INVERTED_TRAPEZIUM -> "invtrapezium";
      case HOUSE -> "house";
      case INVERTED_HOUSE -> "invhouse";
      case DIAMOND -> "diamond";
      case HEXAGON -> "hexagon";
      case OCTAGON -> "octagon";
      case DOT -> "point, width=0.12, height=0.12";
    };
  }

  private static String edge(Scene scene, Scene.Wire wire, Course course) {
    Ink ink = Ink.of(course.tone());
    boolean active = wire.heat() != Heat.IDLE;
    return ("n" + course.source().node() + " -> n" + course.target().node())
        + (" [color=" + quoted(active ? Ink.FIRING : ink.colour) + ", style=" + ink.dotStyle)
        + (active ? ", penwidth=3" : "")
        + port(scene, course.source(), "tail")
        + port(scene, course.target(), "head")
        + (wire.label().isEmpty() ? "" : ", label=" + quoted(" " + wire.label()))
        + "]";
  }

  private static String port(Scene scene, End end, String side) {
    Agent agent = scene.node(end).agent();
    if (end.slot() == 0) {
      return agent == Agent.FREE ? "" : ", arrow" + side + "=dot";
    }
    boolean numbered = agent.arity() > 1 && end.slot() <= agent.arity();
    return numbered ? ", " + side + "label=" + end.slot() : "";
  }

  /** Graphviz reads entities in any string, and a backslash starts one of its escapes. */
  private static String quoted(String text) {
    String plain = Text.printable(Text.clipped(text, 2_000));
    return '"' + plain.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
  }
}
