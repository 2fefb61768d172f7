package io.cutnet.benchmarks.internal;

import io.cutnet.benchmarks.internal.gradbench.Contest;
import io.cutnet.benchmarks.internal.jmh.GradientTerms;
import io.cutnet.benchmarks.internal.jmh.Gradients;
import io.cutnet.benchmarks.internal.jmh.Microbenchmark;
import io.cutnet.benchmarks.internal.jmh.NormalForms;
import io.cutnet.benchmarks.internal.jmh.Tower;
import io.cutnet.benchmarks.internal.kernel.GradientBenchmark;
import io.cutnet.benchmarks.internal.kernel.KernelFormBenchmark;
import io.cutnet.benchmarks.internal.kernel.PreparationBenchmark;
import io.cutnet.benchmarks.internal.programs.Race;
import io.cutnet.benchmarks.internal.programs.StandardProgram;
import io.cutnet.benchmarks.internal.programs.WarmThreads;
import io.cutnet.benchmarks.internal.programs.Workload;
import io.cutnet.benchmarks.internal.sweep.Point;
import io.cutnet.benchmarks.internal.sweep.Sweep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every benchmark, by name. */
public final class Catalogue {
  /** The name that stands for all the programs of the broad suite. */
  private static final String SUITE = "suite";

  private static final List<Microbenchmark> MICROBENCHMARKS =
      List.of(
          new Microbenchmark("tower", Tower.class, 4, "size", "10", List.of("14")),
          new Microbenchmark("gradients", Gradients.class, 4, "size", "300", List.of()),
          new Microbenchmark("gradient-terms", GradientTerms.class, 4, "size", "20", List.of()),
          new Microbenchmark("full", NormalForms.class, 4, "term", "scott 3", List.of("scott 6")),
          new Microbenchmark("kernel", GradientBenchmark.class, 4, "size", "4", List.of()),
          new Microbenchmark(
              "kernel-forms", KernelFormBenchmark.class, 4, "size", "100", List.of()),
          new Microbenchmark(
              "preparation", PreparationBenchmark.class, 8, "size", "100", List.of()));

  private static final Map<String, Function<Settings, List<Measurement>>> ALL = all();

  private Catalogue() {}

  private static Map<String, Function<Settings, List<Measurement>>> all() {
    Map<String, Function<Settings, List<Measurement>>> all = new LinkedHashMap<>();
    for (StandardProgram program : StandardProgram.ALL) {
      all.put(program.name(), settings -> Race.run(program, settings));
    }
    all.put("threads", WarmThreads::run);
    for (Microbenchmark microbenchmark : MICROBENCHMARKS) {
      all.put(microbenchmark.name(), microbenchmark::run);
    }
    all.put("gradbench", Contest::run);
    all.put("sweep", Catalogue::sweep);
    return all;
  }

  public static List<String> names() {
    return Stream.concat(ALL.keySet().stream(), Stream.of(SUITE)).toList();
  }

  /** The names of the other programs that some benchmark can run. */
  public static List<String> peers() {
    return Stream.concat(Race.PEERS.stream(), Contest.PEERS.stream()).toList();
  }

  /** The names of the standard rule files. */
  public static List<String> programs() {
    return StandardProgram.SEVEN.stream().map(StandardProgram::name).toList();
  }

  /** The benchmarks that a name stands for. */
  public static List<String> members(String name) {
    return name.equals(SUITE)
        ? StandardProgram.SUITE.stream().map(StandardProgram::name).toList()
        : List.of(name);
  }

  /** Whether a benchmark is one program, run as a whole process. */
  public static boolean isProgram(String name) {
    return StandardProgram.ALL.stream().anyMatch(program -> program.name().equals(name));
  }

  /** Runs a benchmark, and gives each time as a multiple of Cutnet's too. */
  public static List<Measurement> run(String name, Settings settings) {
    Function<Settings, List<Measurement>> benchmark = ALL.get(name);
    if (benchmark == null) {
      throw new BenchmarkFailure("there is no benchmark " + name);
    }
    return withRatios(benchmark.apply(settings));
  }

  /** The same for a file of the user's. */
  public static List<Measurement> run(Workload workload, Settings settings) {
    return withRatios(Race.run(workload, settings));
  }

  private static List<Measurement> withRatios(List<Measurement> measurements) {
    for (Measurement ours : measurements) {
      for (Measurement other : measurements) {
        if (ours.contender().equals(Measurement.CUTNET)
            && ours.workload().equals(other.workload())) {
          other.figures().put(Measurement.RATIO, other.seconds() / ours.seconds());
        }
      }
    }
    return measurements;
  }

  private static List<Measurement> sweep(Settings settings) {
    List<Measurement> measurements = new ArrayList<>();
    for (Point point : Sweep.run(settings.brief())) {
      Map<String, Number> figures = new LinkedHashMap<>();
      figures.put("size", point.size());
      figures.put("primalFlops", point.primalFlops());
      figures.put("flops", point.flops());
      measurements.add(new Measurement(point.family(), point.via().text(), figures));
    }
    return measurements;
  }
}
