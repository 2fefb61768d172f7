package io.cutnet.rules.internal.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.LinearParser;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.Step;
import io.cutnet.calculus.internal.primitive.Primitive;
import io.cutnet.calculus.internal.primitive.Primitives;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.rules.internal.ad.NetStage;
import io.cutnet.rules.internal.pipeline.Formula;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.rules.internal.proof.Operation;
import io.cutnet.rules.internal.proof.ProofNet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerificationTests {
  private static Stage read(String text) {
    return text.contains("!") || text.contains("\\")
        ? Stage.of(Parser.parse(text))
        : Stage.of(LinearParser.parse(new Source("test", text)));
  }

  private static Finding finding(Verification verification, String statement) {
    return verification.findings().stream()
        .filter(finding -> finding.statement().equals(statement))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void everyStatementHoldsOnRandomPrograms() {
    List<Integer> progress = new ArrayList<>();
    Verification verification = Verification.ofRandom(4, 1, progress::add);
    assertEquals(List.of(1, 2, 3, 4), progress);
    assertTrue(verification.passed(), verification.toString());
    verification.findings().forEach(row -> assertTrue(row.checked() > 0, row.toString()));
  }

  @Test
  void theRunningExampleHasThePapersNumbers() {
    Verification verification = Verification.ofFile(read("sin(x)*y + cos(x)"), 0);
    assertEquals(
        new Finding("F: workload", 1, 0, 0, "18", "=", "18", null),
        finding(verification, "F: workload"));
    assertEquals(
        new Finding("T: workload", 1, 0, 0, "19", "≤", "19", null),
        finding(verification, "T: workload"));
    assertTrue(verification.squares().contains(new Square("T U = T", 1, 1, null)));
    assertTrue(verification.squares().stream().anyMatch(square -> square.smallestOpen() != null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "log(x - 3) * (1 - y)^2 @ F: soundness @ 1",
        "sqrt(-1 - x * x) @ F: soundness @ 0",
        "sqrt(-1 - x * x) @ F: workload @ 1",
        "if x < y then sin(x) else x * y @ T on the net: soundness @ 1",
        "x : R; ~a : R |- (x; x *. ~a) @ T-Jax: soundness @ 1",
        "p : R * R |- let (a, b) = p in (a * b, p) @ T: soundness @ 1",
        "p : R * R |- let (a, b) = p in (a * b, p) @ Safe reduction: flops within the workload @ 1",
        "p : R * R |- let (a, b) = p in (a * b, p) @ Default jax: agrees with F @ 1",
        "if x < y then sin(x) else x * y @ Default tuf: agrees with F @ 1",
        "!x : !R |- let f = sin in f !x @ Default tf: agrees with F @ 1",
        "!x : !R |- let !y = sin !x in !y * !x @ Default dual: agrees with F @ 1",
        "(\\x : R . 2 *. x) 3 @ Default tf: agrees with F @ 0",
        "!x : !R |- let !y = sin !x in !y * !x @ F: soundness @ 1",
        "!x : !R |- let f = sin in f !x @ F on the net: soundness @ 1",
        "!x : !R |- (!x, $(\\<a, b> : R & R . x *. a)) @ Skipping unzip @ 1",
        "\\<a, b> : R & R . <a +. b, 2 *. a> @ T: agrees with the dual basis @ 1",
        "$f : $(R -o R) |- (!(), $(\\u : R . f u)) @ T: typing @ 1",
        "$f : $(R -o R) |- (!(), $(\\u : R . f u)) @ T: soundness @ 0",
        "(\\x : R . <x +. x, x>) 2 @ Safe reduction: flops within the workload @ 1",
        "\\!f : !(R -o R) . f (f 1) @ Safe reduction: the net has the tree's value @ 0"
      })
  void aFileIsCheckedForWhatAppliesToIt(String text, String statement, int checked) {
    Verification verification = Verification.ofFile(read(text), 0);
    verification.findings().forEach(row -> assertEquals(0, row.failed(), row.toString()));
    assertEquals(checked, finding(verification, statement).checked());
  }

  /** The transformations, with a fault in the term that one step on trees gives. */
  private static Transformations breaking(Step broken, UnaryOperator<Term> fault) {
    return new Transformations(
        (step, stage) -> {
          Stage next = step.apply(stage);
          return step == broken && next instanceof Stage.Lambda term
              ? Stage.of(term.program().withTerm(everywhere(term.program().term(), fault)))
              : next;
        },
        Transformations.ACTUAL.onNet(),
        Transformations.ACTUAL.pipeline());
  }

  private static Term everywhere(Term term, UnaryOperator<Term> fault) {
    return fault.apply(
        term.withChildren(term.children().stream().map(part -> everywhere(part, fault)).toList()));
  }

  /** The same, where one step on the net leaves each node of one agent with another. */
  private static Transformations breaking(NetStage broken, Operation right, Operation wrong) {
    return new Transformations(
        Transformations.ACTUAL.onTree(),
        (step, proof) -> {
          ProofNet next = Transformations.ACTUAL.onNet().apply(step, proof);
          Net net = next.net();
          for (int node = 0; step == broken && node < net.nodeLimit(); node++) {
            if (net.isLive(node) && net.agent(node) == right.agent()) {
              net.boxes().open(node);
              net.replace(node, wrong.agent());
            }
          }
          return next;
        },
        Transformations.ACTUAL.pipeline());
  }

  /** The formula is large enough to leave something to shrink. */
  private static void assertCaught(Transformations broken, String statement, long smallest) {
    Tally tally = new Tally(broken);
    tally.add(read("let a = x * y in sin(a) + x"), 0, false);
    Verification verification = tally.finish();
    assertFalse(verification.passed());
    Finding failure = finding(verification, statement);
    assertEquals(1, failure.failed());
    assertFalse(failure.left().equals(failure.right()));
    Stage shrunk = read(failure.counterexample());
    assertEquals(smallest, shrunk.workload(), failure.counterexample());
    assertTrue(Verification.ofFile(shrunk, 0).passed());
  }

  @Test
  void catchesAWrongPartialInForward() {
    Primitive right = Primitives.named("sin").derivative(0);
    Primitive wrong = Primitives.named("cos").derivative(0);
    UnaryOperator<Term> fault =
        term ->
            term instanceof Term.Operation f && f.primitive() == right
                ? new Term.Operation(wrong, Source.NOWHERE)
                : term;
    assertCaught(breaking(Step.FORWARD, fault), "F: soundness", 1);
    assertCaught(
        breaking(NetStage.FORWARD, Operation.of(right), Operation.of(wrong)),
        "F on the net: agrees with the tree",
        1);
  }

  @Test
  void catchesAnUnzipThatRepeatsWorkOrChangesIt() {
    UnaryOperator<Term> twice =
        term ->
            term instanceof Term.Let let && let.pattern() instanceof Pattern.Bang
                ? Term.let(Pattern.bang("again"), let.bound(), let)
                : term;
    assertCaught(breaking(Step.UNZIP, twice), "U: workload", 1);
    Operation sine = Operation.of(Primitives.named("sin"));
    assertCaught(
        breaking(NetStage.UNZIP, sine, Operation.of(Primitives.named("cos"))),
        "U on the net: agrees with the tree",
        1);
  }

  @Test
  void catchesATransposeThatLosesAFactorOrASum() {
    UnaryOperator<Term> unscaled =
        term ->
            term instanceof Term.Apply product && product.function() instanceof Term.Scale
                ? Term.apply(Term.SCALE, Term.numeral(1))
                : term;
    assertCaught(breaking(Step.TRANSPOSE, unscaled), "T: soundness", 1);
    assertCaught(
        breaking(NetStage.TRANSPOSE, Operation.SUM, Operation.SCALE),
        "T on the net: agrees with the tree",
        1);
  }

  @Test
  void whatCouldNotBeCheckedDoesNotPass() {
    Verification nowhere = Verification.ofFile(read("sqrt(-1 - x * x)"), 0);
    assertFalse(nowhere.passed() || nowhere.failed());
    assertTrue(finding(nowhere, "F: soundness").isUnchecked());
  }

  @Test
  void aStatementWhosePremiseIsFalseIsNotMissed() {
    Verification unsafe = Verification.ofFile(read("let !f = !(\\x : R . 2 *. x) in f (f 1)"), 0);
    assertTrue(unsafe.passed(), unsafe.toString());
    assertEquals(
        "does not apply: the term is not safe",
        finding(unsafe, "Safe reduction: flops within the workload").left());
  }

  /** The faulty F gives NaN only where x is negative, which is where the first point lies. */
  @Test
  void thePointDoesNotDependOnTheTransformations() {
    Stage sine = read("sin(x)");
    long seed = 0;
    while (new Subject(sine, seed, Transformations.ACTUAL).point()[0] > 0) {
      seed++;
    }
    Operation cosine = Operation.of(Primitives.named("sin").derivative(0));
    Tally tally =
        new Tally(breaking(NetStage.FORWARD, cosine, Operation.of(Primitives.named("sqrt"))));
    tally.add(sine, seed, false);
    Finding failure = finding(tally.finish(), "F on the net: agrees with the tree");
    assertEquals(List.of(1, "NaN"), List.of(failure.failed(), failure.left()));
  }

  @Test
  void catchesAFaultThatOnlyADefaultPipelineHas() {
    Formula other = Formula.read(new Source("test", "cos(x)"));
    Transformations actual = Transformations.ACTUAL;
    Tally tally =
        new Tally(
            new Transformations(
                actual.onTree(),
                actual.onNet(),
                (via, formula) -> actual.pipeline().apply(via, via == Via.TUF ? other : formula)));
    tally.add(read("sin(x)"), 0, false);
    assertEquals(
        List.of("Default tuf: agrees with F"),
        tally.finish().findings().stream()
            .filter(finding -> finding.failed() > 0)
            .map(Finding::statement)
            .toList());
  }

  @Test
  void anIllTypedResultIsAFailureAndNotAnError() {
    UnaryOperator<Term> fault = term -> term instanceof Term.Scale ? Term.SUM : term;
    Verification verification =
        Verification.ofRandom(1, 3, done -> {}, breaking(Step.TRANSPOSE, fault));
    assertTrue(finding(verification, "T: typing").left().contains("type error"));
  }
}
