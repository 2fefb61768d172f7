package io.cutnet.engine.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.notation.Workspace;
import io.cutnet.engine.internal.notation.Workspaces;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Interaction nets are confluent, so every path must reach one net by the same rewrites. */
class PathsAgreeTest {
  private static final int FREE = 12;
  private static final Limits LIMITS = Limits.NONE.withRewrites(20_000);
  private static final int SYSTEMS = Integer.getInteger("systems", 60);

  @Test
  void randomSystemsEndTheSameWayOnEveryPath() {
    long rewrites = 0;
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RandomSystem system = new RandomSystem(seed);
      rewrites += compare(system.net(FREE, 300), system.rules, seed);
    }
    assertTrue(rewrites > 30L * SYSTEMS, "the systems that end should do some work");
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 5", "6, 3, 25", "28, 10, 400"})
  void randomRuleFilesEndTheSameWayOnEveryPath(int agents, int rarity, int leastRules) {
    long rewrites = 0;
    for (int seed = 0; seed < SYSTEMS / rarity; seed++) {
      RandomRuleFile file = new RandomRuleFile(seed, agents);
      assertTrue(file.rules() >= leastRules);
      Program program = Program.read(new Source("random.in", file.text()), (name, user) -> user);
      Workspace workspace = new Workspaces().open(program, seed);
      // The few pairs without a rule are to stay in the net.
      RuleSet rules = new RuleSet(false).withFamilies();
      workspace.rules().known().forEach(rules::add);
      rules.add(workspace.rules()::find);
      rewrites += compare(workspace.net(), rules, seed);
    }
    assertTrue(rewrites > 30L * SYSTEMS / rarity, "the files that end should do some work");
  }

  /** Gives the rewrites to the normal form, or 0 if there is none within the limit. */
  private static long compare(Net start, RuleSet rules, int seed) {
    Net stepped = start.copy();
    Run reference = new Run(LIMITS).on(Run.Path.STEPPER);
    boolean ends = ends(stepped, rules, reference);
    for (Run run :
        List.of(
            new Run(LIMITS).in(Order.ROUNDS),
            new Run(LIMITS).in(Order.RANDOM).seeded(seed),
            new Run(LIMITS).on(Run.Path.COMPILED),
            new Run(LIMITS).on(Run.Path.COMPILED).withThreads(3),
            // So near its limit, a run goes by stencils.
            new Run(LIMITS.withRewrites(reference.rewrites())).on(Run.Path.COMPILED))) {
      Net net = start.copy();
      assertEquals(ends, ends(net, rules, run), "seed " + seed);
      assertEquals(reference.rewrites(), run.rewrites(), "seed " + seed);
      assertEquals(run.path() == Run.Path.COMPILED ? 0 : run.rewrites(), run.uncompiled());
      if (ends) {
        assertEquals(reference.counts(), run.counts(), "seed " + seed);
        assertEquals(describe(stepped, start), describe(net, start), "seed " + seed);
      }
    }
    return ends ? reference.rewrites() : 0;
  }

  private static String describe(Net net, Net start) {
    List<Integer> free =
        IntStream.range(0, start.nodeLimit())
            .filter(node -> start.isLive(node) && start.agent(node) == Agent.FREE)
            .boxed()
            .toList();
    return RandomSystem.describe(net, free);
  }

  @Test
  void aRunStoppedAtItsLimitCanGoOn() {
    int resumed = 0;
    for (int seed = 0; seed < 30; seed++) {
      RandomSystem system = new RandomSystem(seed);
      Net stepped = system.net(FREE, 20_000);
      Net start = stepped.copy();
      Net net = stepped.copy();
      Run whole = new Run(Limits.NONE.withRewrites(40_000)).on(Run.Path.STEPPER);
      if (ends(stepped, system.rules, whole)) {
        Run first = new Run(Limits.NONE.withRewrites(whole.rewrites() - 1)).on(Run.Path.COMPILED);
        assertThrows(LimitReached.class, () -> Reducer.reduce(net, system.rules, first));
        Run last = new Run(Limits.NONE.withRewrites(1)).on(Run.Path.COMPILED);
        Reducer.reduce(net, system.rules, last);
        assertEquals(whole.rewrites(), first.rewrites() + last.rewrites());
        assertEquals(describe(stepped, start), describe(net, start));
        resumed++;
      }
    }
    assertTrue(resumed > 5);
  }

  private static boolean ends(Net net, RuleSet rules, Run run) {
    try {
      Reducer.reduce(net, rules, run);
      return true;
    } catch (LimitReached e) {
      return false;
    }
  }
}
