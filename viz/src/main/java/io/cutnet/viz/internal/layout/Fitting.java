package io.cutnet.viz.internal.layout;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.viz.internal.layout.Layout.Frame;
import io.cutnet.viz.internal.layout.Layout.Route;
import io.cutnet.viz.internal.layout.Layout.Spot;
import io.cutnet.viz.internal.layout.Skeleton.Leg;
import io.cutnet.viz.internal.scene.Clusters;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.End;
import io.cutnet.viz.internal.svg.Curve;
import io.cutnet.viz.internal.svg.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Fits what Graphviz answered to the real outlines: wires reach their ports, and turns are round.
 */
final class Fitting {
  private static final double TURN_RADIUS = Request.TURN_WIDTH / 2.0;

  private final Skeleton skeleton;
  private final Scene scene;
  private final Positions positions;

  Fitting(Skeleton skeleton, Positions positions) {
    this.skeleton = skeleton;
    this.positions = Headroom.widen(skeleton, positions);
    scene = skeleton.scene;
  }

  Layout layout() {
    List<Spot> spots = new ArrayList<>();
    for (int node = 0; node < scene.nodes().size(); node++) {
      boolean top = skeleton.side(node, true).contains(0);
      boolean marked =
          (top || skeleton.side(node, false).contains(0))
              && scene.nodes().get(node).agent() != Agent.FREE;
      Point principal = marked ? skeleton.offset(new End(node, 0), top) : null;
      spots.add(new Spot(centre(node), skeleton.outlines.get(node), principal));
    }
    List<Route> routes = new ArrayList<>();
    for (int wire = 0; wire < scene.wires().size(); wire++) {
      routes.add(route(wire));
    }
    List<Frame> frames = frames();
    return new Layout(scene, spots, new Combing(skeleton, spots, frames).comb(routes), frames);
  }

  private Point centre(int vertex) {
    return positions.centre(Request.vertex(vertex));
  }

  private List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    int[] depths = new int[scene.boxes().size()];
    for (int i = 0; i < depths.length; i++) {
      Scene.Box box = scene.boxes().get(i);
      depths[i] = box.parent() == Scene.NONE ? 0 : depths[box.parent()] + (box.isGroup() ? 0 : 1);
      List<Point> corners = positions.get(Clusters.name(i), "bb");
      if (!corners.isEmpty() && !box.isGroup()) {
        Point low = new Point(corners.get(0).x(), corners.get(1).y());
        double bottom = endsAtOwner(i) ? centre(box.owner()).y() : corners.get(0).y();
        frames.add(new Frame(box, low, new Point(corners.get(1).x(), bottom), depths[i]));
      }
    }
    return frames;
  }

  /** Whether the lower border can run through the owner, with all else in the box above it. */
  private boolean endsAtOwner(int box) {
    int owner = scene.boxes().get(box).owner();
    for (int vertex = 0; owner != Scene.NONE && vertex < skeleton.homes.size(); vertex++) {
      int around = skeleton.homes.get(vertex);
      while (around > box) {
        around = scene.boxes().get(around).parent();
      }
      if (around == box && vertex != owner && centre(vertex).y() >= centre(owner).y()) {
        return false;
      }
    }
    return owner != Scene.NONE;
  }

  private Route route(int wire) {
    List<Leg> legs = skeleton.legs.get(wire);
    List<Point> all = new ArrayList<>();
    List<Point> label = positions.get(Request.edge(wire, Request.labelledLeg(legs)), "lp");
    for (int i = 0; i < legs.size(); i++) {
      Leg leg = legs.get(i);
      List<Point> points = descent(leg, positions.get(Request.edge(wire, i), "pos"));
      if (leg.rising()) {
        Collections.reverse(points);
      }
      if (i > 0) {
        turn(all, points, leg.rising() ? 1 : -1);
      }
      all.addAll(points);
    }
    Point place = label.isEmpty() ? all.get(all.size() / 2) : label.get(0);
    return new Route(skeleton.courses.get(wire), new Curve(all), place.rounded());
  }

  /** A leg from top to bottom, leaving and reaching its ports upright. */
  private List<Point> descent(Leg leg, List<Point> spline) {
    Point from = port(leg.upper(), false);
    Point to = port(leg.lower(), true);
    // Graphviz now and then loses an edge between clusters.
    if (spline.size() < 4 || spline.size() % 3 != 1) {
      double lead = Math.max(12, Math.abs(to.y() - from.y()) / 2);
      return new ArrayList<>(List.of(from, from.plus(0, lead), to.plus(0, -lead), to));
    }
    List<Point> points = new ArrayList<>(spline);
    int last = points.size() - 1;
    points.set(0, from);
    points.set(1, new Point(from.x(), points.get(1).y()));
    points.set(last - 1, new Point(to.x(), points.get(last - 1).y()));
    points.set(last, to);
    return points;
  }

  private Point port(End end, boolean top) {
    Point centre = centre(end.node());
    return end.slot() == Skeleton.TURN ? centre : centre.plus(skeleton.offset(end, top));
  }

  /**
   * Parts two legs that meet at a turn, each to its own side, and adds the half circle between.
   *
   * @param bulge 1 for a cup, -1 for a cap
   */
  private static void turn(List<Point> before, List<Point> after, int bulge) {
    int last = before.size() - 1;
    double apex = after.get(0).x();
    double side = before.get(last - 3).x() <= after.get(3).x() ? -TURN_RADIUS : TURN_RADIUS;
    for (int i = 0; i < 2; i++) {
      before.set(last - i, new Point(apex + side, before.get(last - i).y()));
      after.set(i, new Point(apex - side, after.get(i).y()));
    }
    before.add(before.get(last).plus(0, bulge * TURN_RADIUS * 4 / 3));
    before.add(after.get(0).plus(0, bulge * TURN_RADIUS * 4 / 3));
  }
}
