package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.trs.SpecificationPrinter;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.proof.Family;
import io.cutnet.rules.internal.trs.RewritingSystem;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** Reports what a run counted, also when a limit cut it short. */
final class Counts {
  @Option(names = "--counts", order = 60, description = "List the rewrites by rule.")
  boolean byRule;

  static Json addTo(Json fields, Language language, Run run) {
    fields.with("rewrites", run.counts());
    if (runsUsersRules(language)) {
      fields.with("warmUp", run.warmUp()).with("uncompiled", run.uncompiled());
    }
    return fields
        .withAny("depth", run.order() == Order.ROUNDS ? run.rounds() : null)
        .with("peakNodes", run.peakNodes())
        .with("seconds", run.nanoseconds() / 1e9);
  }

  private static boolean runsUsersRules(Language language) {
    return language == Language.IN || language == Language.REC;
  }

  /** Prints the totals as a comment, so that the output of a run can be read again. */
  void print(Console console, Language language, Run run) {
    String flops = language.isTyped() ? Table.counted(Family.FLOP.count(run), "flop") + ", " : "";
    console.line(language.comment(flops + total(run)));
    printByRule(console, language, run);
    printUncompiled(console, language, run);
  }

  /** The same with the steps of a rewriting system, whose own rules lead the list. */
  void print(Console console, RewritingSystem system, Run run) {
    console.line(
        Language.REC.comment(Table.counted(system.steps(run), "step") + ", " + total(run)));
    if (byRule) {
      Map<String, Long> steps = system.stepsByRule(run);
      int width = 0;
      for (String name : steps.keySet()) {
        width = Math.max(width, name.length());
      }
      Map<String, Long> lines = new LinkedHashMap<>();
      for (Map.Entry<String, Long> rule : steps.entrySet()) {
        String name = rule.getKey();
        String text = SpecificationPrinter.rule(system.rule(name));
        lines.put(name + " ".repeat(width + 2 - name.length()) + text, rule.getValue());
      }
      Map<String, Long> others = run.counts();
      others.keySet().removeAll(steps.keySet());
      lines.putAll(others);
      list(console, Language.REC, run, lines);
    }
    printUncompiled(console, Language.REC, run);
  }

  private static String total(Run run) {
    String depth = run.order() == Order.ROUNDS ? " in " + Table.counted(run.rounds(), "round") : "";
    return Table.counted(run.rewrites(), "rewrite") + depth;
  }

  private void printUncompiled(Console console, Language language, Run run) {
    if (byRule && runsUsersRules(language) && run.warmUp() + run.uncompiled() > 0) {
      String warmUp = Table.grouped(run.warmUp()) + " stepped to warm up";
      console.line(
          language.comment(
              warmUp + ", " + Table.grouped(run.uncompiled()) + " others not compiled"));
    }
  }

  void printByRule(Console console, Language language, Run run) {
    if (byRule) {
      list(console, language, run, run.counts());
    }
  }

  private static void list(Console console, Language language, Run run, Map<String, Long> counts) {
    int width = Table.grouped(run.rewrites()).length() + 2;
    for (Map.Entry<String, Long> rule : counts.entrySet()) {
      String count = Table.grouped(rule.getValue());
      console.line(
          language.comment(" ".repeat(width - count.length()) + count + "  " + rule.getKey()));
    }
  }

  /** Reports a limit with the counts so far. */
  void stopped(Job job, Console console, Language language, Json fields, Run run, LimitReached e) {
    Failure failure = job.failure(console, e);
    if (job.json) {
      if (language != Language.IN) {
        fields.with("flops", Family.FLOP.count(run));
      }
      console.line(addTo(fields.with("error", failure.json()), language, run).toString());
    } else {
      print(console, language, run);
      console.warn(failure.text() + hint(e.limit()));
    }
  }

  static String hint(LimitReached.Limit limit) {
    return switch (limit) {
      case REWRITES -> "; --max-rewrites sets it";
      case TIME -> "; --timeout sets it";
      case INTERRUPT -> "";
      case MEMORY -> "; see --max-nodes, and -Xmx in CUTNET_JAVA_OPTS";
    };
  }
}
