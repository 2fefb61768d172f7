package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.svg.Point;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/** What it costs to draw at each place on the page, given what is there. Negative weights erase. */
final class Clutter {
  /** The side of a cell, and the spacing that the samples of a line should have. */
  static final double CELL = 3;

  /** The page has no bounds, so cells are kept in square tiles of this side, as they are met. */
  private static final int TILE = 32;

  private final LongObjectHashMap<int[]> tiles = new LongObjectHashMap<>();

  // The tile last used, which is nearly always the next too.
  private long lastKey = Long.MIN_VALUE;
  private int[] lastTile = new int[0];

  void addLine(List<Point> samples, int weight) {
    for (Point sample : samples) {
      addBlock(sample, 2 * CELL, 2 * CELL, weight);
    }
  }

  void addBlock(Point centre, double width, double height, int weight) {
    for (int x = cell(centre.x() - width / 2); x <= cell(centre.x() + width / 2); x++) {
      for (int y = cell(centre.y() - height / 2); y <= cell(centre.y() + height / 2); y++) {
        tile(x, y)[place(x, y)] += weight;
      }
    }
  }

  int underLine(List<Point> samples) {
    int cost = 0;
    for (Point sample : samples) {
      cost += at(cell(sample.x()), cell(sample.y()));
    }
    return cost;
  }

  int underBlock(Point centre, double width, double height) {
    int cost = 0;
    for (int x = cell(centre.x() - width / 2); x <= cell(centre.x() + width / 2); x++) {
      for (int y = cell(centre.y() - height / 2); y <= cell(centre.y() + height / 2); y++) {
        cost += at(x, y);
      }
    }
    return cost;
  }

  private static int cell(double coordinate) {
    return (int) Math.floor(coordinate / CELL);
  }

  private int at(int x, int y) {
    return tile(x, y)[place(x, y)];
  }

  private int[] tile(int x, int y) {
    long key = ((long) (x & -TILE) << Integer.SIZE) + (y & -TILE);
    if (key != lastKey) {
      lastKey = key;
      if (!tiles.containsKey(key)) {
        tiles.put(key, new int[TILE * TILE]);
      }
      lastTile = tiles.get(key);
    }
    return lastTile;
  }

  private static int place(int x, int y) {
    return (x & (TILE - 1)) * TILE + (y & (TILE - 1));
  }
}
