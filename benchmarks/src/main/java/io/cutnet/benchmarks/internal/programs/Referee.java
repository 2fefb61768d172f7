package io.cutnet.benchmarks.internal.programs;

import io.cutnet.benchmarks.internal.BenchmarkFailure;
import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.benchmarks.internal.Measurement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether a run counts, by comparing its answer with Cutnet's on one thread. */
final class Referee {
  /** What is wrong with a run, and whether it counts all the same. */
  record Objection(String message, boolean counts) {}

  /** Loose wires, {@code ifce} and {@code memstat}, which each engine prints in its own way. */
  private static final Pattern INTERNALS = Pattern.compile("<|->|,[^,\\]]*\\.\\.\\.|^\\d+ nodes?$");

  private static final int LONGEST_QUOTATION = 60;

  final RunReport reference;
  private final Workload workload;
  private final List<String> command;
  private final Path scratch;
  private @Nullable RunReport reseeded;

  /** Takes the first run of Cutnet on one thread, which must have succeeded, and its command. */
  Referee(Workload workload, Execution first, List<String> command, Path scratch)
      throws IOException {
    this.reference = new RunReport(first.output());
    this.workload = workload;
    this.command = command;
    this.scratch = scratch;
    if (first.exitCode() != 0) {
      String reason = reference.error == null ? "it " + first.ending() : reference.error;
      throw new BenchmarkFailure(workload.name() + ": " + reason);
    }
  }

  Optional<Objection> judge(String engine, Execution run) throws IOException, InterruptedException {
    if (engine.equals(Measurement.INPLA) && !run.wasStopped()) {
      Optional<String> failure = Inpla.failure(run);
      return failure.isPresent() ? refuse(failure.get()) : inpla(Inpla.answer(run));
    } else if (engine.equals(Measurement.CUTNET)) {
      return cutnet(run);
    }
    Optional<String> failure = Maude.failure(run);
    if (failure.isPresent()) {
      return refuse(failure.get());
    }
    List<String> answer = Maude.answer(workload, run, reference.answer);
    return answer.equals(reference.answer) ? Optional.empty() : differs(answer);
  }

  private Optional<Objection> cutnet(Execution run) throws IOException, InterruptedException {
    RunReport report = new RunReport(run.output());
    if (run.exitCode() != 0) {
      return refuse(report.error == null ? run.ending() : "says \"" + report.error + "\"");
    } else if (!report.answer.equals(reference.answer)) {
      return differs(report.answer);
    } else if (report.rewrites != reference.rewrites
        && !reference.merges
        && reseeded().rewrites == reference.rewrites) {
      return refuse("makes " + report.rewrites + " rewrites, not " + reference.rewrites);
    }
    return Optional.empty();
  }

  private Optional<Objection> inpla(List<String> answer) throws IOException, InterruptedException {
    if (Inpla.agrees(answer, reference.answer)) {
      return Optional.empty();
    }
    return reference.answer.stream().anyMatch(INTERNALS.asPredicate())
        ? excuse("shows wires or memory")
        : differs(answer);
  }

  private Optional<Objection> differs(List<String> answer)
      throws IOException, InterruptedException {
    if (!answer.isEmpty() && reference.merges) {
      return excuse("may depend on the order of Merger");
    } else if (!answer.isEmpty() && !reseeded().answer.equals(reference.answer)) {
      return excuse("depends on rand");
    }
    return refuse("gives " + quoted(answer) + ", not " + quoted(reference.answer));
  }

  /** A run with other random numbers, which shows what depends on them. */
  private RunReport reseeded() throws IOException, InterruptedException {
    if (reseeded == null) {
      List<String> other = new ArrayList<>(command);
      other.addAll(List.of("--seed", "1"));
      reseeded = new RunReport(Execution.within(Execution.MOST_SECONDS, other, scratch).output());
    }
    return reseeded;
  }

  private static Optional<Objection> refuse(String reason) {
    return Optional.of(new Objection("is not counted: it " + reason, false));
  }

  private static Optional<Objection> excuse(String reason) {
    return Optional.of(new Objection("is counted unchecked: the answer " + reason, true));
  }

  private static String quoted(List<String> answer) {
    String text = String.join(" ", answer);
    boolean isLong = text.length() > LONGEST_QUOTATION;
    return '"' + (isLong ? text.substring(0, LONGEST_QUOTATION) + "…" : text) + '"';
  }
}
