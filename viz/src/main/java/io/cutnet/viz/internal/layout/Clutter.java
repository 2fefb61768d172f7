package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.svg.Point;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/** What it costs to draw at each place on the page, given what is there. Negative weights erase. */
final class Clutter {
  /** The side of a cell, and the spacing that the samples of a line should have. */
  static final double CELL = 3;

  private final LongIntHashMap cells = new LongIntHashMap();

  void addLine(List<Point> samples, int weight) {
    for (Point sample : samples) {
      addBlock(sample, 2 * CELL, 2 * CELL, weight);
    }
  }

  void addBlock(Point centre, double width, double height, int weight) {
    for (int x = cell(centre.x() - width / 2); x <= cell(centre.x() + width / 2); x++) {
      for (int y = cell(centre.y() - height / 2); y <= cell(centre.y() + height / 2); y++) {
        cells.addToValue(key(x, y), weight);
      }
    }
  }

  int underLine(List<Point> samples) {
    int cost = 0;
    for (Point sample : samples) {
      cost += cells.get(key(cell(sample.x()), cell(sample.y())));
    }
    return cost;
  }

  int underBlock(Point centre, double width, double height) {
    int cost = 0;
    for (int x = cell(centre.x() - width / 2); x <= cell(centre.x() + width / 2); x++) {
      for (int y = cell(centre.y() - height / 2); y <= cell(centre.y() + height / 2); y++) {
        cost += cells.get(key(x, y));
      }
    }
    return cost;
  }

  private static int cell(double coordinate) {
    return (int) Math.floor(coordinate / CELL);
  }

  private static long key(int x, int y) {
    return ((long) x << Integer.SIZE) + y;
  }
}
