package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.untyped.Untyped;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.LongText;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.ad.NonFinite;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.strategy.Outcome;
import io.cutnet.rules.internal.strategy.Reduction;
import io.cutnet.rules.internal.strategy.Strategy;
import io.cutnet.rules.internal.trs.RewritingSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description =
        "Reduce terms, rule files or rewriting systems on the net, and print results and counts.",
    footer = "  cutnet run examples/twice-twice.lll --strategy need --counts")
final class Reduce extends Job {
  @Mixin Sources sources = new Sources();
  @Mixin EvalTerms terms = new EvalTerms();
  @Mixin Point point = new Point();
  @Mixin Evaluation evaluation = new Evaluation();
  @Mixin Counts counts = new Counts();
  @Mixin Bounds bounds = new Bounds();

  @Option(
      names = "--threads",
      order = 5,
      paramLabel = "N",
      converter = Words.Threads.class,
      description = "Threads for rule files, rewriting systems and safe. Default: 1.")
  int threads = 1;

  @Override
  void run(Console console) {
    sources.forEach(this, console, input -> reduce(console, terms.admit(input)));
  }

  private void reduce(Console console, Input input) {
    if (sources.count() > 1 && !json) {
      console.line(input.language().comment(input.name()));
    }
    if (point.isGiven() && !input.language().isTyped()) {
      throw input.unfit("a λLL term or a formula for --at");
    }
    switch (input.language()) {
      case LLL, LINA -> {
        Program program = closed(input);
        term(console, input, evaluation.of(program), program);
      }
      case LAM -> {
        for (Untyped term : input.terms()) {
          attempt(
              console, input.name(), () -> term(console, input, evaluation.of(input, term), null));
        }
      }
      case IN -> rules(console, input);
      case REC -> system(console, input);
    }
  }

  /** A formula needs its inputs, unless the strategy is one that normalises open terms. */
  private Program closed(Input input) {
    boolean strong = evaluation.strategy == Strategy.FULL || evaluation.strategy == Strategy.RANDOM;
    return input.language() == Language.LINA && !strong
        ? Inputs.bind(input.program(), point.values())
        : point.bindAny(input.program());
  }

  private Run start(Console console, Limits compiled) {
    Limits limits = evaluation.isOrdered() ? Bounds.STEPPED : compiled;
    return bounds.start(console, limits).withThreads(threads);
  }

  private void term(Console console, Input input, Reduction reduction, @Nullable Program program) {
    Run run = start(console, Bounds.TERMS);
    Json fields = new Json().with("file", input.name());
    Outcome outcome;
    try {
      outcome = reduction.run(run);
    } catch (LimitReached e) {
      counts.stopped(this, console, input.language(), fields, run, e);
      return;
    }
    Value value = outcome.value().orElse(null);
    String origin = program == null || value == null ? null : origin(program, value, run);
    if (json) {
      fields.withAny("value", value).with("normalForm", outcome.normalForm());
      fields.with("flops", outcome.flops()).withAny("notFinite", origin);
      console.line(Counts.addTo(fields, input.language(), run).toString());
      return;
    }
    boolean plain = value != null && input.language() == Language.LINA;
    console.line(plain ? String.valueOf(value) : outcome.normalForm());
    counts.print(console, input.language(), run);
    Grad.warnNotFinite(console, origin);
  }

  /** The operation that first made the value infinite or NaN, if a short second look finds it. */
  private static @Nullable String origin(Program program, Value value, Run run) {
    boolean finite = true;
    for (double number : value.numbers()) {
      finite &= Double.isFinite(number);
    }
    if (finite || !program.context().isEmpty() || run.rewrites() > Grad.SECOND_LOOK.rewrites()) {
      return null;
    }
    Optional<NonFinite.Origin> origin = NonFinite.in(ProofNet.of(program), Grad.SECOND_LOOK);
    return origin.isPresent() ? origin.get().toString() : null;
  }

  private void rules(Console console, Input input) {
    var program = input.rules();
    Strategy strategy = evaluation.ofRules(input);
    Run run = start(console, strategy == Strategy.NEED ? Bounds.STEPPED : Bounds.RULE_FILES);
    List<String> output = new ArrayList<>();
    Json fields = new Json().with("file", input.name()).with("output", output);
    try {
      strategy.session(program, run, json ? output::add : console::line).run();
    } catch (LimitReached e) {
      counts.stopped(this, console, Language.IN, fields, run, e);
      return;
    }
    if (json) {
      console.line(Counts.addTo(fields, Language.IN, run).toString());
    } else {
      counts.print(console, Language.IN, run);
    }
  }

  private void system(Console console, Input input) {
    Order order = evaluation.ofSystem(input, point);
    Specification specification = terms.of(input);
    if (specification.terms().isEmpty()) {
      console.warn("cutnet: " + input.name() + " has no EVAL terms; give one with --eval");
    }
    Run run = start(console, Bounds.SYSTEMS).in(order);
    RewritingSystem system = new RewritingSystem(specification);
    List<LongText> output = new ArrayList<>();
    LimitReached stop = null;
    try {
      for (FirstOrderTerm term : specification.terms()) {
        LongText text = new LongText();
        system.normalise(term, run, text);
        if (json) {
          output.add(text);
        } else {
          console.line(text);
          console.flush();
        }
      }
    } catch (LimitReached e) {
      stop = e;
    }
    Failure failure = stop == null ? null : failure(console, stop);
    if (json) {
      Json fields = new Json().with("file", input.name()).with("output", output);
      fields.withAny("error", failure == null ? null : failure.json());
      fields.with("steps", system.steps(run)).with("stepsByRule", system.stepsByRule(run));
      console.line(Counts.addTo(fields, Language.REC, run).toLongText());
      return;
    }
    counts.print(console, system, run);
    if (stop != null && failure != null) {
      console.warn(failure.text() + Counts.hint(stop.limit()));
    }
  }
}
