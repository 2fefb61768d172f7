package io.cutnet.cli.internal.command;

import io.cutnet.benchmarks.internal.Catalogue;
import io.cutnet.benchmarks.internal.Charts;
import io.cutnet.benchmarks.internal.Comparison;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Remark;
import io.cutnet.benchmarks.internal.Settings;
import io.cutnet.benchmarks.internal.programs.Workload;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description = "Run benchmarks, print a table, and write it as JSON and as a chart.",
    footer = "  cutnet bench fibonacci queens --peer inpla=/usr/local/bin/inpla")
final class Bench extends Job {
  @Parameters(
      paramLabel = "NAME|FILE",
      description =
          "A benchmark from --list, a file of yours, or a folder of them."
              + " Default: the seven standard rule files.")
  List<String> names = new ArrayList<>();

  @Option(names = "--list", order = 1, description = "Name the benchmarks, and run none.")
  boolean list;

  @Option(
      names = "--peer",
      order = 2,
      paramLabel = "NAME=PROGRAM",
      description =
          "Run a peer too: inpla, inpla-threads (its build with -t) or maude, or for"
              + " gradbench the folder of the programs of manual, codipack or adol-c.")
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

  @Option(
      names = "--seconds",
      order = 6,
      paramLabel = "S",
      description = "Repeat a program until a contender has spent this long on it. Default: 5.")
  double seconds = 5;

  @Mixin Constants constants = new Constants();
  @Mixin Point point = new Point();
  @Mixin EvalTerms terms = new EvalTerms();

  @Override
  void run(Console console) {
    if (list) {
      Catalogue.names()
          .forEach(name -> console.line(json ? new Json().with("name", name).toString() : name));
      return;
    }
    Set<String> benchmarks =
        new LinkedHashSet<>(names.isEmpty() ? Catalogue.programs() : List.of());
    List<String> files = new ArrayList<>();
    for (String name : names) {
      if (Catalogue.names().contains(name)) {
        benchmarks.addAll(Catalogue.members(name));
      } else {
        require(
            Files.exists(console.path(name)),
            "there is no benchmark or file '"
                + name
                + "'"
                + Spelling.hint(name, Catalogue.names()));
        files.add(name);
      }
    }
    List<Remark> remarks = new ArrayList<>();
    Settings settings = settings(console, remarks);
    List<Workload> workloads = BenchFiles.workloads(console, files, settings, point, terms);
    workloads.forEach(workload -> console.reads(workload.file()));
    OutputFiles.check(console, stem + ".json");
    OutputFiles.check(console, stem + ".svg");
    List<Measurement> all = new ArrayList<>();
    List<Measurement> races = new ArrayList<>();
    for (String name : benchmarks) {
      int before = all.size();
      attempt(console, null, () -> all.addAll(Catalogue.run(name, settings)));
      if (Catalogue.isProgram(name)) {
        races.addAll(all.subList(before, all.size()));
      }
    }
    int named = all.size();
    for (Workload workload : workloads) {
      attempt(console, null, () -> all.addAll(Catalogue.run(workload, settings)));
    }
    races.addAll(all.subList(named, all.size()));
    if (all.isEmpty()) {
      return;
    }
    BenchReport report = new BenchReport(all, Comparison.of(races, settings.threads()), remarks);
    if (json) {
      console.line(report.json().toString());
    } else {
      report.print(console);
    }
    OutputFiles.write(console, stem + ".json", report.json() + "\n");
    OutputFiles.write(console, stem + ".svg", Charts.of(all));
  }

  private Settings settings(Console console, List<Remark> remarks) {
    for (String peer : peers.keySet()) {
      require(
          Catalogue.peers().contains(peer), "--peer: " + Words.unknown(peer, Catalogue.peers()));
    }
    require(seconds >= 0, "--seconds must be 0 or more");
    TreeSet<Integer> counts = new TreeSet<>(threads);
    counts.addAll(List.of(1, threads.isEmpty() ? Runtime.getRuntime().availableProcessors() : 1));
    return new Settings(
        brief,
        seconds,
        List.copyOf(counts),
        constants.values(),
        peers,
        self(),
        console::progress,
        remark -> {
          remarks.add(remark);
          console.warn(
              "cutnet: " + remark.workload() + ": " + remark.contender() + " " + remark.message());
          fail(remark.isFailure() ? Failure.REJECTED : 0);
        });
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
}
