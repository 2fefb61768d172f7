package io.cutnet.rules.internal.trs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationReader;
import io.cutnet.engine.internal.net.LimitReached;
import io.cutnet.engine.internal.run.Limits;
import io.cutnet.engine.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reductions with known answers, long enough for calls to unwind and the heap to be compacted. */
class RewritingSystemTest {
  private static final String NUMBERS =
      """
      REC-SPEC Numbers
      SORTS T
      CONS  z : -> T   s : T -> T   fork : T T -> T   yes : -> T   no : -> T
      OPNS  add : T T -> T   twice : T -> T   power : T -> T   down : T -> T   grow : T -> T
            same : T T -> T   full : T -> T   leaves : T -> T   burn : T T -> T   last : T T -> T
            less : T T -> T   least : T T -> T   up : T -> T   slow : T T -> T
      VARS  M N : T
      RULES
        add(z, N) -> N
        add(s(M), N) -> s(add(M, N))
        twice(N) -> add(N, N)
        power(z) -> s(z)
        power(s(N)) -> twice(power(N))
        down(z) -> z
        down(s(N)) -> same(down(N), z)
        same(N, N) -> N
        grow(z) -> z
        grow(s(N)) -> fork(grow(N), grow(N))
        full(z) -> z
        full(s(N)) -> fork(full(N), full(add(N, z)))
        leaves(z) -> s(z)
        leaves(fork(M, N)) -> add(leaves(M), leaves(N))
        burn(z, N) -> yes
        burn(s(M), N) -> burn(last(full(N), M), N)
        last(M, N) -> N
        less(M, z) -> no
        less(z, s(N)) -> yes
        less(s(M), s(N)) -> less(M, N)
        least(M, N) -> M if less(M, N) = yes
        least(M, N) -> N if less(M, N) = no
        up(N) -> s(up(N))
        slow(z, N) -> z
        slow(s(M), N) -> fork(same(less(N, N), no), s(slow(M, add(N, z))))
      END-SPEC
      """;

  private static final Specification SPECIFICATION = read(NUMBERS);
  private static final RewritingSystem SYSTEM = new RewritingSystem(SPECIFICATION);

  private static Specification read(String text) {
    return SpecificationReader.read(new Source("test.rec", text));
  }

  private static String numeral(int n) {
    return "s(".repeat(n) + "z" + ")".repeat(n);
  }

  private static String reduce(String term, Run run) {
    StringBuilder text = new StringBuilder();
    SYSTEM.normalise(SpecificationReader.term(SPECIFICATION, new Source("term", term)), run, text);
    return text.toString();
  }

