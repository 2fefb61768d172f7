package io.cutnet.viz.internal.trace;

import io.cutnet.viz.internal.chart.LineChart;
import io.cutnet.viz.internal.chart.LineChart.Series;
import io.cutnet.viz.internal.draw.Legend;
import io.cutnet.viz.internal.svg.Key;
import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Point;
import io.cutnet.viz.internal.svg.Text;
import io.cutnet.viz.internal.trace.Trace.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;

/** One or two films as a page that holds its own script, style and data. */
public final class Page {
  private static final int PLOT_HEIGHT = 150;

  private Page() {}

  public static String of(String title, List<Film> films) {
    Map<String, String> parts =
        Map.of(
            "title", Text.escaped(title),
            "style", resource("page.css"),
            "script", resource("stage.js") + "\n" + resource("player.js"),
            "defaults", Markup.DEFAULTS,
            "legend", legend(films),
            "plots", plots(films),
            "data", PageData.of(films));
    // One pass, so that nothing filled in is read as a placeholder.
    String[] pieces = resource("page.html").split("\\{\\{|}}", -1);
    for (int i = 1; i < pieces.length; i += 2) {
      pieces[i] = Objects.requireNonNull(parts.get(pieces[i]));
    }
    return String.join("", pieces);
  }

  private static String resource(String name) {
    try (InputStream stream = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String legend(List<Film> films) {
    Key key = Legend.of(Film.scenes(films.stream().map(film -> film.trace).toList()));
    Markup html = new Markup();
    for (Key.Entry entry : key.entries()) {
      int width = entry.width() + 4;
      html.raw("<li><svg " + Markup.DEFAULTS + Markup.attribute("width", width))
          .raw(" height=\"24\">")
          .at(width / 2.0, 12, entry.sample())
          .raw("</svg>" + Text.escaped(entry.meaning()) + "</li>");
    }
    return html.toString();
  }

  private static String plots(List<Film> films) {
    String size = plot("Nodes", films, Sample::nodes);
    return films.stream().anyMatch(Film::hasFlops)
        ? plot("Flops", films, Sample::flops) + size
        : size;
  }

  private static String plot(String title, List<Film> films, ToLongFunction<Sample> measure) {
    List<Series> series = new ArrayList<>();
    for (Film film : films) {
      List<Point> points = new ArrayList<>();
      for (Sample sample : film.trace.samples()) {
        points.add(new Point((double) sample.step(), (double) measure.applyAsLong(sample)));
      }
      series.add(new Series(film.trace.title(), points));
    }
    LineChart chart = new LineChart(title, "step", "", false, series);
    return chart.inset(films.size() == 1 ? 300 : 480, PLOT_HEIGHT);
  }
}
