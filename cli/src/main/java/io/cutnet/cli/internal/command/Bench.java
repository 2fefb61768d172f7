package io.cutnet.cli.internal.command;

import io.cutnet.benchmarks.internal.Catalogue;
import io.cutnet.benchmarks.internal.Charts;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Settings;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.OutputFiles;
import io.cutnet.cli.internal.output.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description = "Run benchmarks, print a table, and write it as JSON and as a chart.",
    footer = "  cutnet bench fibonacci queens --peer inpla=/usr/local/bin/inpla")
final class Bench extends Job {
  @Parameters(
      paramLabel = "NAME",
      description = "What to run; see --list. Default: the seven standard rule files.")
  List<String> names = new ArrayList<>();

  @Option(names = "--list", order = 1, description = "Name the benchmarks, and run none.")
  boolean list;

  @Option(
      names = "--peer",
      order = 2,
      paramLabel = "NAME=PROGRAM",
      description =
          "Run a peer too: inpla or maude, or for gradbench the folder of the programs"
              + " of manual, codipack or adol-c.")
  Map<String, String> peers = new LinkedHashMap<>();

  @Option(
      names = "--threads",
      order = 3,
      paramLabel = "N",
      split = ",",
      converter = Words.Threads.class,
      description = "The thread counts to try beside 1. Default: all cores.")
  List<Integer> threads = new ArrayList<>();

  @Option(names = "--brief", order = 4, description = "Run tiny sizes once, as a check.")
  boolean brief;

  @Option(
      names = {"-o", "--output"},
      order = 5,
      paramLabel = "STEM",
      description = "Write STEM.json and STEM.svg. Default: bench.")
  String stem = "bench";

  @Override
  void run(Console console) {
    if (list) {
      Catalogue.names()
          .forEach(name -> console.line(json ? new Json().with("name", name).toString() : name));
      return;
    }
    for (String name : names) {
      require(Catalogue.names().contains(name), Words.unknown(name, Catalogue.names()));
    }
    for (String peer : peers.keySet()) {
      require(
          Catalogue.peers().contains(peer), "--peer: " + Words.unknown(peer, Catalogue.peers()));
    }
    OutputFiles.check(console, stem + ".json");
    TreeSet<Integer> counts = new TreeSet<>(threads);
    counts.addAll(List.of(1, threads.isEmpty() ? Runtime.getRuntime().availableProcessors() : 1));
    Settings settings = new Settings(brief, List.copyOf(counts), peers, self(), console::progress);
    List<Measurement> all = new ArrayList<>();
    for (String name : names.isEmpty() ? Catalogue.programs() : names) {
      attempt(console, null, () -> all.addAll(Catalogue.run(name, settings)));
    }
    if (all.isEmpty()) {
      return;
    }
    String report = report(all).toString();
    if (json) {
      console.line(report);
    } else {
      print(console, all);
    }
    OutputFiles.write(console, stem + ".json", report + "\n");
    OutputFiles.write(console, stem + ".svg", Charts.of(all));
  }

  /** The command that starts this program afresh, by its launcher if that is how it was started. */
  private static List<String> self() {
    String launcher = System.getProperty("cutnet.launcher");
    if (launcher != null) {
      return List.of("sh", launcher);
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    return List.of(java, "-XX:+UseSerialGC", "-cp", classes, "io.cutnet.cli.internal.Main");
  }

  private static Json report(List<Measurement> all) {
    List<Json> rows = new ArrayList<>();
    for (Measurement one : all) {
      Json row = new Json().with("workload", one.workload()).with("contender", one.contender());
      one.figures().forEach(row::with);
      rows.add(row);
    }
    return new Json()
        .with("java", Runtime.version().toString())
        .with("cores", Runtime.getRuntime().availableProcessors())
        .with("rows", rows);
  }

  private static void print(Console console, List<Measurement> all) {
    List<String> figures =
        all.stream().flatMap(one -> one.figures().keySet().stream()).distinct().toList();
    List<String> headings = new ArrayList<>(List.of("workload", "contender"));
    headings.addAll(figures);
    Table table = new Table(headings);
    for (Measurement one : all) {
      List<Object> cells = new ArrayList<>(List.of(one.workload(), one.contender()));
      for (String figure : figures) {
        Number value = one.figures().get(figure);
        cells.add(value == null ? OptionalLong.empty() : value);
      }
      table.add(cells);
    }
    table.print(console);
  }
}
