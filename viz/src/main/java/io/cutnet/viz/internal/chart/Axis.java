package io.cutnet.viz.internal.chart;

import io.cutnet.viz.internal.svg.Markup;
import io.cutnet.viz.internal.svg.Markup.Anchor;
import io.cutnet.viz.internal.svg.Markup.Lettering;
import io.cutnet.viz.internal.svg.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A scale between round numbers. */
record Axis(boolean logarithmic, double low, double high, List<Double> ticks) {
  static final String GRID = Markup.attribute("stroke", "#e3e7eb");
  static final String BASE = Markup.attribute("stroke", "#8c959f");
  static final Lettering TICK = new Lettering(10, Markup.QUIET, Anchor.MIDDLE);
  static final Lettering HEADING = new Lettering(12, Markup.INK, Anchor.START).bold();
  static final Lettering TITLE = new Lettering(15, Markup.INK, Anchor.START).bold();

  private static final int MOST_TICKS = 5;
  private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T");

  /** From zero, with ticks at 1, 2 or 5 times a power of ten; whole ones for whole values. */
  static Axis linear(DoubleSummaryStatistics values) {
    double most = values.getMax() > 0 ? values.getMax() : 1;
    double step = Math.pow(10, Math.floor(Math.log10(most / MOST_TICKS)));
    for (int i = 0; most / step > MOST_TICKS; i++) {
      step *= i % 3 == 1 ? 2.5 : 2;
    }
    if (values.getSum() == Math.rint(values.getSum())) {
      step = most >= 1 ? Math.max(1, step) : step;
    }
    List<Double> ticks = new ArrayList<>();
    for (int i = 0; i <= Math.ceil(most / step); i++) {
      ticks.add(i * step);
    }
    return new Axis(false, 0, ticks.get(ticks.size() - 1), ticks);
  }

  /** Over the whole decades that hold these positive values. */
  static Axis logarithmic(double least, double most) {
    int first = least <= most ? (int) Math.floor(Math.log10(least)) : 0;
    int last = Math.max(first + 1, least <= most ? (int) Math.ceil(Math.log10(most)) : 0);
    int stride = (last - first + MOST_TICKS) / (MOST_TICKS + 1);
    List<Double> ticks = new ArrayList<>();
    for (int power = first; power <= last; power += stride) {
      ticks.add(Math.pow(10, power));
    }
    return new Axis(true, Math.pow(10, first), Math.pow(10, last), ticks);
  }

  /** How far along a value lies, from 0 to 1. */
  double place(double value) {
    double bounded = Math.max(low, Math.min(high, value));
    return logarithmic ? Math.log(bounded / low) / Math.log(high / low) : bounded / high;
  }

  static String label(double value) {
    int prefix = value < 1000 ? 0 : (int) Math.log10(value) / 3;
    return prefix < PREFIXES.size()
        ? Text.rounded(value / Math.pow(1000, prefix), 3) + PREFIXES.get(prefix)
        : Text.rounded(value, 3);
  }

  /** Rules and labels for this axis as the horizontal one of a plot at the origin. */
  String across(double width, double height) {
    Markup svg = new Markup();
    for (double tick : ticks) {
      double x = width * place(tick);
      svg.path("M" + Markup.number(x) + " 0v" + Markup.number(height), x == 0 ? BASE : GRID);
      svg.text(x, height + 11, label(tick), TICK);
    }
    return svg.toString();
  }

  /** Rules and labels for this axis as the vertical one. */
  String up(double width, double height) {
    Markup svg = new Markup();
    for (double tick : ticks) {
      double y = height * (1 - place(tick));
      svg.path("M0 " + Markup.number(y) + "h" + Markup.number(width), y == height ? BASE : GRID);
      svg.text(-6, y, label(tick), new Lettering(TICK.size(), TICK.colour(), Anchor.END));
    }
    return svg.toString();
  }
}
