package io.cutnet.rules.internal.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.primitive.Expression;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.random.RandomTerms;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.term.Type;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.Reducer;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.rule.RuleSet;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.rules.internal.readback.Values;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SafeReductionTests {
  static List<String> cases() {
    return Cases.lines("terms.jsonl", "\"value\"");
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void agreesWithKnownAnswers(String line) {
    String json = Cases.field(line, "\"value\": (.*), \"flops\"");
    Term expected = Parser.parse(json.replace('[', '(').replace(']', ')')).term();
    Run run = new Run();
    ProofNet reduced = Prepared.of(Cases.term(Cases.source(line))).reduce(run);
    Cases.assertClose(Value.of(expected).orElseThrow(), Values.value(reduced).orElseThrow());
    assertEquals(Long.parseLong(Cases.field(line, "\"safe\": (\\d+)")), Family.FLOP.count(run));
  }

  @Property(tries = 500, seed = "1")
  void agreesWithSubstitutionInEveryOrder(@ForAll long seed) {
    Program program = Program.closed(Cases.terms(seed).closedGround(25));
    Run run = new Run();
    assertEquals(Cases.reference(program), Cases.reduce(ProofNet.of(program), run));
    assertEquals(Cases.referenceFlops(program), Family.FLOP.count(run));
    for (Order order : Order.values()) {
      Run other = new Run().in(order).seeded(seed);
      assertEquals(Cases.reference(program), Cases.reduce(ProofNet.labelled(program), other));
      assertEquals(run.counts(), other.counts());
    }
    ProofNet strong = ProofNet.of(program);
    Reducer.normalise(strong.net(), ProofRules.all(), new Run().in(Order.RANDOM).seeded(seed));
    assertEquals(Cases.reference(program), Values.value(strong).orElseThrow());
    assertEquals(1, strong.net().size() - nodesOfValue(Values.term(strong).orElseThrow()));
  }

  private static int nodesOfValue(Term value) {
    return 1 + value.children().stream().mapToInt(SafeReductionTests::nodesOfValue).sum();
  }

  @Property(tries = 100, seed = "2")
  void flatSealedAndCompiledAgree(@ForAll long seed) {
    Program program = Program.closed(Cases.terms(seed).closedGround(25));
    Run flat = new Run().on(Run.Path.STEPPER);
    Value expected = Cases.reduce(ProofNet.of(program), flat);
    RuleSet rules = ProofRules.all();
    ProofNet sealed = Sealing.seal(ProofNet.of(program), rules);
    assertFalse(sealed.has(Role.LAMBDA) || sealed.has(Role.IF));
    for (Run.Path path : List.of(Run.Path.STEPPER, Run.Path.COMPILED)) {
      Run run = new Run().on(path);
      ProofNet proof = sealed.copy();
      Reducer.reduce(proof.net(), rules, run);
      assertEquals(expected, Values.value(proof).orElseThrow());
      assertEquals(flat.counts(), run.counts());
    }
  }

  @Property(tries = 300, seed = "3")
  void safeTermsStayWithinTheirWorkload(@ForAll long seed) {
    RandomTerms terms = new RandomTerms(new Random(seed), RandomTerms.Feature.CONDITIONALS);
    Program program = Program.closed(terms.closedGround(25));
    Run run = new Run();
    Prepared.of(program).reduce(run);
    assertTrue(Family.FLOP.count(run) <= TypeChecker.check(program).workload());
  }

  @Test
  void aPreparedTowerIsCompiledAndReused() {
    Prepared tower =
        Prepared.of(
            Cases.term(
                "!c : !R |- let !twice = !(\\!f : !(R -o R) . !(\\x : R . f (f x))) in let !g = "
                    + "twice (".repeat(16)
                    + "!(\\y : R . c *. y)"
                    + ")".repeat(16)
                    + " in g 3"));
    for (double factor : new double[] {1, -1}) {
      Run run = new Run().on(Run.Path.COMPILED);
      ProofNet result = tower.reduce(new double[] {factor}, run);
      assertEquals(new Value.Real(3), Values.value(result).orElseThrow());
      assertEquals(1 << 16, Family.FLOP.count(run));
      assertTrue(run.peakNodes() < 2000, "the heap follows the live net");
      assertTrue(tower.rules().compiled() != null);
    }
  }

  @Test
  void anObservedRunStaysFlatAndWhole() {
    Prepared prepared =
        Prepared.of(Cases.term(Cases.source(Cases.lines("terms.jsonl", "twice-twice").get(0))));
    Run run =
        new Run()
            .observedBy(
                (net, rule, node, other) -> {
                  Cases.assertWhole(net);
                  assertNotEquals(Role.CLOSURE, Role.of(net, other));
                });
    assertEquals(new Value.Real(81), Values.value(prepared.reduce(run)).orElseThrow());
    assertTrue(prepared.start(new Run()).has(Role.CLOSURE));
  }

  @Test
  void aPrimitiveMayTakeThreeOperands() {
    Primitive fma =
        Primitive.of(
            "fma", 3, x -> x[0] * x[1] + x[2], () -> Collections.nCopies(3, Expression.ZERO));
    Term operands = Parser.parse("(!2, sin !0 + !3, !4)").term();
    Term call =
        Term.apply(
            Term.lambda(
                Pattern.variable("f"), Type.of(fma), Term.apply(Term.variable("f"), operands)),
            new Term.Operation(fma, Source.NOWHERE));
    Run run = new Run().on(Run.Path.COMPILED);
    assertEquals(new Value.Real(10), Cases.reduce(ProofNet.of(Program.closed(call)), run));
    assertEquals(3, Family.FLOP.count(run));
  }

  @Test
  void everyRuleHasAFamily() {
    for (RuleName rule : RuleName.values()) {
      assertTrue(Family.of(rule.text()) != null, rule.text());
    }
  }

  @Test
  void labelsNameVariablesAndTheirTypes() {
    Net net = ProofNet.labelled(Cases.term("!x : !R |- let p = (sin !x, ()) in p")).net();
    Set<String> labels = new HashSet<>();
    for (int port = 0; port < net.portLimit(); port++) {
      if (net.label(port) != null) {
        labels.add(net.label(port));
      }
    }
    assertEquals(Set.of("x : ℝ", "p : !ℝ ⊗ 1"), labels);
  }
}
