package io.cutnet.benchmarks.internal;

import io.cutnet.viz.internal.chart.BarChart;
import io.cutnet.viz.internal.chart.LineChart;
import io.cutnet.viz.internal.svg.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measurements as one picture. */
public final class Charts {
  private record Measure(String figure, String title) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(Measurement.SECONDS, "seconds"),
          new Measure("rewritesPerSecond", "rewrites a second"),
          new Measure("peakNodes", "peak nodes"),
          new Measure("speedUp", "speed-up by threads"));

  private Charts() {}

  /** Bars for whatever was timed or, if nothing was, the growth of flops. */
  public static String of(List<Measurement> measurements) {
    List<BarChart.Panel> panels = new ArrayList<>();
    for (Measure measure : MEASURES) {
      List<BarChart.Bar> bars = new ArrayList<>();
      for (Measurement one : measurements) {
        Number value = one.figures().get(measure.figure());
        if (value != null) {
          bars.add(new BarChart.Bar(one.workload(), one.contender(), value.doubleValue()));
        }
      }
      if (!bars.isEmpty()) {
        panels.add(new BarChart.Panel(measure.title(), bars));
      }
    }
    return panels.isEmpty() ? growth(measurements) : new BarChart("Benchmarks", panels).svg();
  }

  private static String growth(List<Measurement> measurements) {
    Map<String, Map<String, List<Point>>> families = new LinkedHashMap<>();
    for (Measurement one : measurements) {
      families
          .computeIfAbsent(one.workload(), family -> new LinkedHashMap<>())
          .computeIfAbsent(one.contender(), via -> new ArrayList<>())
          .add(new Point(one.figure("size"), one.figure("flops") / one.figure("primalFlops")));
    }
    List<LineChart> charts = new ArrayList<>();
    families.forEach(
        (family, lines) -> {
          List<LineChart.Series> series = new ArrayList<>();
          lines.forEach((via, points) -> series.add(new LineChart.Series(via, points)));
          charts.add(new LineChart(family, "size", "flops ÷ the primal's", true, series));
        });
    return LineChart.svg("The cost of a gradient", charts);
  }
}
