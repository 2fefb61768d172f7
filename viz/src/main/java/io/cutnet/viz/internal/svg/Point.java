package io.cutnet.viz.internal.svg;

/** A place on the page; y grows downwards. */
public record Point(double x, double y) {
  public Point plus(double dx, double dy) {
    return new Point(x + dx, y + dy);
  }

  public Point plus(Point offset) {
    return plus(offset.x, offset.y);
  }

  public Point halfwayTo(Point other) {
    return new Point((x + other.x) / 2, (y + other.y) / 2);
  }

  public double distance(Point other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  /** The nearest point with whole coordinates. */
  public Point rounded() {
    return new Point((double) Math.round(x), (double) Math.round(y));
  }
}
