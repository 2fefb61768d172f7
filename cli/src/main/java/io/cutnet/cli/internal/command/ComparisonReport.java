package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.typing.Typing;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.rules.internal.ad.Gradient;
import io.cutnet.rules.internal.pipeline.PipelineComparison;
import io.cutnet.rules.internal.pipeline.PipelineRow;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.strategy.Comparison;
import io.cutnet.rules.internal.strategy.Comparison.Agreement;
import io.cutnet.rules.internal.strategy.OrderComparison;
import io.cutnet.rules.internal.strategy.Outcome;
import io.cutnet.rules.internal.strategy.Row;
import io.cutnet.viz.internal.chart.BarChart;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The rows of {@code compare}, of any kind, ready to be shown in every form.
 *
 * @param summary the JSON fields beside the rows
 * @param baseline a sentence on what the flops are to be held against
 */
record ComparisonReport(
    List<Line> lines, Agreement agreement, Json summary, List<String> baseline) {
  private static final List<String> CHARTED =
      List.of("flops", "steps", "rewrites", "peak nodes", "depth");
  private static final String BOUND = "bound";
  private static final int LONGEST_RESULT = 300;

  /**
   * One row.
   *
   * @param result a value, a normal form, or why there is none
   * @param figures by the heading of their column
   */
  record Line(
      String name, Object result, boolean finished, Map<String, Object> figures, Json json) {}

  static ComparisonReport of(Comparison comparison) {
    Typing typing = comparison.typing().orElse(null);
    List<Line> lines = new ArrayList<>();
    for (Row row : comparison.rows()) {
      Json json = new Json().with("name", row.name());
      Map<String, Object> figures = new LinkedHashMap<>();
      if (typing != null) {
        figures.put("flops", row.flops());
        figures.put(BOUND, typing.workload());
      }
      Map<String, Long> families = new LinkedHashMap<>();
      for (Family family :
          List.of(Family.BETA, Family.SIGMA, Family.FLOP, Family.COPY, Family.ERASE)) {
        families.put(Words.of(family), row.rewrites(family));
        if (family != Family.FLOP) {
          figures.put(family.symbol(), row.rewrites(family));
        }
      }
      Outcome outcome = row.outcome();
      Object result = outcome == null ? String.valueOf(row.limit()) : outcome.normalForm();
      if (outcome != null) {
        json.withAny("value", outcome.value().orElse(null)).with("normalForm", result);
        result = outcome.value().isPresent() ? outcome.value().get() : result;
      }
      json.with("flops", row.flops()).with("families", families);
      costs(
          figures,
          json,
          row.limit(),
          row.counts(),
          row.peakNodes(),
          row.depth(),
          row.nanoseconds());
      lines.add(new Line(row.name(), result, outcome != null, figures, json));
    }
    Json summary = new Json();
    List<String> baseline = new ArrayList<>();
    if (typing != null) {
      summary.with("workload", typing.workload()).with("safe", typing.safe());
      baseline.add(
          typing.safe()
              ? "The term is safe, so its workload, "
                  + Table.grouped(typing.workload())
                  + ", bounds the flops of the strategy safe."
              : "The term is not safe, so its workload, "
                  + Table.grouped(typing.workload())
                  + ", bounds nothing.");
    }
    return new ComparisonReport(lines, comparison.agreement(), summary, baseline);
  }

  static ComparisonReport of(PipelineComparison comparison) {
    List<Line> lines = new ArrayList<>();
    for (PipelineRow row : comparison.rows()) {
      Json json = new Json().with("name", row.via().text());
      Gradient gradient = row.gradient();
      if (gradient != null) {
        json.with("value", gradient.value());
        json.withAny("gradient", gradient.results() == 1 ? gradient.byName(0) : null);
      }
      double ratio = (double) row.flops() / comparison.primalFlops();
      Map<String, Object> figures = new LinkedHashMap<>();
      figures.put("flops", row.flops());
      figures.put("× primal", ratio);
      figures.put("tape", row.tape());
      json.with("flops", row.flops()).with("ratio", ratio).with("tape", row.tape());
      costs(
          figures,
          json,
          row.limit(),
          row.counts(),
          row.peakNodes(),
          row.depth(),
          row.nanoseconds());
      Object result = gradient == null ? String.valueOf(row.limit()) : gradient.value();
      lines.add(new Line(row.via().text(), result, gradient != null, figures, json));
    }
    Agreement agreement = comparison.agree() ? Agreement.AGREE : Agreement.DISAGREE;
    return new ComparisonReport(
        lines,
        lines.stream().anyMatch(Line::finished) ? agreement : Agreement.UNKNOWN,
        new Json().with("primalFlops", comparison.primalFlops()),
        List.of(
            "The formula alone takes " + Table.counted(comparison.primalFlops(), "flop") + "."));
  }

  static ComparisonReport of(OrderComparison comparison) {
    List<Line> lines = new ArrayList<>();
    for (OrderComparison.Row row : comparison.rows()) {
      String name = row.strategy().text();
      Json json = new Json().with("name", name).with("output", row.output());
      Map<String, Object> figures = new LinkedHashMap<>();
      if (row.steps().isPresent()) {
        figures.put("steps", row.steps().getAsLong());
        json.with("steps", row.steps());
      }
      OptionalLong depth = comparison.depth(row);
      costs(figures, json, row.limit(), row.counts(), row.peakNodes(), depth, row.nanoseconds());
      String printed = row.output().isEmpty() ? "nothing printed" : String.join("\n", row.output());
      boolean finished = row.limit() == null;
      lines.add(
          new Line(
              name, finished ? printed : String.valueOf(row.limit()), finished, figures, json));
    }
    List<String> notes = new ArrayList<>();
    boolean isRuleFile = comparison.rows().get(0).steps().isEmpty();
    if (isRuleFile) {
      notes.add("need rewrites only what the names need, so its result is not compared.");
    }
    if (isRuleFile && comparison.agreement() == Agreement.DISAGREE) {
      notes.add("The order matters to rand, to Merger, and to a rule that is not symmetric.");
    }
    return new ComparisonReport(lines, comparison.agreement(), new Json(), notes);
  }

  private static void costs(
      Map<String, Object> figures,
      Json json,
      @Nullable String limit,
      Map<String, Long> counts,
      long peakNodes,
      OptionalLong depth,
      long nanoseconds) {
    figures.put("rewrites", counts.values().stream().mapToLong(Long::longValue).sum());
    figures.put("peak nodes", peakNodes);
    figures.put("depth", depth);
    figures.put("ms", nanoseconds / 1e6);
    json.with("rewrites", counts).with("peakNodes", peakNodes).with("depth", depth);
    json.with("seconds", nanoseconds / 1e9).withAny("limit", limit);
  }

  Json json() {
    return summary
        .with("agree", agreement == Agreement.UNKNOWN ? null : agreement == Agreement.AGREE)
        .with("rows", lines.stream().map(Line::json).toList());
  }

  /** The table with every column. A result that is one real stays a number. */
  Table csv() {
    List<String> headings = new ArrayList<>(List.of("name"));
    headings.addAll(lines.get(0).figures().keySet());
    headings.add("result");
    Table table = new Table(headings);
    for (Line line : lines) {
      List<Object> cells = new ArrayList<>(List.of(line.name()));
      cells.addAll(line.figures().values());
      Object result = line.result();
      cells.add(result instanceof Value.Real real ? (Object) real.value() : result.toString());
      table.add(cells);
    }
    return table;
  }

  /** Prints the figures that differ from row to row, then each distinct result once. */
  void print(Console console) {
    List<String> measures = new ArrayList<>(lines.get(0).figures().keySet());
    measures.remove(BOUND);
    List<String> headings = new ArrayList<>(List.of("name"));
    headings.addAll(measures);
    Table table = new Table(headings);
    Map<String, List<String>> namesByResult = new LinkedHashMap<>();
    for (Line line : lines) {
      List<Object> cells = new ArrayList<>(List.of(line.name()));
      measures.forEach(measure -> cells.add(line.figures().get(measure)));
      table.add(cells);
      namesByResult.computeIfAbsent(outcome(line), key -> new ArrayList<>()).add(line.name());
    }
    table.print(console);
    console.line("");
    namesByResult.forEach(
        (result, names) -> {
          if (names.size() == lines.size()) {
            console.paragraph(0, "Result: " + result);
          } else {
            console.paragraph(0, "Result of " + String.join(", ", names) + ":");
            console.paragraph(2, result);
          }
        });
    baseline.forEach(note -> console.paragraph(0, note));
    console.line(
        switch (agreement) {
          case AGREE -> "The results agree.";
          case DISAGREE -> "The results DISAGREE.";
          case UNKNOWN -> "The results could not be compared within the limits.";
        });
  }

  private static String outcome(Line line) {
    String text = line.result().toString();
    String start = text.length() > LONGEST_RESULT ? text.substring(0, LONGEST_RESULT) + "…" : text;
    return (line.finished() ? "" : "none: ") + start.replaceAll("\\s+", " ");
  }

  String chart(String title) {
    List<BarChart.Panel> panels = new ArrayList<>();
    for (String measure : CHARTED) {
      if (lines.get(0).figures().containsKey(measure)) {
        List<BarChart.Bar> bars = new ArrayList<>();
        for (Line line : lines) {
          Object figure = line.finished() ? line.figures().get(measure) : null;
          if (figure instanceof OptionalLong count && count.isPresent()) {
            figure = count.getAsLong();
          }
          double value = figure instanceof Number number ? number.doubleValue() : Double.NaN;
          bars.add(new BarChart.Bar(line.name(), "", value));
        }
        panels.add(new BarChart.Panel(measure, bars));
      }
    }
    return new BarChart(title, panels).svg();
  }
}
