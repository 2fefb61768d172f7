package io.cutnet.viz.internal.svg;

import java.util.ArrayList;
import java.util.List;

/**
 * A chain of cubic Bézier segments. Wires and frames are all curves, so any can morph into any.
 *
 * @param points the start, then two controls and an end for each segment
 */
public record Curve(List<Point> points) {
  /** A rectangle with round corners, clockwise from the top left. */
  public static Curve frame(Point low, Point high, double radius) {
    List<Point> corners =
        List.of(low, new Point(high.x(), low.y()), high, new Point(low.x(), high.y()));
    List<Point> points = new ArrayList<>(List.of(low.plus(0, radius)));
    int dx = 0;
    int dy = -1;
    for (int i = 0; i < corners.size(); i++) {
      Point corner = corners.get(i);
      points.add(corner.plus(-dx * radius / 2, -dy * radius / 2));
      int turned = -dy;
      dy = dx;
      dx = turned;
      Point after = corner.plus(dx * radius, dy * radius);
      Point next = corners.get((i + 1) % corners.size()).plus(-dx * radius, -dy * radius);
      points.addAll(List.of(after.halfwayTo(corner), after, after, next, next));
    }
    return new Curve(points);
  }

  public int segments() {
    return points.size() / 3;
  }

  public Curve moved(Point offset) {
    return new Curve(points.stream().map(point -> point.plus(offset)).toList());
  }

  /** Points along the line, about so far apart. */
  public List<Point> samples(double spacing) {
    List<Point> samples = new ArrayList<>();
    Point latest = points.get(0);
    for (int i = 0; i + 3 < points.size(); i += 3) {
      Point[] hull = points.subList(i, i + 4).toArray(new Point[0]);
      double length = 0;
      for (int k = 0; k < 3; k++) {
        length += hull[k].distance(hull[k + 1]);
      }
      int steps = 1 + (int) (3 * length / spacing);
      for (int step = 1; step <= steps; step++) {
        Point point = along(hull, (double) step / steps);
        if (point.distance(latest) >= spacing) {
          samples.add(point);
          latest = point;
        }
      }
    }
    return samples;
  }

  private static Point along(Point[] hull, double t) {
    return new Point(
        cubic(hull[0].x(), hull[1].x(), hull[2].x(), hull[3].x(), t),
        cubic(hull[0].y(), hull[1].y(), hull[2].y(), hull[3].y(), t));
  }

  private static double cubic(double a, double b, double c, double d, double t) {
    double s = 1 - t;
    return s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
  }

  /** The same line in at least so many segments, by halving the longest. */
  public Curve split(int segments) {
    List<Point> all = new ArrayList<>(points);
    while (all.size() / 3 < segments) {
      int at = 0;
      for (int i = 3; i + 3 < all.size(); i += 3) {
        if (all.get(i).distance(all.get(i + 3)) > all.get(at).distance(all.get(at + 3))) {
          at = i;
        }
      }
      Point first = all.get(at).halfwayTo(all.get(at + 1));
      Point between = all.get(at + 1).halfwayTo(all.get(at + 2));
      Point last = all.get(at + 2).halfwayTo(all.get(at + 3));
      Point before = first.halfwayTo(between);
      Point after = between.halfwayTo(last);
      all.subList(at + 1, at + 3).clear();
      all.addAll(at + 1, List.of(first, before, before.halfwayTo(after), after, last));
    }
    return new Curve(all);
  }

  /** As path data, in whole and relative coordinates, which are the shortest. */
  public String data() {
    Point from = points.get(0).rounded();
    StringBuilder data = new StringBuilder("M" + (long) from.x() + " " + (long) from.y() + "c");
    for (int i = 1; i < points.size(); i++) {
      Point point = points.get(i).rounded();
      for (double offset : new double[] {point.x() - from.x(), point.y() - from.y()}) {
        boolean separated = offset < 0 || data.charAt(data.length() - 1) == 'c';
        data.append(separated ? "" : " ").append((long) offset);
      }
      from = i % 3 == 0 ? point : from;
    }
    return data.toString();
  }
}
