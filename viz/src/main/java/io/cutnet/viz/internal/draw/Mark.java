package io.cutnet.viz.internal.draw;

import io.cutnet.viz.internal.svg.Curve;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Point;

/** One thing on the page. Marks with the same key in two frames are the same thing, moved. */
public sealed interface Mark {
  String key();

  /** Marks of a higher layer are painted later. */
  int layer();

  /** Everything about it but its geometry, as SVG. */
  String look();

  Mark moved(Point offset);

  void writeTo(Markup svg);

  /** A rigid figure, whose look is its elements around the origin. */
  record Figure(String key, int layer, String look, Point at) implements Mark {
    @Override
    public Figure moved(Point offset) {
      return new Figure(key, layer, look, at.plus(offset));
    }

    @Override
    public void writeTo(Markup svg) {
      svg.at(at.x(), at.y(), look);
    }
  }

  /** A line that bends as it moves, whose look is the attributes of its path. */
  record Line(String key, int layer, String look, Curve curve) implements Mark {
    @Override
    public Line moved(Point offset) {
      return new Line(key, layer, look, curve.moved(offset));
    }

    @Override
    public void writeTo(Markup svg) {
      svg.path(curve.data(), look).raw("\n");
    }
  }
}
