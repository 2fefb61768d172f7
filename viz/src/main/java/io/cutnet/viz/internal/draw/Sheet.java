package io.cutnet.viz.internal.draw;

import io.cutnet.viz.internal.svg.Key;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Markup.Anchor;
import io.cutnet.viz.internal.svg.Markup.Lettering;
import io.cutnet.viz.internal.svg.Text;
import java.util.List;

/** The page around a drawing: title and status above it, then the term, a note and the legend. */
public final class Sheet {
  private static final int MARGIN = 16;
  private static final int NARROWEST = 440;
  private static final int LINE = 18;
  private static final int MOST_TERM_LINES = 4;
  private static final int LONGEST_HEADING = 100;
  private static final double COLUMN_WIDTH = 7.3;
  private static final Lettering TITLE = new Lettering(15, Markup.INK, Anchor.START).bold();
  private static final Lettering STATUS = new Lettering(12, Markup.QUIET, Anchor.START);
  private static final Lettering TERM =
      new Lettering(12, Markup.INK, Anchor.START).with("font-family", Markup.MONOSPACE);

  /** The words that go with one drawing. Any may be empty. */
  public record Caption(String status, String term, String note) {}

  private final String title;
  private final int drawingWidth;
  private final int width;
  private final int top;
  private final int bottom;
  private final int footer;
  private final Key.Block legend;

  /** A sheet with room for a drawing of this size and for any of these captions. */
  public Sheet(String title, int drawingWidth, int drawingHeight, List<Caption> captions, Key key) {
    this.title = title;
    this.drawingWidth = drawingWidth;
    int widest = Math.max(Math.max(NARROWEST, drawingWidth), Text.width(heading(title), 17));
    boolean hasStatus = false;
    for (Caption caption : captions) {
      widest = Math.max(widest, Text.width(heading(caption.status()), STATUS.size()));
      widest = Math.max(widest, Text.width(caption.note(), STATUS.size()));
      hasStatus |= !caption.status().isEmpty();
    }
    width = widest;
    int lines = 0;
    for (Caption caption : captions) {
      lines = Math.max(lines, termLines(caption).size() + (caption.note().isEmpty() ? 0 : 1));
    }
    top = MARGIN + (title.isEmpty() ? 0 : LINE + 4) + (hasStatus ? LINE + 4 : 0);
    bottom = top + drawingHeight + 4;
    footer = bottom + lines * LINE + 6;
    legend = key.set(width);
  }

  private static String heading(String text) {
    return Text.clipped(text, LONGEST_HEADING);
  }

  private List<String> termLines(Caption caption) {
    return Text.wrapped(caption.term(), (int) (width / COLUMN_WIDTH), MOST_TERM_LINES);
  }

  /** One drawing with its caption, as a whole picture. */
  public static String still(String title, Drawing drawing, Caption caption, Key key) {
    Sheet sheet = new Sheet(title, drawing.width(), drawing.height(), List.of(caption), key);
    return sheet.document(drawing.markup(), sheet.markup(caption));
  }

  /** A caption in its places on this sheet. */
  public String markup(Caption caption) {
    Markup svg = new Markup();
    if (!caption.status().isEmpty()) {
      svg.text(MARGIN, top - 4 - LINE / 2.0, heading(caption.status()), STATUS);
    }
    double y = bottom + LINE / 2.0;
    for (String line : termLines(caption)) {
      svg.text(MARGIN, y, line, TERM);
      y += LINE;
    }
    if (!caption.note().isEmpty()) {
      svg.text(MARGIN, y, caption.note(), STATUS.with("font-style", "italic"));
    }
    return svg.toString();
  }

  /** The whole picture, from the markup of the drawing and of the captions. */
  public String document(String drawing, String captions) {
    Markup svg = new Markup();
    if (!title.isEmpty()) {
      svg.text(MARGIN, MARGIN + LINE / 2.0, heading(title), TITLE);
    }
    int left = MARGIN + (width - drawingWidth) / 2;
    svg.at(left, top, "\n" + drawing).raw(captions);
    svg.path("M" + MARGIN + " " + footer + ".5h" + width, Markup.attribute("stroke", "#d8dee4"));
    svg.at(MARGIN, footer + 4, legend.markup());
    int height = footer + legend.height() + MARGIN / 2 + 4;
    return Markup.document(title, width + 2 * MARGIN, height, svg.toString());
  }
}
