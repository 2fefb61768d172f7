package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.pipeline.Route;
import io.cutnet.rules.internal.pipeline.Stop;
import io.cutnet.rules.internal.trs.RewritingSystem;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "transform",
    description = "Apply the paper's transformations, and print each stage with type and workload.",
    footer = "  cutnet transform examples/running.lina --apply forward,unzip,transpose")
final class Transform extends Job {
  /** What forward, unzip and transpose rewrite. */
  enum Medium {
    NETS,
    TREES
  }

  @Mixin Sources sources = new Sources();
  @Mixin EvalTerms terms = new EvalTerms();
  @Mixin Steps steps = new Steps();
  @Mixin Bounds bounds = new Bounds();

  @Option(
      names = "--format",
      order = 10,
      paramLabel = "NAME",
      description = "ascii, unicode or latex. Default: ascii.")
  Notation notation = Notation.ASCII;

  @Option(
      names = "--on",
      order = 11,
      paramLabel = "WHAT",
      description = "What forward, unzip and transpose rewrite: nets or trees. Default: nets.")
  Medium medium = Medium.NETS;

  @Option(names = "--last", order = 12, description = "Print the last stage only.")
  boolean last;

  @Override
  void run(Console console) {
    require(steps.isGiven(), "give the steps with --apply");
    if (steps.isRules()) {
      String rules = new RewritingSystem(terms.of(sources.only(console))).interactionRules();
      console.line(json ? new Json().with("rules", rules).toString() : rules.stripTrailing());
      return;
    }
    List<String> names = steps.names();
    Input input = terms.admit(sources.only(console));
    Run run = bounds.start(console, Bounds.TERMS);
    List<Stop> stops =
        Route.follow(input.stage(), names, medium == Medium.TREES, steps.literal, run);
    List<Json> stages = new ArrayList<>();
    for (Stop stop : stops.subList(last ? stops.size() - 1 : 0, stops.size())) {
      Stage stage = stop.stage();
      String type = stage.type(notation);
      if (json) {
        Json fields = new Json().with("step", stop.step()).with("type", type);
        stages.add(fields.with("workload", stage.workload()).with("term", stage.print(notation)));
      } else {
        String mark = notation == Notation.LATEX ? "% " : "# ";
        console.print(last || stop.equals(stops.get(0)) ? "" : "\n");
        console.line(mark + stop.step() + ": " + type + ", workload " + stage.workload());
        console.line(stage.print(notation));
      }
    }
    if (json) {
      console.line(new Json().with("stages", stages).with("rewrites", run.counts()).toString());
    }
  }
}