  private static Run compiled(int threads) {
    return new Run().on(Run.Path.COMPILED).withThreads(threads);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void recursionDeeperThanTheStackBuildsItsResult(int threads) {
    Run run = compiled(threads);
    assertEquals(numeral(1 << 20), reduce("power(" + numeral(20) + ")", run));
    assertEquals((1L << 20) - 1, SYSTEM.stepsByRule(run).get("add#2"));
    assertEquals("z", reduce("down(power(" + numeral(20) + "))", compiled(threads)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void independentCallsShareTheirArguments(int threads) {
    assertEquals(numeral(1 << 18), reduce("leaves(full(" + numeral(18) + "))", compiled(threads)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void valuesThatAreDroppedAreFreed(int threads) {
    Run run = compiled(threads);
    // Over 8,000,000 forks are made.
    assertEquals("yes", reduce("burn(power(" + numeral(11) + "), " + numeral(12) + ")", run));
    assertTrue(run.peakNodes() < (threads == 1 ? 10_000 : 3_000_000), "" + run.peakNodes());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aValueThatIsHalfBuiltSurvivesCompacting(int threads) {
    String term = "s(slow(power(" + numeral(12) + "), power(" + numeral(12) + ")))";
    String expected = "s(" + "fork(no,s(".repeat(4096) + "z" + "))".repeat(4096) + ")";
    assertEquals(expected, reduce(term, compiled(threads)));
  }

  @ParameterizedTest
  @EnumSource(Run.Path.class)
  void graphsOfHugeTreesAreCopiedComparedAndErasedAsGraphs(Run.Path path) {
    String tree = "grow(" + numeral(200) + ")";
    Run run = new Run().on(path);
    assertEquals("yes", reduce("last(same(" + tree + ", " + tree + "), yes)", run));
    assertEquals(
        Map.of("grow#1", 2L, "grow#2", 400L, "same#1", 1L, "last#1", 1L), SYSTEM.stepsByRule(run));
  }

  @Test
  void erasersDoNotPileUpBehindALoop() {
    Specification loop =
        read(
            """
            REC-SPEC Loop SORTS T CONS z : -> T  s : T -> T OPNS f : T T -> T VARS N : T
            RULES f(N, N) -> f(N, N) EVAL f(s(z), s(z)) END-SPEC
            """);
    Run run = new Run(Limits.NONE.withRewrites(10_000)).on(Run.Path.STEPPER);
    assertThrows(
        LimitReached.class, () -> new RewritingSystem(loop).reduce(loop.terms().get(0), run));
    assertTrue(run.peakNodes() < 30, "" + run.peakNodes());
  }

  @Test
  void aConditionThatTwoRulesTestIsComputedOnce() {
    Run run = new Run();
    assertEquals("s(z)", reduce("least(s(s(z)), s(z))", run));
    assertEquals(Map.of("less#1", 1L, "less#3", 1L, "least#2", 1L), SYSTEM.stepsByRule(run));
  }

  @Test
  void aTermThatNoRuleRewritesIsANormalForm() {
    assertEquals("s(add(yes,same(z,no)))", reduce("add(s(yes), same(z, no))", new Run()));
    assertEquals("least(no,s(z))", reduce("least(no, s(z))", new Run()));
  }

  @Test
  void theTermAtEachStepIsInnermostAndLeftmost() {
    List<String> terms = new ArrayList<>();
    Run run = new Run().observedBy((net, rule, node, other) -> terms.add(SYSTEM.term(net, 80)));
    assertEquals("z", reduce("least(add(z, s(z)), add(z, z))", run));
    assertEquals(
        List.of(
            "least(add(z,s(z)),add(z,z))",
            "least(s(z),add(z,z))",
            "least(s(z),z)",
            "least(s(z),z){less(s(z),z)}",
            "least(s(z),z){no}",
            "z"),
        terms.stream().distinct().toList().subList(0, 6));
  }

  @Test
  void anEndlessReductionStopsAtEachLimit() {
    Run counted = new Run(Limits.NONE.withRewrites(1_000_003));
    assertThrows(LimitReached.class, () -> reduce("up(z)", counted));
    assertEquals(1_000_003, SYSTEM.steps(counted));
    Run bounded = new Run(Limits.NONE.withNodes(500_000)).droppingNetAtLimit();
    LimitReached stop = assertThrows(LimitReached.class, () -> reduce("up(z)", bounded));
    assertEquals(LimitReached.Limit.MEMORY, stop.limit());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 30, 300})
  void symbolsOfAnyWidthAndNumberAreCompiled(int n) {
    String variables = joined(n, "X%d", ", ");
    String rotated = variables.substring(variables.indexOf(',') + 1) + ", next(X0)";
    String sorts = joined(n, "T", " ");
    String rules =
        IntStream.range(0, n)
            .mapToObj(i -> "next(c" + i + ") -> c" + (i + 1) % n)
            .collect(Collectors.joining("\n"));
    Specification wide =
        read(
            ("REC-SPEC Wide SORTS T CONS z : -> T  s : T -> T  row : " + sorts + " -> T\n")
                + joined(n, "c%d : -> T", "\n")
                + ("\nOPNS next : T -> T  turn : T T -> T  spread : T " + sorts + " -> T\n")
                + ("VARS N R " + joined(n, "X%d", " ") + " : T RULES\n" + rules)
                + "\nturn(z, R) -> R"
                + ("\nturn(s(N), row(" + variables + ")) -> spread(N, " + rotated + ")")
                + ("\nspread(N, " + variables + ") -> turn(N, row(" + variables + "))")
                + ("\nEVAL turn(" + numeral(n * n) + ", row(" + joined(n, "c%d", ", ") + "))")
                + "\nEND-SPEC");
    for (int threads = 1; threads <= 2; threads++) {
      StringBuilder text = new StringBuilder();
      Run run = compiled(threads);
      new RewritingSystem(wide).normalise(wide.terms().get(0), run, text);
      assertEquals("row(" + joined(n, "c%d", ",") + ")", text.toString());
      assertEquals(0, run.uncompiled());
    }
  }

  private static String joined(int n, String form, String separator) {
    return IntStream.range(0, n)
        .mapToObj(i -> form.replace("%d", "" + i))
        .collect(Collectors.joining(separator));
  }
}
