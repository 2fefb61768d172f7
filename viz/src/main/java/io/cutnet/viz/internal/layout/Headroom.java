package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.layout.Skeleton.Leg;
import io.cutnet.viz.internal.svg.Point;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Widens the gaps between rows that long, flat wires share, so that the eye can part them. */
final class Headroom {
  private static final double FLAT = 2.5;
  private static final double A_WIRE = 18;
  private static final double MOST = 64;

  /** No node reaches further than this from the middle of its row. */
  private static final double HALF_ROW = 18;

  private Headroom() {}

  static Positions widen(Skeleton skeleton, Positions positions) {
    NavigableMap<Double, Double> wanted = new TreeMap<>();
    for (int vertex = 0; vertex < skeleton.homes.size(); vertex++) {
      wanted.put(positions.centre(Request.vertex(vertex)).y(), 0.0);
    }
    for (List<Leg> legs : skeleton.legs) {
      for (Leg leg : legs) {
        Point upper = positions.centre(Request.vertex(leg.upper().node()));
        Point lower = positions.centre(Request.vertex(leg.lower().node()));
        if (Math.abs(lower.x() - upper.x()) > FLAT * (lower.y() - upper.y())) {
          wanted.merge(lower.y(), A_WIRE, Double::sum);
        }
      }
    }
    // How far each height moves down: alike within a row, and rising across the gap above it.
    NavigableMap<Double, Double> shifts = new TreeMap<>();
    double shift = 0;
    for (Map.Entry<Double, Double> row : wanted.entrySet()) {
      Double above = wanted.lowerKey(row.getKey());
      if (above != null && row.getValue() > 0) {
        double half = Math.min(HALF_ROW, (row.getKey() - above) / 3);
        shifts.put(above + half, shift);
        shift += Math.min(MOST, row.getValue());
        shifts.put(row.getKey() - half, shift);
      }
    }
    return positions.moved(point -> point.plus(0, interpolate(shifts, point.y())));
  }

  private static double interpolate(NavigableMap<Double, Double> shifts, double y) {
    Map.Entry<Double, Double> from = shifts.floorEntry(y);
    if (from == null) {
      return 0;
    }
    Map.Entry<Double, Double> to = shifts.higherEntry(y);
    if (to == null) {
      return from.getValue();
    }
    double part = (y - from.getKey()) / (to.getKey() - from.getKey());
    return from.getValue() + part * (to.getValue() - from.getValue());
  }
}
