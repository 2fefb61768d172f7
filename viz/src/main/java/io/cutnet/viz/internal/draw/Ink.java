package io.cutnet.viz.internal.draw;

import static io.cutnet.viz.internal.svg.Markup.attribute;

import io.cutnet.engine.internal.net.Tone;
import io.cutnet.viz.internal.scene.Scene.Heat;
import io.cutnet.viz.internal.svg.Markup;

/** The colours and strokes of one tone. Each has its own dashes, for a reader without colour. */
enum Ink {
  PRIMAL("primal", Markup.INK, "#eceef1", "#f8f9fa", "", "solid"),
  TANGENT("tangent", "#1558d6", "#dfeaff", "#f4f8ff", "6 3", "dashed"),
  TRANSPOSED("transposed", "#cf222e", "#ffe3e1", "#fff6f5", "0.1 4", "dotted");

  static final String ACTIVE = "#ffe58a";
  static final String FIRING = "#ffab2e";

  final String meaning;
  final String colour;

  /** The fill of an agent that consumes data. */
  final String tint;

  /** The fill of a box. */
  final String wash;

  private final String dashes;
  final String dotStyle;

  Ink(String meaning, String colour, String tint, String wash, String dashes, String dotStyle) {
    this.meaning = meaning;
    this.colour = colour;
    this.tint = tint;
    this.wash = wash;
    this.dashes = dashes;
    this.dotStyle = dotStyle;
  }

  static Ink of(Tone tone) {
    return switch (tone) {
      case PRIMAL -> PRIMAL;
      case TANGENT -> TANGENT;
      case TRANSPOSED -> TRANSPOSED;
    };
  }

  String wire() {
    return stroke(colour, this == TRANSPOSED ? 2.2 : 1.4)
        + (dashes.isEmpty() ? "" : attribute("stroke-dasharray", dashes))
        + (this == TRANSPOSED ? attribute("stroke-linecap", "round") : "");
  }

  String border(String fill) {
    return attribute("fill", fill) + stroke(colour, 1.4);
  }

  /** Frames are paler than wires, which cross them. Nested ones alternate their fills. */
  String frame(int depth) {
    return attribute("fill", depth % 2 == 0 ? wash : Markup.PAPER)
        + stroke(colour, 1)
        + attribute("stroke-opacity", "0.4");
  }

  /** The band under the wire of an active pair, and around the nodes of the redex. */
  static String glow(Heat heat) {
    return (heat == Heat.FIRING ? stroke(FIRING, 11) : stroke(ACTIVE, 7))
        + attribute("stroke-linecap", "round");
  }

  private static String stroke(String colour, double width) {
    return attribute("stroke", colour) + attribute("stroke-width", width);
  }
}
