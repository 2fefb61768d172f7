package io.cutnet.viz;

import static io.cutnet.viz.Samples.HOSTILE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.viz.internal.chart.BarChart;
import io.cutnet.viz.internal.chart.BarChart.Bar;
import io.cutnet.viz.internal.chart.BarChart.Panel;
import io.cutnet.viz.internal.chart.LineChart;
import io.cutnet.viz.internal.chart.LineChart.Series;
import io.cutnet.viz.internal.svg.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChartTests {
  private static String bars(double... values) {
    List<Bar> bars = new ArrayList<>();
    for (double value : values) {
      bars.add(new Bar("row " + bars.size(), HOSTILE, value));
    }
    return new BarChart(HOSTILE, List.of(new Panel("flops", bars))).svg();
  }

  /** The first rectangle is the paper. */
  private static List<Double> lengths(String svg) throws Exception {
    return Samples.elements(svg, "rect").stream()
        .skip(1)
        .map(bar -> Double.valueOf(bar.getAttribute("width")))
        .toList();
  }

  @Test
  void barsAreInProportion() throws Exception {
    String svg = bars(10, 20, 0, Double.NaN);
    assertEquals(List.of(85.0, 170.0, 0.0, 0.0), lengths(svg));
    assertTrue(Samples.texts(svg).containsAll(List.of("flops", "–")));
    assertEquals(2, Collections.frequency(Samples.texts(svg), HOSTILE));
  }

  @Test
  void valuesFarApartGetALogarithmicScale() throws Exception {
    String svg = bars(10, 1_000, 100_000);
    assertEquals(List.of(34.0, 102.0, 170.0), lengths(svg));
    assertTrue(Samples.texts(svg).containsAll(List.of("flops (log)", "100,000")));
  }

  @Test
  void aPowerLawIsStraightOnLogarithmicAxes() throws Exception {
    List<Point> squares =
        List.of(new Point(0, 0), new Point(1, 1), new Point(10, 100), new Point(100, 10_000));
    String svg =
        new LineChart(HOSTILE, "n", "ms", true, List.of(new Series(HOSTILE, squares))).svg();
    assertTrue(svg.contains("d=\"M0 280 239 140 478 0\""), svg);
    assertEquals(2, Collections.frequency(Samples.texts(svg), HOSTILE));
  }

  @Test
  void chartsOfNothingAreStillPictures() throws Exception {
    for (String svg : List.of(bars(), bars(0), new LineChart("", "", "", true, List.of()).svg())) {
      assertFalse(svg.contains("NaN") || svg.contains("Infinity"));
      assertEquals(1, Samples.elements(svg, "svg").size());
    }
  }
}
