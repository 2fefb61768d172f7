package io.cutnet.viz.internal.chart;

import io.cutnet.viz.internal.svg.Markup;
import java.util.List;

/** The looks of the series of a chart. They avoid the blue and red that mean tones in nets. */
public final class Palette {
  private static final List<String> COLOURS =
      List.of("#0b7a75", "#d9730d", "#7b4fc4", "#6e7781", "#c2408a", "#7a8b12", "#1c2128");
  private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");
  private static final List<String> MARKERS =
      List.of(
          "M-3.5 0a3.5 3.5 0 0 0 7 0a3.5 3.5 0 0 0-7 0z",
          "M-3-3h6v6h-6z",
          "M0-4.5l4.2 7.5h-8.4z",
          "M0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
          "M0 4.5l4.2-7.5h-8.4z");

  private Palette() {}

  public static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  /** The attributes of a line. */
  static String line(int series) {
    return Markup.attribute("stroke", colour(series))
        + Markup.attribute("stroke-width", 1.8)
        + Markup.attribute("stroke-dasharray", DASHES.get(series % DASHES.size()));
  }

  /** The element that marks a measurement at the origin. */
  static String marker(int series) {
    String fill = Markup.attribute("fill", colour(series));
    return new Markup().path(MARKERS.get(series % MARKERS.size()), fill).toString();
  }
}
