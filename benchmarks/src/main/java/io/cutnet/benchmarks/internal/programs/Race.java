package io.cutnet.benchmarks.internal.programs;

import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Remark;
import io.cutnet.benchmarks.internal.Scratch;
import io.cutnet.benchmarks.internal.Settings;
import io.cutnet.benchmarks.internal.programs.Referee.Objection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs one program as whole processes, on Cutnet and on its peers in turn. */
public final class Race {
  /** The peers that can run rule files or their equivalents. */
  public static final List<String> PEERS =
      List.of(Measurement.INPLA, Inpla.THREADED, Measurement.MAUDE);

  /** A run is taken to hang after this many times its engine's best, and some seconds more. */
  private static final double TIMES_BEFORE_HANG = 10;

  private static final double SECONDS_BEFORE_HANG = 30;

  private final Workload workload;
  private final Settings settings;
  private final Path scratch;

  /** The first is Cutnet on one thread. */
  private final List<Contender> contenders = new ArrayList<>();

  private final Set<String> excused = new HashSet<>();

  private Race(Workload workload, Settings settings, Path scratch) {
    this.workload = workload;
    this.settings = settings;
    this.scratch = scratch;
  }

  public static List<Measurement> run(Workload workload, Settings settings) {
    return Scratch.use(workload.name(), folder -> new Race(workload, settings, folder).run());
  }

  public static List<Measurement> run(StandardProgram program, Settings settings) {
    long size = program.size(settings.constants(), settings.brief());
    return Scratch.use(
        program.name(),
        folder -> {
          Path file = program.write(size, folder);
          Workload workload = new Workload(program.name() + " " + size, file, List.of(), null);
          return new Race(workload, settings, folder).run();
        });
  }

  private List<Measurement> run() throws IOException, InterruptedException {
    enter();
    settings.progress().accept(workload.name());
    Mode single = contenders.get(0).due(0).get(0);
    Execution first = Execution.within(Execution.MOST_SECONDS, single.command(), scratch);
    Referee referee = new Referee(workload, first, single.command(), scratch);
    Maude.contender(workload, settings, referee.reference.answer, scratch)
        .ifPresent(contenders::add);
    contenders.get(0).count(single, first);
    // Taking turns spreads the machine's slow spells over all contenders.
    for (int round = 1; round <= settings.repeats(); round++) {
      settings.progress().accept(workload.name() + ", round " + round);
      for (Contender contender : contenders.subList(round == 1 ? 1 : 0, contenders.size())) {
        for (Mode mode : contender.due(settings.seconds())) {
          turn(contender, mode, referee);
        }
      }
    }
    return measurements(referee.reference);
  }

  private void enter() throws InterruptedException {
    for (int threads : settings.threads()) {
      List<String> command = new ArrayList<>(settings.cutnet());
      command.addAll(List.of("run", workload.file().toString(), "--json"));
      command.addAll(List.of("--threads", Integer.toString(threads)));
      command.addAll(workload.options());
      contenders.add(new Contender(Measurement.CUTNET, threads, List.of(new Mode("", command))));
    }
    contenders.addAll(Inpla.contenders(workload, settings, scratch));
  }

  private void turn(Contender contender, Mode mode, Referee referee)
      throws IOException, InterruptedException {
    // A brief run is a check of every mode, so it stops none for being slow.
    boolean isChallenger =
        !settings.brief() && mode.runs().isEmpty() && contender.best().isPresent();
    Execution run;
    try {
      double limit = isChallenger ? contender.cutoff() : patience(contender.engine);
      run = Execution.within(limit, mode.command(), scratch);
    } catch (IOException e) {
      exclude(contender, mode, "is not counted: " + e.getMessage());
      return;
    }
    if (isChallenger && run.wasStopped()) {
      contender.drop(mode);
      return;
    }
    Objection objection = referee.judge(contender.engine, run).orElse(null);
    if (objection != null && !objection.counts()) {
      exclude(contender, mode, objection.message());
      return;
    }
    contender.count(mode, run);
    if (objection != null && excused.add(contender.name())) {
      remark(contender, objection.message());
    }
  }

  private double patience(String engine) {
    return contenders.stream()
        .filter(contender -> contender.engine.equals(engine))
        .flatMap(contender -> contender.best().stream())
        .mapToDouble(mode -> mode.median().seconds() * TIMES_BEFORE_HANG + SECONDS_BEFORE_HANG)
        .max()
        .orElse(Execution.MOST_SECONDS);
  }

  private void exclude(Contender contender, Mode mode, String message) {
    contender.drop(mode);
    remark(contender, mode.name().isEmpty() ? message : "(" + mode.name() + ") " + message);
  }

  private void remark(Contender contender, String message) {
    settings
        .remarks()
        .accept(new Remark(workload.name(), contender.name(), message, contender.isOut()));
  }

  private List<Measurement> measurements(RunReport first) throws IOException {
    Optional<Mode> single = contenders.get(0).best();
    double reducing =
        single.isPresent() ? new RunReport(single.get().median().output()).seconds : first.seconds;
    List<Measurement> measurements = new ArrayList<>();
    for (Contender contender : contenders) {
      Mode best = contender.best().orElse(null);
      if (best == null) {
        continue;
      }
      Execution median = best.median();
      Map<String, Number> figures = new LinkedHashMap<>();
      figures.put(Measurement.SECONDS, median.seconds());
      figures.put("runs", best.runs().size());
      long peak = best.runs().stream().mapToLong(Execution::peakKilobytes).max().orElseThrow();
      if (peak > 0) {
        figures.put("peakMegabytes", peak >> 10);
      }
      if (contender.engine.equals(Measurement.CUTNET)) {
        RunReport report = new RunReport(median.output());
        if (report.steps != null) {
          figures.put("steps", report.steps);
        }
        figures.put("rewrites", report.rewrites);
        figures.put("rewritesPerSecond", Math.round(report.rewrites / median.seconds()));
        figures.put("peakNodes", report.peakNodes);
        figures.put("speedUp", reducing / report.seconds);
      }
      measurements.add(new Measurement(workload.name(), contender.name(), best.name(), figures));
    }
    return measurements;
  }
}
