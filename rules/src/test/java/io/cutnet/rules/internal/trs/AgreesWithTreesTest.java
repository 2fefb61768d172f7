package io.cutnet.rules.internal.trs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomSpecifications;
import io.cutnet.calculus.internal.reference.TreeRewriter;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationPrinter;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.strategy.Strategy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Random systems take the steps of the tree rewriter, to its normal forms, on every path. */
class AgreesWithTreesTest {
  private static final int SYSTEMS = Integer.getInteger("systems", 60);
  private static final int LONGEST = 20_000;

  private record Case(Specification specification, String normalForm, TreeRewriter.Rewritten tree) {
    FirstOrderTerm term() {
      return specification.terms().get(0);
    }
  }

  /** The terms of a seed's system that end soon, each in a specification of its own. */
  private static List<Case> cases(int seed) {
    Specification all = RandomSpecifications.of(seed);
    List<Case> cases = new ArrayList<>();
    for (FirstOrderTerm term : all.terms()) {
      try {
        TreeRewriter.Rewritten tree = TreeRewriter.normalise(all, term, 20_000);
        String text = SpecificationPrinter.term(tree.term(), LONGEST);
        if (text.length() < LONGEST - 10) {
          cases.add(
              new Case(
                  new Specification("One", all.sorts(), all.symbols(), all.rules(), List.of(term)),
                  text,
                  tree));
        }
      } catch (SourceException tooLong) {
        // Another term or seed stands in for it.
      }
    }
    return cases;
  }

  @Test
  void everyPathGivesTheNormalFormAndTheSteps() {
    long steps = 0;
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RewritingSystem system = null;
      for (Case one : cases(seed)) {
        system = system == null ? new RewritingSystem(one.specification()) : system;
        Run stepped = check(system, one, new Run().on(Run.Path.STEPPER), seed);
        Limits exact = Limits.NONE.withRewrites(stepped.rewrites());
        for (Run run :
            List.of(
                new Run(),
                new Run().in(Order.ROUNDS),
                new Run().in(Order.RANDOM).seeded(seed),
                new Run().on(Run.Path.COMPILED),
                new Run().on(Run.Path.COMPILED).withThreads(3),
                // Near its limit, a run gets fuel for a few calls at a time, and they all unwind.
                new Run(exact.withRewrites(stepped.rewrites() + 70_000)).on(Run.Path.COMPILED),
                // So near its limit, a run goes by stencils.
                new Run(exact).on(Run.Path.COMPILED))) {
          assertEquals(stepped.counts(), check(system, one, run, seed).counts(), "seed " + seed);
          assertTrue(run.path() != Run.Path.COMPILED || run.uncompiled() == 0, "seed " + seed);
        }
        checkResumed(system, one, stepped.rewrites(), seed);
        steps += one.tree().steps();
      }
    }
    assertTrue(steps > 50L * SYSTEMS, "the systems should do some work, not " + steps + " steps");
  }

  private static Run check(RewritingSystem system, Case one, Run run, int seed) {
    StringBuilder text = new StringBuilder();
    system.normalise(one.term(), run, text);
    assertEquals(one.normalForm(), text.toString(), "seed " + seed);
    assertEquals(one.tree().stepsByRule(), system.stepsByRule(run), "seed " + seed);
    return run;
  }

  /** A net that comes back from the heap half way goes on to the same end, and leaves no litter. */
  private static void checkResumed(RewritingSystem system, Case one, long rewrites, int seed) {
    if (rewrites == 0) {
      return;
    }
    Net net = system.net(one.term());
    Run first =
        new Run(Limits.NONE.withRewrites(rewrites / 2))
            .on(Run.Path.COMPILED)
            .withThreads(1 + seed % 2);
    assertThrows(LimitReached.class, () -> Reducer.reduce(net, system.rules(), first));
    Run second = new Run().on(Run.Path.STEPPER);
    Reducer.reduce(net, system.rules(), second);
    assertEquals(one.normalForm(), system.term(net, LONGEST), "seed " + seed);
    assertEquals(rewrites, first.rewrites() + second.rewrites(), "seed " + seed);
    assertTrue(net.size() <= 1 + 2 * one.normalForm().split("[(,]", -1).length, "seed " + seed);
  }

  @Test
  void thePrintedRulesAreARuleFileWithTheSameResults() {
    int compared = 0;
    for (int seed = 0; seed < SYSTEMS / 2; seed++) {
      for (Case one : cases(seed)) {
        String text = new RewritingSystem(one.specification()).interactionRules();
        Program program = Program.read(new Source("rules.in", text), (name, user) -> user);
        List<String> output = new ArrayList<>();
        Run run = new Run(Limits.NONE.withRewrites(100_000)).on(Run.Path.STEPPER);
        try {
          Strategy.SAFE.session(program, run, output::add).run();
        } catch (LimitReached e) {
          // A rule file copies node by node, which can take exponentially longer.
          continue;
        }
        compared++;
        assertEquals(
            one.normalForm(),
            String.join("", output).replaceAll("\\(\\)|\\.stuck", ""),
            "seed " + seed);
      }
    }
    assertTrue(compared > SYSTEMS, "most should end, not " + compared);
  }
}
