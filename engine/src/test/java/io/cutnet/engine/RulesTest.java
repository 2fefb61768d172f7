package io.cutnet.engine;

import static io.cutnet.engine.Term.agent;
import static io.cutnet.engine.Term.attribute;
import static io.cutnet.engine.Term.name;
import static io.cutnet.engine.Term.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.engine.internal.Handles;
import io.cutnet.engine.internal.net.Net;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final Term R = name("r");
  private static final Rules ENDLESS =
      Rules.parse("f(r) >< (int n) => f(r) ~ n; g(r) >< (int n) => r ~ n:w, g(w) ~ n;");

  @Test
  void javaRulesHaveGuardsAndAttributes() {
    Term a = name("a");
    Term b = name("b");
    Rule gcd =
        Rule.between(agent("gcd", R, attribute("a")), attribute("b"))
            .when(b.apply("==", 0), R.to(a))
            .otherwise(agent("gcd", R, b).to(a.apply("%", b)));
    Reduction reduction = Rules.of(gcd).start(agent("gcd", R, number(84)).to(number(36)));
    InteractionNet before = reduction.net().snapshot();
    assertEquals(Optional.of("gcd >< int"), reduction.step());
    Reduction.Outcome outcome = reduction.run();
    assertEquals(Reduction.Stop.NORMAL_FORM, outcome.stop());
    assertEquals(Map.of("gcd >< int", 3L), outcome.counts());
    assertEquals(12, reduction.net().read("r").value());
    assertEquals(3, before.size());
    assertEquals("<a1>", before.read("r").toString());
    assertThrows(IllegalStateException.class, reduction::step);
  }

  @Test
  void steppingEndsAtTheNormalForm() {
    Reduction reduction = Rules.parse("const K = 4;").start("r << Mul(K, 5);");
    assertEquals(Optional.of("Mul >< int"), reduction.step());
    assertEquals(Optional.of("_Mul >< int"), reduction.step());
    assertEquals(Optional.empty(), reduction.step());
    assertEquals(number(20), reduction.net().read("r"));
    assertEquals(List.of("r"), reduction.net().names());
    assertThrows(NoSuchElementException.class, () -> reduction.net().read("s"));
  }

  @Test
  void theOutcomeNamesTheLimit() {
    Reduction.Outcome outcome = ENDLESS.start("f(r) ~ 0;").maxRewrites(50).run();
    assertEquals(Reduction.Stop.REWRITE_LIMIT, outcome.stop());
    assertEquals(50, outcome.rewrites());
    assertEquals(
        Reduction.Stop.TIME_LIMIT, ENDLESS.start("f(r) ~ 0;").timeout(Duration.ZERO).run().stop());
    assertEquals(Reduction.Stop.MEMORY_LIMIT, ENDLESS.start("g(r) ~ 0;").maxNodes(99).run().stop());
  }

  @Test
  void longListsAreBuiltReadAndCompared() {
    Term element = Term.tuple(number(1), agent("A"));
    Term list = Term.list(Collections.nCopies(30_000, element));
    Term read = Rules.of().start(R.to(list)).net().read("r");
    assertTrue(list.equals(read));
    assertEquals(list.hashCode(), read.hashCode());
    assertEquals(30_000, read.elements().size());
    assertEquals(List.of(number(1), agent("A")), read.elements().get(7).arguments());
    assertNotEquals(name("A"), agent("A"));
  }

  @Test
  void mistakesAreRefused() {
    Rule unfinished = Rule.between(agent("f", R), agent("Z"));
    assertThrows(IllegalArgumentException.class, () -> Rules.of(unfinished));
    assertEquals(
        "type error: the name r is used only once, in the rule f >< Z",
        assertThrows(RuleException.class, () -> Rules.of(unfinished.otherwise())).describe());
    assertThrows(RuleException.class, () -> Rules.parse("a ~ 1;"));
    assertThrows(RuleException.class, () -> Rules.parse("use \"a.in\";"));
    assertThrows(RuleException.class, () -> ENDLESS.start(agent("f").to(R)));
    assertThrows(RuleException.class, ENDLESS.start("f(r) ~ Z;")::run);
  }

  @Test
  void aHandleWrapsTheNetItself() {
    Net net = new Net();
    assertSame(net, Handles.unwrap(Handles.wrap(net)));
  }
}
