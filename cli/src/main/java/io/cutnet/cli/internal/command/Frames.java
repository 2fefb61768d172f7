package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.engine.RuleException;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.readback.ReadBack;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.trace.Recorder;
import io.cutnet.viz.internal.trace.Selection;
import io.cutnet.viz.internal.trace.Trace;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the frames of a trace. */
final class Frames {
  /** The rewrites that frames can be kept to. */
  enum Only {
    FLOP
  }

  @Option(
      names = "--from",
      order = 40,
      paramLabel = "STEP",
      converter = Words.Count.class,
      description = "The first step to show. Default: 0.")
  long from;

  @Option(
      names = "--to",
      order = 41,
      paramLabel = "STEP",
      converter = Words.Count.class,
      description = "The last step to show.")
  long to = Long.MAX_VALUE;

  @Option(
      names = "--every",
      order = 42,
      paramLabel = "N",
      converter = Words.Positive.class,
      description = "Show one frame in so many.")
  long every = 1;

  @Option(names = "--only", order = 43, paramLabel = "flop", description = "Show the flops only.")
  @Nullable Only only;

  /**
   * Records what a job does under a run. If the user's limit or a rule's failure ends it, the
   * frames so far are the trace, since they show why.
   */
  Trace record(Job job, Console console, String title, Run run, View view, Consumer<Run> work) {
    return record(job, console, title, run, view, work, Frames::term);
  }

  /** The same, for nets that are not proof nets but have terms all the same. */
  Trace record(
      Job job,
      Console console,
      String title,
      Run run,
      View view,
      Consumer<Run> work,
      Function<Net, @Nullable String> terms) {
    Job.require(from <= to, "--from must not be after --to");
    Recorder recorder =
        new Recorder(
            title,
            run,
            new Selection(from, to, every, only != null),
            view,
            rule -> Family.of(rule) == Family.FLOP,
            terms);
    try {
      return recorder.record(() -> work.accept(run));
    } catch (LimitReached | RuleException e) {
      if (Job.isInterrupted()) {
        throw e;
      }
      Failure failure = Failure.of(e);
      Trace trace = recorder.interrupted(failure.message()).orElseThrow(() -> e);
      job.fail(failure.exitCode());
      console.warn(failure.text());
      return trace;
    }
  }

  private static @Nullable String term(Net net) {
    return ProofNet.around(net).flatMap(ReadBack::attempt).map(Printer::print).orElse(null);
  }
}
