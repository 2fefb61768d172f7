package io.cutnet.viz.internal.svg;

import io.cutnet.viz.internal.svg.Markup.Anchor;
import io.cutnet.viz.internal.svg.Markup.Lettering;
import java.util.List;

/** Samples and their meanings, set like words in as many rows as they need. */
public record Key(List<Entry> entries) {
  private static final Lettering TYPE = new Lettering(11, Markup.QUIET, Anchor.START);
  private static final int ROW = 26;
  private static final int LONGEST_MEANING = 40;

  /** A sample, as markup around the origin, with its width and its meaning. */
  public record Entry(String sample, int width, String meaning) {}

  /** A key as it is set, below and right of the origin. */
  public record Block(String markup, int height) {}

  public Block set(int width) {
    Markup svg = new Markup();
    int x = 0;
    int y = ROW / 2;
    for (Entry entry : entries) {
      String meaning = Text.clipped(entry.meaning(), LONGEST_MEANING);
      int length = entry.width() + 5 + Text.width(meaning, TYPE.size());
      if (x > 0 && x + length > width) {
        x = 0;
        y += ROW;
      }
      svg.at(x + entry.width() / 2.0, y, entry.sample());
      svg.text(x + entry.width() + 5, y, meaning, TYPE);
      x += length + 16;
    }
    return new Block(svg.toString(), entries.isEmpty() ? 0 : y + ROW / 2);
  }
}
