package io.cutnet.viz.internal.chart;

import io.cutnet.viz.internal.svg.Key;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Markup.Anchor;
import io.cutnet.viz.internal.svg.Markup.Lettering;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Panels of horizontal bars, side by side, with a row for each group and a bar in it for each
 * series. A panel whose values lie far apart gets a logarithmic scale, and says so.
 */
public record BarChart(String title, List<Panel> panels) {
  private static final int MARGIN = 16;
  private static final int PLOT_WIDTH = 170;

  /** Room for the value at the end of the longest bar. */
  private static final int GUTTER = 76;

  private static final int BAR = 15;
  private static final int GAP = 9;
  private static final int COLUMNS = 4;
  private static final int LONGEST_NAME = 36;
  private static final double WIDEST_LINEAR_RATIO = 50;
  private static final Lettering NAME = new Lettering(12, Markup.INK, Anchor.END);
  private static final Lettering VALUE = new Lettering(10, Markup.INK, Anchor.START);

  /** One measure. Its title should hold the unit. */
  public record Panel(String title, List<Bar> bars) {}

  /**
   * One value. Groups and series appear in the order in which they are first met.
   *
   * @param series may be empty, if there is only one
   * @param value drawn as a dash if it is not finite
   */
  public record Bar(String group, String series, double value) {}

  public String svg() {
    List<Bar> bars = panels.stream().flatMap(panel -> panel.bars().stream()).toList();
    List<String> groups = bars.stream().map(Bar::group).distinct().toList();
    List<String> series = bars.stream().map(Bar::series).distinct().toList();
    int left = MARGIN + 8;
    for (String group : groups) {
      left = Math.max(left, MARGIN + 8 + Text.width(name(group), NAME.size()));
    }
    int columns = Math.max(1, Math.min(COLUMNS, panels.size()));
    int width =
        Math.max(left + columns * (PLOT_WIDTH + GUTTER), Text.width(title, 17) + 2 * MARGIN);
    int row = series.size() * BAR + GAP;
    Markup svg = new Markup().text(MARGIN, MARGIN + 9, title, Axis.TITLE);
    int y = MARGIN + (title.isEmpty() ? 0 : 28);
    for (int first = 0; first < panels.size(); first += COLUMNS) {
      y += 24;
      for (int i = 0; i < groups.size(); i++) {
        svg.text(left - 8, y + (i + 0.5) * row, name(groups.get(i)), NAME);
      }
      for (int i = first; i < Math.min(first + COLUMNS, panels.size()); i++) {
        svg.at(left + (i - first) * (PLOT_WIDTH + GUTTER), y, draw(panels.get(i), groups, series));
      }
      y += groups.size() * row + 28;
    }
    Key.Block key = key(series).set(width - 2 * MARGIN);
    svg.at(MARGIN, y, key.markup());
    return Markup.document(title, width, y + key.height() + MARGIN / 2, svg.toString());
  }

  private static String name(String group) {
    return Text.clipped(group, LONGEST_NAME);
  }

  private static Key key(List<String> series) {
    List<Key.Entry> entries = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      if (!series.get(i).isEmpty()) {
        Markup swatch =
            new Markup().path("M-6-6h12v12h-12z", Markup.attribute("fill", Palette.colour(i)));
        entries.add(new Key.Entry(swatch.toString(), 12, series.get(i)));
      }
    }
    return new Key(entries);
  }

  private static String draw(Panel panel, List<String> groups, List<String> series) {
    DoubleSummaryStatistics values =
        panel.bars().stream()
            .mapToDouble(Bar::value)
            .filter(value -> value > 0 && Double.isFinite(value))
            .summaryStatistics();
    boolean far = values.getMax() > WIDEST_LINEAR_RATIO * values.getMin();
    // Starting below the least value gives it a bar too.
    Axis axis =
        far ? Axis.logarithmic(values.getMin() / 1.5, values.getMax()) : Axis.linear(values);
    int row = series.size() * BAR + GAP;
    Markup svg = new Markup().raw(axis.across(PLOT_WIDTH, groups.size() * row));
    svg.text(0, -13, Text.clipped(panel.title(), 22) + (far ? " (log)" : ""), Axis.HEADING);
    for (Bar bar : panel.bars()) {
      int index = series.indexOf(bar.series());
      double y = groups.indexOf(bar.group()) * row + GAP / 2.0 + index * BAR;
      double length = Double.isFinite(bar.value()) ? PLOT_WIDTH * axis.place(bar.value()) : 0;
      svg.element(
          "rect", "y", y, "width", length, "height", BAR - 2, "fill", Palette.colour(index));
      svg.text(length + 4, y + BAR / 2.0 - 1, label(bar.value()), VALUE);
    }
    return svg.toString();
  }

  /** Counts are exact while they fit. */
  private static String label(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    return value == Math.rint(value) && value < 1e8 ? Text.count((long) value) : Axis.label(value);
  }
}
