package io.cutnet.benchmarks.internal.gradbench;

import io.cutnet.benchmarks.internal.BenchmarkFailure;
import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Scratch;
import io.cutnet.benchmarks.internal.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Times the gradients of GradBench on Cutnet and on its C++ tools, and holds them to agree. */
public final class Contest {
  /** Each is given as the folder of its programs, which GradBench names after the modules. */
  public static final List<String> PEERS = List.of("manual", "codipack", "adol-c");

  private static final int SECONDS_OF_EVALUATING = 3;

  /** The largest difference allowed, as a share of the gradient's largest entry. */
  private static final double TOLERANCE = 1e-9;

  private record Answer(Execution process, Object output, List<?> timings) {}

  private Contest() {}

  public static List<Measurement> run(Settings settings) {
    List<Measurement> measurements = new ArrayList<>();
    for (Problem problem : Problem.all(settings.brief())) {
      settings.progress().accept("gradbench, " + problem.module());
      measurements.addAll(Scratch.use("gradbench", folder -> run(problem, settings, folder)));
    }
    return measurements;
  }

  private static List<Measurement> run(Problem problem, Settings settings, Path scratch)
      throws IOException, InterruptedException {
    Map<String, Object> input = new HashMap<>(problem.input());
    input.put("min_runs", 1);
    input.put("min_seconds", settings.brief() ? 0 : SECONDS_OF_EVALUATING);
    Answer ours = ask(problem, input, settings, scratch);
    String workload = problem.module() + " " + problem.size();
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(new Measurement(workload, Measurement.CUTNET, figures(ours)));
    Path file = save(input, scratch.resolve("input.json"));
    for (String peer : PEERS.stream().filter(settings.peers()::containsKey).toList()) {
      String program = Path.of(settings.peers().get(peer), problem.module()).toString();
      Execution process =
          Execution.of(List.of(program, file.toString(), problem.gradient()), null, scratch);
      List<Object> lines = process.output().lines().map(Json::read).toList();
      Answer theirs = new Answer(process, lines.get(0), lines.subList(1, lines.size()));
      double difference = difference(ours.output(), theirs.output());
      if (!(difference <= TOLERANCE)) {
        throw new BenchmarkFailure(peer + " differs by " + difference + " on " + workload);
      }
      Map<String, Number> figures = figures(theirs);
      figures.put("difference", difference);
      measurements.add(new Measurement(workload, peer, figures));
    }
    return measurements;
  }

  private static Answer ask(Problem problem, Object input, Settings settings, Path scratch)
      throws IOException, InterruptedException {
    Map<String, Object> message =
        new HashMap<>(Map.of("id", 0, "kind", "evaluate", "input", input));
    message.putAll(Map.of("module", problem.module(), "function", problem.gradient()));
    List<String> command = new ArrayList<>(settings.cutnet());
    command.add("gradbench");
    Execution process = Execution.of(command, save(message, scratch.resolve("message")), scratch);
    Fields response = Fields.of(Json.read(process.output()), "the response");
    if (response.has("error")) {
      throw new BenchmarkFailure(problem.module() + ": " + response.text("error"));
    }
    return new Answer(process, response.get("output"), (List<?>) response.get("timings"));
  }

  private static Path save(Object value, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      Json.writeLine(value, out);
    }
    return file;
  }

  private static Map<String, Number> figures(Answer answer) {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put(Measurement.SECONDS, medianSeconds(answer, "evaluate"));
    figures.put("preparation", medianSeconds(answer, "prepare"));
    if (answer.process().peakKilobytes() > 0) {
      figures.put("peakMegabytes", answer.process().peakKilobytes() >> 10);
    }
    return figures;
  }

  private static double medianSeconds(Answer answer, String name) {
    double[] times =
        answer.timings().stream()
            .map(timing -> Fields.of(timing, "a timing"))
            .filter(timing -> timing.text("name").equals(name))
            .mapToDouble(timing -> timing.number("nanoseconds") / 1e9)
            .sorted()
            .toArray();
    return times[times.length / 2];
  }

  private static double difference(Object ours, Object theirs) {
    double[] one = numbers(ours).toArray();
    double[] other = numbers(theirs).toArray();
    double largest = one.length == other.length ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < Math.min(one.length, other.length); i++) {
      largest = Math.max(largest, Math.abs(one[i] - other[i]));
    }
    return largest / Arrays.stream(other).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
  }

  private static DoubleStream numbers(Object json) {
    if (json instanceof Map<?, ?> fields) {
      return new TreeMap<>(fields).values().stream().flatMapToDouble(Contest::numbers);
    } else if (json instanceof List<?> items) {
      return items.stream().flatMapToDouble(Contest::numbers);
    }
    return json instanceof double[] row ? Arrays.stream(row) : DoubleStream.of(Double.NaN);
  }
}
