package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.svg.Curve;
import io.cutnet.viz.internal.svg.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Plain ways for a wire to run: upright along a column, with an S-bend where it changes column. */
final class Detours {
  private static final double LEAST_BEND = 24;
  private static final double NARROWEST_TURN = 14;
  private static final double DEEPEST_TURN = 22;
  private static final int MOST_COLUMNS = 5;

  private Detours() {}

  /** For a wire that runs one way: straight across first, then along the columns it now has. */
  static List<Curve> straight(Curve wire) {
    List<Point> points = wire.points();
    Point from = points.get(0);
    Point to = points.get(points.size() - 1);
    List<Point> direct = new ArrayList<>(List.of(from));
    bend(direct, to);
    List<Curve> curves = new ArrayList<>(List.of(new Curve(direct)));
    for (double column : columns(points)) {
      curves.add(new Curve(run(from, column, to)));
    }
    return curves;
  }

  /** For a wire with one cap or cup: an arch as far out as it now reaches, between two columns. */
  static List<Curve> arched(Curve wire, boolean isCap) {
    List<Point> points = wire.points();
    int outward = isCap ? -1 : 1;
    Point peak = Collections.max(points, Comparator.comparingDouble(p -> outward * p.y()));
    Point from = points.get(0);
    Point to = points.get(points.size() - 1);
    double apex = peak.y() - outward * 6;
    boolean endsNearer = Math.abs(to.y() - apex) < Math.abs(from.y() - apex);
    double room = Math.min(Math.abs(from.y() - apex), Math.abs(to.y() - apex));
    List<Curve> curves = new ArrayList<>();
    for (double out : columns(points)) {
      for (double back : columns(points)) {
        // The shorter leg must end on its own side of the longer, or the wire crosses itself.
        double clearance = endsNearer ? to.x() - out : back - from.x();
        if (Math.abs(out - back) >= NARROWEST_TURN && clearance * (back - out) > 0) {
          double y = apex - outward * Math.min(depth(out, back), room / 2);
          List<Point> arch = run(from, out, new Point(out, y));
          turn(arch, back, apex - y);
          arch.addAll(run(new Point(back, y), back, to));
          curves.add(new Curve(arch));
        }
      }
    }
    return curves;
  }

  /** For a wire that closes a cycle: a turn at each end, and a column between them. */
  static List<Curve> looped(Curve wire, boolean startsUp) {
    List<Point> points = wire.points();
    Point from = points.get(0);
    Point to = points.get(points.size() - 1);
    int outward = startsUp ? -1 : 1;
    List<Curve> curves = new ArrayList<>();
    for (double column : columns(points)) {
      if (Math.min(Math.abs(column - from.x()), Math.abs(column - to.x())) >= NARROWEST_TURN) {
        List<Point> loop = new ArrayList<>(List.of(from));
        turn(loop, column, outward * depth(from.x(), column));
        loop.addAll(run(new Point(column, from.y()), column, new Point(column, to.y())));
        turn(loop, to.x(), -outward * depth(to.x(), column));
        loop.add(to);
        curves.add(new Curve(loop));
      }
    }
    return curves;
  }

  private static double depth(double column, double other) {
    return Math.min(Math.abs(column - other) / 2, DEEPEST_TURN);
  }

  /** Adds the two controls of a half ellipse, which bulges down so far, to another column. */
  private static void turn(List<Point> points, double column, double bulge) {
    Point from = points.get(points.size() - 1);
    points.add(from.plus(0, bulge * 4 / 3));
    points.add(new Point(column, from.y() + bulge * 4 / 3));
  }

  /** Those of the two ends, the outermost, and then others that the wire passes through. */
  private static List<Double> columns(List<Point> points) {
    List<Double> knots = new ArrayList<>();
    for (int i = 0; i < points.size(); i += 3) {
      knots.add(Math.rint(points.get(i).x()));
    }
    List<Double> wanted = new ArrayList<>(List.of(knots.get(0), knots.get(knots.size() - 1)));
    wanted.addAll(List.of(Collections.min(knots), Collections.max(knots)));
    wanted.add(knots.get(knots.size() / 2));
    wanted.addAll(knots);
    List<Double> columns = new ArrayList<>();
    for (double x : wanted) {
      if (columns.size() < MOST_COLUMNS && columns.stream().allMatch(c -> Math.abs(c - x) > 4)) {
        columns.add(x);
      }
    }
    return columns;
  }

  private static List<Point> run(Point from, double column, Point to) {
    double first = bendLength(column - from.x());
    double last = bendLength(column - to.x());
    double height = Math.abs(to.y() - from.y());
    double fit = Math.signum(to.y() - from.y()) * Math.min(1, height / Math.max(1, first + last));
    List<Point> points = new ArrayList<>(List.of(from));
    bend(points, new Point(column, from.y() + fit * first));
    bend(points, new Point(column, to.y() - fit * last));
    bend(points, to);
    return points;
  }

  private static double bendLength(double sideways) {
    return Math.abs(sideways) < 1 ? 0 : LEAST_BEND + Math.min(Math.abs(sideways) / 3, LEAST_BEND);
  }

  private static void bend(List<Point> points, Point to) {
    Point from = points.get(points.size() - 1);
    if (from.distance(to) >= 1) {
      double lead = (to.y() - from.y()) * 0.55;
      points.addAll(List.of(from.plus(0, lead), to.plus(0, -lead), to));
    }
  }
}
