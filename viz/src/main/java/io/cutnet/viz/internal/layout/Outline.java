package io.cutnet.viz.internal.layout;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * The border of a node, around the origin.
 *
 * @param pointsUp whether a triangle's apex, which is at its principal port, is on top
 */
public record Outline(Shape shape, int width, int height, boolean pointsUp) {
  private static final int PORT_PITCH = 16;
  private static final int PLAIN_HEIGHT = 26;

  /** An outline with room for the symbol, and for so many ports side by side. */
  public static Outline of(Node node, int ports) {
    Shape shape = node.role() == Role.FOLDED ? Shape.RECTANGLE : node.agent().shape();
    int text = Text.width(symbol(node), fontSize(node));
    int wide = ports > 1 ? ports * PORT_PITCH : 0;
    if (node.agent() == Agent.FREE) {
      return new Outline(Shape.RECTANGLE, Math.max(text + 4, 10), text == 0 ? 8 : 20, false);
    }
    int width =
        switch (shape) {
          case DOT -> 12;
          case ROUNDED, RECTANGLE -> Math.max(30, text + 16);
          case CIRCLE, OCTAGON -> Math.max(30, text + 12);
          case DOUBLE_CIRCLE -> Math.max(34, text + 18);
          case HOUSE, INVERTED_HOUSE -> Math.max(34, text + 14);
          case TRAPEZIUM, INVERTED_TRAPEZIUM, HEXAGON -> Math.max(40, text + 24);
          case TRIANGLE, DIAMOND -> Math.max(40, text * 3 / 2 + 18);
        };
    int height =
        switch (shape) {
          case DOT -> 12;
          case ROUNDED, RECTANGLE, TRAPEZIUM, INVERTED_TRAPEZIUM, HEXAGON -> PLAIN_HEIGHT;
          case CIRCLE, OCTAGON -> Math.max(width, wide) <= 36 ? Math.max(width, wide) : 30;
          case HOUSE, INVERTED_HOUSE, TRIANGLE -> 32;
          case DOUBLE_CIRCLE, DIAMOND -> 34;
        };
    boolean pointsUp = node.agent().kind() != Agent.Kind.CONSTRUCTOR;
    return new Outline(shape, even(Math.max(width, wide)), even(height), pointsUp);
  }

  private static int even(int length) {
    return length + length % 2;
  }

  /** The text in a node. */
  public static String symbol(Node node) {
    return node.role() == Role.FOLDED ? node.symbol() + " …" : node.symbol();
  }

  /** A lone sign is set larger than a word. */
  public static int fontSize(Node node) {
    return node.role() == Role.AGENT && node.symbol().length() == 1 ? 15 : 13;
  }

  /** How far below the centre the symbol sits best. */
  public double textOffset() {
    return switch (shape) {
      case TRIANGLE -> pointsUp ? 5 : -6;
      case HOUSE -> 3;
      case INVERTED_HOUSE -> -3;
      default -> 0;
    };
  }

  /** The place of one of several ports that share a side evenly. */
  public Point port(int index, int count, boolean top) {
    double x = Math.rint(width * ((index + 0.5) / count - 0.5));
    List<Point> corners = corners();
    double reach = height / 2.0;
    if (corners.isEmpty()) {
      double radius = radius();
      double into = Math.max(0, Math.abs(x) - (width / 2.0 - radius));
      reach -= radius - Math.sqrt(Math.max(0, radius * radius - into * into));
      return new Point(x, top ? -reach : reach).rounded();
    }
    double y = top ? reach : -reach;
    for (int i = 0; i < corners.size(); i++) {
      Point a = corners.get(i);
      Point b = corners.get((i + 1) % corners.size());
      if (a.x() != b.x() && (x - a.x()) * (x - b.x()) <= 0) {
        double crossing = a.y() + (b.y() - a.y()) * (x - a.x()) / (b.x() - a.x());
        y = top ? Math.min(y, crossing) : Math.max(y, crossing);
      }
    }
    return new Point(x, y).rounded();
  }

  private double radius() {
    return switch (shape) {
      case RECTANGLE -> 1;
      case ROUNDED -> 8;
      default -> Math.min(width, height) / 2.0;
    };
  }

  /** The corners of a polygon; none for a shape that is a rectangle with round corners. */
  private List<Point> corners() {
    double w = width / 2.0;
    double h = height / 2.0;
    double up = pointsUp ? -h : h;
    // The right half, from top to bottom or back; every shape is its own mirror image.
    double[] half =
        switch (shape) {
          case TRIANGLE -> new double[] {0, up, w, -up};
          case TRAPEZIUM -> new double[] {w - 9, -h, w, h};
          case INVERTED_TRAPEZIUM -> new double[] {w, -h, w - 9, h};
          case HOUSE -> new double[] {0, -h, w, 11 - h, w, h};
          case INVERTED_HOUSE -> new double[] {w, -h, w, h - 11, 0, h};
          case DIAMOND -> new double[] {0, -h, w, 0, 0, h};
          case HEXAGON -> new double[] {w - 8, -h, w, 0, w - 8, h};
          case OCTAGON -> new double[] {w - 8, -h, w, 8 - h, w, h - 8, w - 8, h};
          case ROUNDED, RECTANGLE, CIRCLE, DOUBLE_CIRCLE, DOT -> new double[0];
        };
    List<Point> corners = new ArrayList<>();
    for (int i = 0; i < half.length; i += 2) {
      corners.add(new Point(half[i], half[i + 1]));
      if (half[i] != 0) {
        corners.add(0, new Point(-half[i], half[i + 1]));
      }
    }
    return corners;
  }

  /** As an SVG element, whose style is a run of attributes. */
  public String markup(String style) {
    List<String> corners = new ArrayList<>();
    for (Point corner : corners()) {
      corners.add(Markup.number(corner.x()) + " " + Markup.number(corner.y()));
    }
    if (!corners.isEmpty()) {
      return new Markup().path("M" + String.join(" ", corners) + "z", style).toString();
    }
    return "<rect"
        + Markup.attribute("x", -width / 2.0)
        + Markup.attribute("y", -height / 2.0)
        + Markup.attribute("width", width)
        + Markup.attribute("height", height)
        + Markup.attribute("rx", radius())
        + style
        + "/>";
  }

  /** The same shape, smaller by this much on every side. */
  public Outline inset(int margin) {
    return new Outline(shape, width - 2 * margin, height - 2 * margin, pointsUp);
  }
}
