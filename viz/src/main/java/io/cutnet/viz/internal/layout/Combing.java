package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.layout.Layout.Frame;
import io.cutnet.viz.internal.layout.Layout.Route;
import io.cutnet.viz.internal.layout.Layout.Spot;
import io.cutnet.viz.internal.layout.Skeleton.Leg;
import io.cutnet.viz.internal.svg.Curve;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * Straightens wires and sets their labels beside them. Graphviz's splines hug every obstacle, which
 * makes them wobble; each in turn gives way to a plainer line, unless that runs into more things.
 */
final class Combing {
  private static final int NODE = 60;
  private static final int LABEL = 30;
  private static final int WIRE = 4;
  private static final int BESIDE_NODE = 7;
  private static final int BORDER = 1;

  /** A little less than one crossing costs. */
  private static final double WOBBLE = 24;

  private static final double SEGMENT = 4;
  private static final double LENGTH = 0.15;
  private static final double LABEL_GAP = 5;

  /** Where along a wire a label may stand, best first. */
  private static final double[] STATIONS = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.87, 0.93, 0.1};

  private record Choice(Curve curve, Point label, double cost) {}

  private final Skeleton skeleton;
  private final Clutter clutter = new Clutter();

  Combing(Skeleton skeleton, List<Spot> spots, List<Frame> frames) {
    this.skeleton = skeleton;
    for (Spot spot : spots) {
      clutter.addBlock(
          spot.centre(), spot.outline().width() + 2, spot.outline().height() - 6, NODE);
      clutter.addBlock(
          spot.centre(), spot.outline().width() + 14, spot.outline().height() - 12, BESIDE_NODE);
    }
    for (Frame frame : frames) {
      clutter.addLine(frame.border().samples(Clutter.CELL), BORDER);
    }
  }

  List<Route> comb(List<Route> routes) {
    for (int wire = 0; wire < routes.size(); wire++) {
      occupy(wire, routes.get(wire), 1);
    }
    List<Route> combed = new ArrayList<>(routes);
    // A wire that was hemmed in may have room once its neighbours are straight.
    for (int pass = 0; pass < 2; pass++) {
      for (int wire = 0; wire < routes.size(); wire++) {
        if (combed.get(wire).curve().equals(routes.get(wire).curve())) {
          occupy(wire, combed.get(wire), -1);
          combed.set(wire, best(wire, routes.get(wire)));
          occupy(wire, combed.get(wire), 1);
        }
      }
    }
    return combed;
  }

  private Route best(int wire, Route route) {
    Choice best =
        weigh(wire, route.curve(), route.label(), wobble(wire, route.curve()), Double.MAX_VALUE);
    for (Curve curve : detours(wire, route.curve())) {
      Choice choice = weigh(wire, curve, route.label(), 0, best.cost());
      best = choice.cost() < best.cost() ? choice : best;
    }
    return new Route(route.course(), best.curve(), best.label().rounded());
  }

  /** A spline is charged extra for each stretch of it that runs against the flow. */
  private double wobble(int wire, Curve curve) {
    List<Point> samples = curve.samples(Clutter.CELL);
    double travel = 0;
    for (int i = 1; i < samples.size(); i++) {
      travel += Math.abs(samples.get(i).y() - samples.get(i - 1).y());
    }
    double drop =
        Math.abs(curve.points().get(0).y() - curve.points().get(curve.points().size() - 1).y());
    return WOBBLE + (skeleton.legs.get(wire).size() == 1 ? 2 * Math.max(0, travel - drop) : 0);
  }

  private List<Curve> detours(int wire, Curve curve) {
    List<Leg> legs = skeleton.legs.get(wire);
    return switch (legs.size()) {
      case 1 -> Detours.straight(curve);
      case 2 -> Detours.arched(curve, legs.get(0).rising());
      default -> Detours.looped(curve, legs.get(0).rising());
    };
  }

  private int labelWidth(int wire) {
    return Text.width(skeleton.scene.wires().get(wire).label(), Layout.LABEL_SIZE);
  }

  private void occupy(int wire, Route route, int sign) {
    clutter.addLine(route.curve().samples(Clutter.CELL), sign * WIRE);
    if (labelWidth(wire) > 0) {
      clutter.addBlock(route.label(), labelWidth(wire) + 6, Layout.LABEL_SIZE + 8, sign * LABEL);
    }
  }

  /** The cost of a line with its label in the best place. Past the bound, it is not exact. */
  private Choice weigh(int wire, Curve curve, Point reserved, double handicap, double bound) {
    List<Point> samples = curve.samples(Clutter.CELL);
    double cost =
        handicap
            + clutter.underLine(samples)
            + LENGTH * samples.size()
            + SEGMENT * curve.segments();
    int width = labelWidth(wire);
    if (width == 0 || samples.isEmpty() || cost >= bound) {
      return new Choice(curve, reserved, cost);
    }
    Choice best = new Choice(curve, reserved, Double.MAX_VALUE);
    for (int i = 0; i < STATIONS.length; i++) {
      for (int side : new int[] {1, -1}) {
        Point place = beside(samples, (int) (STATIONS[i] * samples.size()), side * width / 2.0);
        double total = cost + i - side * 0.2 + underLabel(place, width, samples);
        best = total < best.cost() ? new Choice(curve, place, total) : best;
      }
    }
    return best;
  }

  private int underLabel(Point place, int width, List<Point> ownWire) {
    int cost = clutter.underBlock(place, width, Layout.LABEL_SIZE - 2);
    for (Point sample : ownWire) {
      boolean strikes =
          Math.abs(sample.x() - place.x()) < width / 2.0 + 2
              && Math.abs(sample.y() - place.y()) < Layout.LABEL_SIZE / 2.0 + 1;
      cost += strikes ? LABEL : 0;
    }
    return cost;
  }

  /** The centre of a label at the height of a sample, just clear of the line itself. */
  private static Point beside(List<Point> samples, int index, double halfWidth) {
    Point anchor = samples.get(index);
    Point before = samples.get(Math.max(0, index - 1));
    Point after = samples.get(Math.min(samples.size() - 1, index + 1));
    double side = Math.signum(halfWidth);
    if (Math.abs(after.x() - before.x()) > 3 * Math.abs(after.y() - before.y())) {
      double slope = Math.abs((after.y() - before.y()) / (after.x() - before.x()));
      return anchor.plus(0, -side * (Layout.LABEL_SIZE - 1 + slope * Math.abs(halfWidth)));
    }
    double edge = anchor.x();
    double reach = 2 * Math.abs(halfWidth) + LABEL_GAP;
    for (Point sample : samples) {
      double ahead = side * (sample.x() - edge);
      if (Math.abs(sample.y() - anchor.y()) < 0.7 * Layout.LABEL_SIZE
          && ahead > 0
          && ahead < reach) {
        edge = sample.x();
      }
    }
    return new Point(edge + side * LABEL_GAP + halfWidth, anchor.y());
  }
}
