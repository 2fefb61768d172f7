package io.cutnet.benchmarks.internal.programs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.cutnet.benchmarks.internal.BenchmarkFailure;
import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Scratch;
import io.cutnet.benchmarks.internal.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs one standard program as whole processes, on Cutnet and on its peers in turn. */
public final class Race {
  /** The peers that can run rule files or their equivalents. */
  public static final List<String> PEERS = List.of("inpla", "maude");

  /** A contender that has run for this long is not run again. */
  private static final double SECONDS_ENOUGH = 20;

  private record Runner(String name, List<String> command, boolean ours, List<Execution> runs) {
    Runner(String name, List<String> command, boolean ours) {
      this(name, command, ours, new ArrayList<>());
    }

    Execution median() {
      runs.sort(Comparator.comparingDouble(Execution::seconds));
      return runs.get((runs.size() - 1) / 2);
    }
  }

  /** What {@code cutnet run --json} says. */
  private static final class Report {
    String result = "";
    long rewrites;
    long peakNodes;
    double seconds;
  }

  private Race() {}

  public static List<Measurement> run(StandardProgram program, Settings settings) {
    return Scratch.use(program.name(), folder -> run(program, settings, folder));
  }

  private static List<Measurement> run(StandardProgram program, Settings settings, Path scratch)
      throws IOException, InterruptedException {
    List<Runner> runners = runners(program, settings, scratch);
    // Taking turns spreads the machine's slow spells over all contenders.
    for (int round = 1; round <= settings.repeats(); round++) {
      settings.progress().accept(program.name() + ", round " + round);
      for (Runner runner : runners) {
        if (runner.runs().stream().mapToDouble(Execution::seconds).sum() < SECONDS_ENOUGH) {
          runner.runs().add(Execution.of(runner.command(), null, scratch));
        }
      }
    }
    return measurements(program.name() + " " + program.size(Map.of(), settings.brief()), runners);
  }

  private static List<Runner> runners(StandardProgram program, Settings settings, Path scratch)
      throws IOException {
    Path file = program.write(program.size(Map.of(), settings.brief()), scratch);
    // Inpla takes the end of a file for a failure.
    String plain = Files.writeString(file, Files.readString(file) + "exit;").toString();
    List<Runner> runners = new ArrayList<>();
    for (int threads : settings.threads()) {
      List<String> command = new ArrayList<>(settings.cutnet());
      command.addAll(List.of("run", plain, "--json", "--threads", Integer.toString(threads)));
      runners.add(new Runner(Measurement.cutnetOn(threads), command, true));
    }
    String inpla = settings.peers().get("inpla");
    if (inpla != null) {
      runners.add(new Runner("inpla", List.of(inpla, "-foptimise-tail-calls", "-f", plain), false));
    }
    String maude = settings.peers().get("maude");
    Path module = scratch.resolve(program.name() + ".maude");
    if (maude != null && Files.exists(module)) {
      runners.add(new Runner("maude", List.of(maude, "-no-banner", module.toString()), false));
    }
    return runners;
  }

  private static List<Measurement> measurements(String workload, List<Runner> runners)
      throws IOException {
    Report single = report(runners.get(0).median().output());
    Pattern answer = Pattern.compile("(?m)(^|: )" + Pattern.quote(single.result) + "\\s*$");
    List<Measurement> measurements = new ArrayList<>();
    for (Runner runner : runners) {
      Execution median = runner.median();
      Map<String, Number> figures = new LinkedHashMap<>();
      figures.put(Measurement.SECONDS, median.seconds());
      if (median.peakKilobytes() > 0) {
        long peak = runner.runs().stream().mapToLong(Execution::peakKilobytes).max().orElseThrow();
        figures.put("peakMegabytes", peak >> 10);
      }
      boolean agrees;
      if (runner.ours()) {
        Report report = report(median.output());
        agrees = report.result.equals(single.result) && report.rewrites == single.rewrites;
        figures.put("rewrites", report.rewrites);
        figures.put("rewritesPerSecond", Math.round(report.rewrites / median.seconds()));
        figures.put("peakNodes", report.peakNodes);
        figures.put("speedUp", single.seconds / report.seconds);
      } else {
        agrees = answer.matcher(median.output()).find();
      }
      if (!agrees) {
        throw new BenchmarkFailure(
            runner.name() + " does not give " + single.result + " on " + workload);
      }
      measurements.add(new Measurement(workload, runner.name(), figures));
    }
    return measurements;
  }

  private static Report report(String json) throws IOException {
    Report report = new Report();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        String path = token.isScalarValue() ? parser.getParsingContext().pathAsPointer() + "" : "";
        if (path.startsWith("/output/")) {
          report.result = parser.getText();
        } else if (path.startsWith("/rewrites/")) {
          report.rewrites += parser.getLongValue();
        } else if (path.equals("/peakNodes")) {
          report.peakNodes = parser.getLongValue();
        } else if (path.equals("/seconds")) {
          report.seconds = parser.getDoubleValue();
        }
      }
    }
    return report;
  }
}
