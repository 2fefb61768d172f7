package io.cutnet.viz.internal.draw;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.Shape;
import io.cutnet.viz.internal.layout.Outline;
import io.cutnet.viz.internal.scene.Scene.Node;
import io.cutnet.viz.internal.scene.Scene.Role;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Markup.Anchor;
import io.cutnet.viz.internal.svg.Markup.Lettering;
import io.cutnet.viz.internal.svg.Point;
import org.jspecify.annotations.Nullable;

/** How a node looks. Data is white, and what consumes or shares it is tinted. */
final class Glyphs {
  private Glyphs() {}

  /** The elements of a node, around the origin. */
  static String of(Node node, Outline outline, @Nullable Point principal) {
    Ink ink = Ink.of(node.tone());
    Markup svg = new Markup().hint(node.hint());
    Lettering type = new Lettering(Outline.fontSize(node), ink.colour, Anchor.MIDDLE);
    if (node.agent() == Agent.FREE) {
      return node.symbol().isEmpty()
          ? svg.element("circle", "r", 3.5, "stroke", ink.colour).toString()
          : svg.text(0, 0, node.symbol(), type.with("font-style", "italic")).toString();
    }
    if (outline.shape() == Shape.DOT) {
      return svg.raw(outline.inset(1).markup(ink.border(ink.colour))).toString();
    }
    Agent.Kind kind = node.agent().kind();
    boolean isData = kind == Agent.Kind.CONSTRUCTOR || kind == Agent.Kind.NUMBER;
    String style = ink.border(isData ? Markup.PAPER : ink.tint);
    if (node.role() == Role.FOLDED) {
      svg.at(4, -4, outline.markup(style));
    }
    svg.raw(outline.markup(style));
    if (outline.shape() == Shape.DOUBLE_CIRCLE) {
      svg.raw(outline.inset(3).markup(style));
    }
    svg.text(0, outline.textOffset(), Outline.symbol(node), type);
    return principal == null ? svg.toString() : svg + port(principal, ink);
  }

  /** The mark of a principal port. */
  static String port(Point at, Ink ink) {
    return new Markup()
        .element("circle", "cx", at.x(), "cy", at.y(), "r", 3.2, "fill", ink.colour)
        .toString();
  }
}
