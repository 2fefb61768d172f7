package io.cutnet.viz.internal.chart;

import io.cutnet.viz.internal.svg.Key;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Markup.Anchor;
import io.cutnet.viz.internal.svg.Markup.Lettering;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;

/**
 * Lines over one pair of axes.
 *
 * @param logLog whether both axes are logarithmic; a point that is not positive is then left out
 */
public record LineChart(
    String title, String xLabel, String yLabel, boolean logLog, List<Series> series) {
  private static final int MARGIN = 16;
  private static final int LEFT = 46;
  private static final int TOP = 26;
  private static final int BOTTOM = 34;
  private static final int WIDTH = 540;
  private static final int HEIGHT = 340;
  private static final Lettering CAPTION = new Lettering(11, Markup.QUIET, Anchor.MIDDLE);

  /** A line through points that are in order. */
  public record Series(String name, List<Point> points) {}

  /** The chart as a picture, with a title and a key. */
  public String svg() {
    return svg(title, List.of(this));
  }

  /** Several charts side by side, under one title. Series of one name look alike in all. */
  public static String svg(String title, List<LineChart> charts) {
    List<String> names =
        charts.stream()
            .flatMap(chart -> chart.series.stream())
            .map(Series::name)
            .distinct()
            .toList();
    List<Key.Entry> entries = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Markup sample = new Markup().path("M-14 0h28", Palette.line(i)).raw(Palette.marker(i));
      entries.add(new Key.Entry(sample.toString(), 28, names.get(i)));
    }
    int each = charts.size() == 1 ? WIDTH : WIDTH * 3 / 4;
    int width = Math.max(charts.size() * each, Text.width(title, 17)) + 2 * MARGIN;
    int top = MARGIN + (title.isEmpty() ? 0 : 24);
    Markup svg = new Markup().text(MARGIN, MARGIN + 9, title, Axis.TITLE);
    for (int i = 0; i < charts.size(); i++) {
      LineChart chart = charts.get(i);
      String heading = chart.title.equals(title) ? "" : chart.title;
      svg.at(MARGIN + i * each, top, chart.plot(heading, each, HEIGHT, names));
    }
    Key.Block key = new Key(entries).set(width - 2 * MARGIN - LEFT);
    svg.at(MARGIN + LEFT, top + HEIGHT + 2, key.markup());
    return Markup.document(title, width, top + HEIGHT + key.height() + MARGIN, svg.toString());
  }

  /**
   * The chart as an element of a page, with no key and no markers. Its group of class {@code plot}
   * gives the size and the ranges of the plot, for a script to draw on.
   */
  public String inset(int width, int height) {
    return ("<svg " + Markup.DEFAULTS + Markup.attribute("data-measure", title))
        + (Markup.attribute("viewBox", "0 0 " + width + " " + height) + ">")
        + (plot(title, width, height, List.of()) + "</svg>");
  }

  /** Series that are in the key take their looks from it, and have markers. */
  private String plot(String heading, int outerWidth, int outerHeight, List<String> key) {
    double width = outerWidth - LEFT - MARGIN;
    double height = outerHeight - TOP - BOTTOM;
    Axis xs = axis(Point::x);
    Axis ys = axis(Point::y);
    Markup svg = new Markup();
    svg.open(
        "g",
        "class",
        "plot",
        "data-size",
        width + " " + height,
        "data-range",
        xs.high() + " " + ys.high());
    svg.raw(xs.across(width, height)).raw(ys.up(width, height));
    svg.text(0, -14, heading, Axis.HEADING).text(width / 2, height + 26, xLabel, CAPTION);
    svg.at(
        4 - LEFT,
        height / 2,
        new Markup().text(0, 0, yLabel, CAPTION.with("transform", "rotate(-90)")).toString());
    for (int i = 0; i < series.size(); i++) {
      int look = key.isEmpty() ? i : key.indexOf(series.get(i).name());
      StringJoiner line = new StringJoiner(" ", "M", "").setEmptyValue("");
      for (Point point : plotted(series.get(i))) {
        double x = width * xs.place(point.x());
        double y = height * (1 - ys.place(point.y()));
        line.add(Markup.number(x) + " " + Markup.number(y));
        if (!key.isEmpty()) {
          svg.at(x, y, Palette.marker(look));
        }
      }
      svg.path(line.toString(), Palette.line(look));
    }
    return new Markup().at(LEFT, TOP, svg.close("g").toString()).toString();
  }

  private List<Point> plotted(Series line) {
    return line.points().stream()
        .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
        .filter(point -> !logLog || (point.x() > 0 && point.y() > 0))
        .toList();
  }

  private Axis axis(ToDoubleFunction<Point> coordinate) {
    DoubleSummaryStatistics values =
        series.stream()
            .flatMap(line -> plotted(line).stream())
            .mapToDouble(coordinate)
            .summaryStatistics();
    return logLog ? Axis.logarithmic(values.getMin(), values.getMax()) : Axis.linear(values);
  }
}
