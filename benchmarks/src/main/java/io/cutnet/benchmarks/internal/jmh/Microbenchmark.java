package io.cutnet.benchmarks.internal.jmh;

import io.cutnet.benchmarks.internal.BenchmarkFailure;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Settings;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * A class of JMH benchmarks. Its methods are the contenders, and each runs in a JVM of its own.
 *
 * @param gigabytes the heap of each JVM
 * @param parameter the parameter that sets the size
 * @param tiny its value in a brief run
 * @param small its values in a first run, the only one that the substitution reducer takes part in
 */
public record Microbenchmark(
    String name, Class<?> type, int gigabytes, String parameter, String tiny, List<String> small) {
  private static final int SECONDS_OF_WARMING_UP = 5;
  private static final int ITERATIONS = 3;
  private static final int SECONDS_OF_AN_ITERATION = 2;

  /** The baselines recurse on the depth of their results. */
  private static final String[] JVM = {"-XX:+UseSerialGC", "-Xss1g"};

  public List<Measurement> run(Settings settings) {
    settings.progress().accept(name + ", under JMH");
    if (settings.brief()) {
      return run(options().param(parameter, tiny), true);
    } else if (small.isEmpty()) {
      return run(options(), false);
    }
    List<Measurement> all = run(options().param(parameter, small.toArray(String[]::new)), false);
    all.addAll(run(options().exclude("substitution$"), false));
    return all;
  }

  private ChainedOptionsBuilder options() {
    return new OptionsBuilder()
        .include("^" + Pattern.quote(type.getName() + "."))
        .timeUnit(TimeUnit.SECONDS)
        .shouldFailOnError(true);
  }

  private List<Measurement> run(ChainedOptionsBuilder options, boolean brief) {
    if (brief) {
      // Nothing is measured, so another JMH run does no harm.
      System.setProperty("jmh.ignoreLock", "true");
      options.mode(Mode.SingleShotTime).forks(0).warmupIterations(0).measurementIterations(1);
    } else {
      options.mode(Mode.AverageTime).forks(1).addProfiler(GCProfiler.class);
      options.jvmArgs(JVM).jvmArgsAppend("-Xms" + gigabytes + "g", "-Xmx" + gigabytes + "g");
      options.warmupIterations(1).warmupTime(TimeValue.seconds(SECONDS_OF_WARMING_UP));
      options
          .measurementIterations(ITERATIONS)
          .measurementTime(TimeValue.seconds(SECONDS_OF_AN_ITERATION));
    }
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    try {
      List<RunResult> results =
          new ArrayList<>(
              new Runner(
                      options.build(),
                      OutputFormatFactory.createFormatInstance(nowhere, VerboseMode.SILENT))
                  .run());
      return measurements(results);
    } catch (RunnerException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      Throwable first = cause.getSuppressed().length == 0 ? cause : cause.getSuppressed()[0];
      throw new BenchmarkFailure(name + " failed under JMH: " + first);
    }
  }

  private List<Measurement> measurements(List<RunResult> results) {
    List<Measurement> measurements = new ArrayList<>();
    List<String> workloads = new ArrayList<>();
    for (RunResult result : results) {
      BenchmarkParams parameters = result.getParams();
      StringBuilder workload = new StringBuilder(name);
      for (String key : parameters.getParamsKeys()) {
        workload.append(' ').append(parameters.getParam(key));
      }
      workloads.add(workload.toString());
      Result<?> time = result.getPrimaryResult();
      Map<String, Number> figures = new LinkedHashMap<>();
      figures.put(Measurement.SECONDS, time.getScore());
      if (time.getSampleCount() > 1) {
        figures.put("deviation", time.getStatistics().getStandardDeviation());
      }
      Result<?> allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
      if (allocated != null) {
        figures.put("bytesAllocated", Math.round(allocated.getScore()));
      }
      measurements.add(new Measurement(workload.toString(), time.getLabel(), figures));
    }
    measurements.sort(
        Comparator.<Measurement>comparingInt(one -> workloads.indexOf(one.workload()))
            .thenComparing(one -> !one.contender().equals(Measurement.CUTNET)));
    return measurements;
  }
}
