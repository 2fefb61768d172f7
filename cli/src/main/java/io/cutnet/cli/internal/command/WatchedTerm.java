package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.trs.RewritingSystem;
import io.cutnet.viz.internal.scene.View;
import io.cutnet.viz.internal.trace.Recorder;
import io.cutnet.viz.internal.trace.Trace;

/** The one term of a rewriting system that a picture or a trace shows. */
final class WatchedTerm {
  private static final int LONGEST_IN_TITLE = 60;

  private final String name;
  private final RewritingSystem system;
  private final FirstOrderTerm term;

  /** Takes a term by its number, from 1. */
  WatchedTerm(Input input, Specification specification, long number) {
    this.name = specification.name();
    this.term = EvalTerms.term(input, specification, number);
    this.system = new RewritingSystem(specification);
  }

  Net net() {
    return system.net(term);
  }

  String title() {
    return name + ": " + system.term(net(), LONGEST_IN_TITLE);
  }

  /** Records its reduction, with the term that the net stands for in each frame. */
  Trace record(Frames frames, Job job, Console console, String title, Run run, View view) {
    return frames.record(
        job,
        console,
        title,
        run,
        view,
        watched -> system.reduce(term, watched),
        net -> system.term(net, Recorder.LONGEST_TERM));
  }

  long steps(Run run) {
    return system.steps(run);
  }
}
