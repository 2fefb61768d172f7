package io.cutnet.viz.internal.draw;

import io.cutnet.viz.internal.draw.Mark.Figure;
import io.cutnet.viz.internal.draw.Mark.Line;
import io.cutnet.viz.internal.layout.Layout;
import io.cutnet.viz.internal.layout.Layout.Route;
import io.cutnet.viz.internal.layout.Layout.Spot;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.End;
import io.cutnet.viz.internal.scene.Scene.Heat;
import io.cutnet.viz.internal.svg.Curve;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Markup.Anchor;
import io.cutnet.viz.internal.svg.Markup.Lettering;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;

/** The marks of one net, in painting order, between the origin and a width and a height. */
public record Drawing(int width, int height, List<Mark> marks) {
  /** Frames take the layers below these, by depth. */
  private static final int GLOWS = 1_000_000;

  private static final int WIRES = GLOWS + 1;
  private static final int LABELS = GLOWS + 2;
  private static final int NODES = GLOWS + 3;

  /** Room for a glow. */
  private static final int MARGIN = 8;

  public static Drawing of(Layout layout) {
    return of(layout, Integer::toString);
  }

  /**
   * Draws a layout.
   *
   * @param names by node, a name that it has in other drawings too
   */
  public static Drawing of(Layout layout, IntFunction<String> names) {
    Painter painter = new Painter(layout, names);
    layout.frames().forEach(painter::frame);
    for (int wire = 0; wire < layout.routes().size(); wire++) {
      painter.wire(layout.scene().wires().get(wire), layout.routes().get(wire));
    }
    for (int node = 0; node < layout.spots().size(); node++) {
      painter.node(node);
    }
    return painter.drawing();
  }

  /** The same marks elsewhere on a larger page. */
  public Drawing placed(Point offset, int pageWidth, int pageHeight) {
    return new Drawing(pageWidth, pageHeight, marks.stream().map(m -> m.moved(offset)).toList());
  }

  public String markup() {
    Markup svg = new Markup();
    marks.forEach(mark -> mark.writeTo(svg));
    return svg.toString();
  }

  private static final class Painter {
    private final Layout layout;
    private final IntFunction<String> names;
    private final List<Mark> marks = new ArrayList<>();
    private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

    Painter(Layout layout, IntFunction<String> names) {
      this.layout = layout;
      this.names = names;
    }

    void frame(Layout.Frame frame) {
      Scene.Box box = frame.box();
      String key =
          box.owner() == Scene.NONE ? "slice " + box.key() : "box " + names.apply(box.owner());
      line(key, frame.depth(), Ink.of(box.tone()).frame(frame.depth()), frame.border());
    }

    /** A wire is known by its target, since the wires from a shared node have one source. */
    void wire(Scene.Wire wire, Route route) {
      End target = route.course().target();
      String key = names.apply(target.node()) + ":" + target.slot();
      if (target.slot() == 0 && !route.course().targetOnTop()) {
        key +=
            " "
                + names.apply(route.course().source().node())
                + ":"
                + route.course().source().slot();
      }
      Ink ink = Ink.of(route.course().tone());
      if (wire.heat() != Heat.IDLE) {
        line("cut " + key, GLOWS, Ink.glow(wire.heat()), route.curve());
      }
      line("wire " + key, WIRES, ink.wire(), route.curve());
      if (!wire.label().isEmpty()) {
        String colour = ink == Ink.PRIMAL ? Markup.QUIET : ink.colour;
        Lettering type = new Lettering(Layout.LABEL_SIZE, colour, Anchor.MIDDLE);
        String look = new Markup().text(0, 0, wire.label(), type).toString();
        marks.add(new Figure("label " + key, LABELS, look, route.label()));
        cover(route.label(), Text.width(wire.label(), Layout.LABEL_SIZE), Layout.LABEL_SIZE);
      }
    }

    void node(int index) {
      Scene.Node node = layout.scene().nodes().get(index);
      Spot spot = layout.spots().get(index);
      String name = names.apply(index);
      if (node.firing()) {
        String halo =
            spot.outline().markup(Markup.attribute("fill", Ink.ACTIVE) + Ink.glow(Heat.FIRING));
        marks.add(new Figure("halo " + name, GLOWS, halo, spot.centre()));
      }
      String look = Glyphs.of(node, spot.outline(), spot.principal());
      marks.add(new Figure("node " + name, NODES, look, spot.centre()));
      cover(spot.centre(), spot.outline().width(), spot.outline().height());
    }

    private void line(String key, int layer, String look, Curve curve) {
      marks.add(new Line(key, layer, look, curve));
      curve.points().forEach(point -> cover(point, 0, 0));
    }

    private void cover(Point centre, int width, int height) {
      xs.accept(centre.x() - width / 2.0);
      xs.accept(centre.x() + width / 2.0);
      ys.accept(centre.y() - height / 2.0);
      ys.accept(centre.y() + height / 2.0);
    }

    Drawing drawing() {
      if (marks.isEmpty()) {
        return new Drawing(2 * MARGIN, 2 * MARGIN, List.of());
      }
      marks.sort(Comparator.comparingInt(Mark::layer));
      int width = (int) Math.ceil(xs.getMax() - xs.getMin()) + 2 * MARGIN;
      int height = (int) Math.ceil(ys.getMax() - ys.getMin()) + 2 * MARGIN;
      Point offset = new Point(MARGIN - xs.getMin(), MARGIN - ys.getMin()).rounded();
      return new Drawing(width, height, marks).placed(offset, width, height);
    }
  }
}
