package io.cutnet.cli.internal.command;

import io.cutnet.autodiff.internal.CompiledGradient;
import io.cutnet.autodiff.internal.Lazy;
import io.cutnet.autodiff.internal.rows.RowSum;
import io.cutnet.autodiff.internal.rows.Tally;
import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.cli.internal.input.Texts;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.cli.internal.points.Rows;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.Derivative;
import io.cutnet.rules.internal.ad.Pipeline;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code grad --points}: one compiled gradient, run on each row of a table as it is read. */
final class GradRows {
  private static final int NUMBERS_IN_A_BATCH = 1 << 18;

  /** Each look for the origin of a NaN rewrites the net again, so only the first rows get one. */
  private static final int ORIGINS_SOUGHT = 20;

  private final Grad grad;
  private final Console console;
  private final Program program;
  private final Run run;
  private final CompiledGradient compiled;
  private final Lazy<CompiledGradient> strong;
  private final List<String> names;
  private final List<String> variables;
  private final int[] columns;
  private final double[] point;
  private final double[] outputs;
  private int origins;
  private boolean offered;
  private long count;

  private GradRows(Grad grad, Console console, Program whole, List<String> names, Run run) {
    this.grad = grad;
    this.console = console;
    this.names = names;
    this.run = run;
    Map<String, Double> values = withColumns(grad, names);
    variables = grad.wrt.among(Inputs.names(whole), values.keySet());
    Set<String> free = new LinkedHashSet<>(variables);
    free.addAll(names);
    List<String> inputs = List.copyOf(free);
    program = Inputs.bindAllBut(inputs, whole, Inputs.point(whole, values));
    values.keySet().retainAll(free);
    point = Inputs.point(program, values);
    columns = names.stream().mapToInt(inputs::indexOf).toArray();
    compiled = compile(grad.strongZeros, run);
    // Only for a hint, which must not fail because it takes a few rewrites more than the above.
    strong = new Lazy<>(() -> compile(true, new Run(run.limits().withRewrites(Long.MAX_VALUE))));
    if (compiled.results() != 1) {
      throw Failure.input("--points needs a formula whose value is one real");
    }
    outputs = new double[compiled.outputs()];
  }

  /** Reports on a table, and gives the program in just the inputs that are variables or columns. */
  static Program read(Grad grad, Console console, Program whole, String file, Run run) {
    Set<String> fixed = grad.point.values().keySet();
    List<String> open = new ArrayList<>(Inputs.names(whole));
    Inputs.requireKnown(open, fixed);
    open.removeAll(fixed);
    requireAny(open);
    try (Reader reader = Texts.open(console, file)) {
      Rows rows = new Rows(reader, Texts.shown(file), open, fixed, grad.decimal);
      requireAny(rows.names());
      GradRows job = new GradRows(grad, console, whole, rows.names(), run);
      console.tally(() -> Table.counted(job.count, "row"));
      if (grad.sum) {
        job.sum(rows);
      } else {
        job.each(rows);
      }
      return job.program;
    } catch (IOException e) {
      throw Texts.unreadable(file, e);
    }
  }

  private static void requireAny(List<String> names) {
    if (names.isEmpty()) {
      throw Failure.input("no input is left for the columns of --points to give");
    }
  }

  /** The values of {@code --at}, and 0 for each column. */
  private static Map<String, Double> withColumns(Grad grad, List<String> names) {
    Map<String, Double> values = new HashMap<>(grad.point.values());
    names.forEach(name -> values.put(name, 0.0));
    return values;
  }

  private CompiledGradient compile(boolean strongZeros, Run counted) {
    Derivative derivative = Derivative.of(program, Pipeline.TF, false, counted);
    if (strongZeros) {
      derivative.strengthenZeros(counted);
    }
    return CompiledGradient.of(derivative.proof(), Pipeline.TF, variables.size());
  }

  private void each(Rows rows) {
    if (!grad.json) {
      List<String> headings = new ArrayList<>(names);
      headings.add("value");
      variables.forEach(input -> headings.add("d/d" + input));
      console.line(Table.csv(headings));
    }
    while (!Job.isInterrupted() && rows.next()) {
      grad.attempt(console, null, () -> row(rows.numbers(), rows.line()));
    }
  }

  private void row(double[] numbers, long line) {
    for (int i = 0; i < columns.length; i++) {
      point[columns[i]] = numbers[i];
    }
    compiled.evaluate(point, outputs);
    String origin = isFinite() || origins++ >= ORIGINS_SOUGHT ? null : grad.origin(program, point);
    count++;
    if (grad.json) {
      Json fields = new Json().with("line", line).with("value", outputs[0]);
      fields.with("gradient", gradient()).with("flops", compiled.flops());
      console.line(fields.with("rewrites", run.counts()).withAny("notFinite", origin).toString());
      return;
    }
    List<Double> cells = new ArrayList<>();
    Arrays.stream(numbers).forEach(cells::add);
    Arrays.stream(outputs).forEach(cells::add);
    console.line(Table.csv(cells));
    Grad.warnNotFinite(console, origin == null ? null : origin + ", on line " + line);
    if (origin != null && !offered && !grad.strongZeros && undefined(outputs) > 0) {
      double[] mended = new double[outputs.length];
      strong.get().evaluate(point, mended);
      offered = undefined(mended) < undefined(outputs);
      if (offered) {
        Grad.offerStrongZeros(console);
      }
    }
  }

  private static long undefined(double[] numbers) {
    return Arrays.stream(numbers).filter(Double::isNaN).count();
  }

  private void sum(Rows rows) {
    RowSum sum = compiled.sum(columns);
    Tally tally = sum.start(point, grad.threads);
    int size = Math.max(1, NUMBERS_IN_A_BATCH / columns.length);
    double[] batch = new double[size * columns.length];
    Rows.Total total = null;
    while (rows.next()) {
      Failure.stopIfInterrupted();
      Rows.Total here = rows.total();
      total = here == null ? total : here;
      System.arraycopy(
          rows.numbers(), 0, batch, (int) (count % size) * columns.length, columns.length);
      if (++count % size == 0) {
        tally.add(batch, size);
        console.occasionalProgress().accept(Table.counted(count, "row"));
      }
    }
    tally.add(batch, (int) (count % size));
    tally.finish(outputs);
    String origin = isFinite() ? null : "of some row; leave out --sum to see which, and why";
    grad.report(
        console,
        new Value.Real(outputs[0]),
        List.of(gradient()),
        count * sum.flopsPerRow(),
        origin,
        run);
    if (total != null) {
      console.warn(
          (total.place() + ": warning: the row labelled " + Lexer.quote(total.label()))
              + " is added in like any other; if it sums up the others, remove it");
    }
  }

  private boolean isFinite() {
    return Arrays.stream(outputs).allMatch(Double::isFinite);
  }

  private Map<String, Double> gradient() {
    Map<String, Double> gradient = new LinkedHashMap<>();
    for (String input : variables) {
      gradient.put(input, outputs[1 + gradient.size()]);
    }
    return gradient;
  }
}
