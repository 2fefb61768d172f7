package io.cutnet.cli.internal.command;

import io.cutnet.benchmarks.internal.Comparison;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Remark;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@code bench} found, as JSON and as tables. */
record BenchReport(List<Measurement> all, List<Comparison> comparisons, List<Remark> remarks) {
  Json json() {
    return new Json()
        .with("java", Runtime.version().toString())
        .with("cores", Runtime.getRuntime().availableProcessors())
        .with("rows", all.stream().map(BenchReport::json).toList())
        .with("comparisons", comparisons.stream().map(BenchReport::json).toList())
        .with("remarks", remarks.stream().map(BenchReport::json).toList());
  }

  private static Json json(Measurement one) {
    Json row = new Json().with("workload", one.workload()).with("contender", one.contender());
    one.figures().forEach(row::with);
    return row.withAny("mode", one.mode().isEmpty() ? null : one.mode());
  }

  private static Json json(Comparison comparison) {
    return new Json()
        .with("contender", comparison.contender())
        .with("against", comparison.against())
        .with("geometricMean", comparison.geometricMean())
        .with("worst", comparison.worst().getValue())
        .with("worstWorkload", comparison.worst().getKey())
        .with("ratios", comparison.ratios());
  }

  private static Json json(Remark remark) {
    return new Json()
        .with("workload", remark.workload())
        .with("contender", remark.contender())
        .with("message", remark.message());
  }

  void print(Console console) {
    measurements().print(console);
    if (!comparisons.isEmpty()) {
      console.line("");
      ratios().print(console);
    }
  }

  private Table measurements() {
    List<String> figures =
        all.stream().flatMap(one -> one.figures().keySet().stream()).distinct().toList();
    List<String> headings = new ArrayList<>(List.of("workload and contender"));
    headings.addAll(figures);
    Table table = new Table(headings);
    String workload = null;
    for (Measurement one : all) {
      // A wide table repeats only its first column, so that one has to tell the rows apart.
      if (!one.workload().equals(workload)) {
        workload = one.workload();
        table.add(List.of(workload));
      }
      String mode = one.mode().isEmpty() ? "" : " (" + one.mode() + ")";
      List<Object> cells = new ArrayList<>(List.of("  " + one.contender() + mode));
      figures.forEach(figure -> cells.add(cell(one.figures().get(figure))));
      table.add(cells);
    }
    return table;
  }

  private Table ratios() {
    List<String> headings = new ArrayList<>(List.of("speed of"));
    comparisons.forEach(comparison -> headings.add(comparison.contender()));
    Table table = new Table(headings);
    table.add(row("against", Comparison::against));
    comparisons.stream()
        .flatMap(comparison -> comparison.ratios().keySet().stream())
        .distinct()
        .forEach(
            workload -> table.add(row(workload, column -> cell(column.ratios().get(workload)))));
    table.add(row("geometric mean", Comparison::geometricMean));
    table.add(row("worst", column -> column.worst().getValue()));
    return table;
  }

  private List<Object> row(String label, Function<Comparison, Object> cell) {
    List<Object> cells = new ArrayList<>(List.of(label));
    comparisons.forEach(comparison -> cells.add(cell.apply(comparison)));
    return cells;
  }

  private static Object cell(@Nullable Number value) {
    return value == null ? OptionalLong.empty() : value;
  }
}
