package io.cutnet.rules.internal.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.linear.Core;
import io.cutnet.calculus.internal.linear.Formulas;
import io.cutnet.calculus.internal.linear.RandomFormulas;
import io.cutnet.calculus.internal.linear.RandomLinear;
import io.cutnet.calculus.internal.paper.Closing;
import io.cutnet.calculus.internal.paper.Delta;
import io.cutnet.calculus.internal.paper.Signature;
import io.cutnet.calculus.internal.paper.Stage;
import io.cutnet.calculus.internal.paper.Step;
import io.cutnet.calculus.internal.reference.Value;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Alpha;
import io.cutnet.calculus.internal.term.Pattern;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.term.Term;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.engine.internal.net.Net;
import io.cutnet.engine.internal.net.Tone;
import io.cutnet.engine.internal.run.Observer;
import io.cutnet.engine.internal.run.Order;
import io.cutnet.engine.internal.run.Run;
import io.cutnet.engine.internal.step.Stepper;
import io.cutnet.rules.internal.proof.Cases;
import io.cutnet.rules.internal.proof.Dataflow;
import io.cutnet.rules.internal.proof.ProofNet;
import io.cutnet.rules.internal.proof.ProofRules;
import io.cutnet.rules.internal.readback.ReadBack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StageTests {
  private static final List<NetStage> ALL =
      List.of(NetStage.FORWARD, NetStage.UNZIP, NetStage.TRANSPOSE, NetStage.SIMPLIFY);

  private static Program after(Program program, boolean literal, List<NetStage> stages) {
    return Transformed.of(program, stages, literal, new Run()).program();
  }

  /** Checks that two terms with a linear map have one type, and agree at a point along a vector. */
  private static void assertSame(Program expected, Program actual, RandomFormulas random) {
    assertEquals(Signature.of(expected), Signature.of(Parser.parse(Printer.print(actual))));
    double[] point = random.point(expected.context().size());
    double[] vector = random.point((int) Signature.of(expected).domain().workload());
    Cases.assertClose(
        Cases.reduce(ProofNet.of(Closing.along(expected, point, vector)), new Run()),
        Cases.reference(Closing.along(actual, point, vector)));
  }

  private static Program onTree(Step step, Program program) {
    return ((Stage.Lambda) step.apply(Stage.of(program))).program();
  }

  @Test
  void theRunningExampleHasThePapersWorkloads() {
    Program program = Cases.formula("sin(x)*y + cos(x)");
    long[][] workloads = {{18, 18, 17}, {14, 14, 13}};
    for (int i = 0; i < 3; i++) {
      assertEquals(
          workloads[0][i],
          TypeChecker.check(after(program, true, ALL.subList(0, i + 1))).workload());
      assertEquals(
          workloads[1][i],
          TypeChecker.check(after(program, false, ALL.subList(0, i + 1))).workload());
    }
  }

  @Test
  void unzipMovesTheSmallBoxesIntoTheFinalOne() {
    String lets = "!x : !R |- let !v = sin !x in let !w = sin'1 !x in ";
    String small = "let $f = $(\\u : R . w *. u) in ";
    Program program = Cases.term("!x : !R |- let !v = sin !x in !v");
    assertTrue(
        Alpha.equivalent(
            Cases.term(lets + small + "(!v, $(\\u : R . f u))"),
            after(program, true, ALL.subList(0, 1))));
    assertTrue(
        Alpha.equivalent(
            Cases.term(lets + "(!v, $(" + small + "\\u : R . f u))"),
            after(program, true, ALL.subList(0, 2))));
  }

  @Property(tries = 80, seed = "1")
  void netStagesAgreeWithTreeStages(
      @ForAll long seed, @ForAll boolean literal, @ForAll boolean unzip) {
    RandomFormulas random = new RandomFormulas(new Random(seed));
    Program tree = Formulas.translate(Core.of(random.program(5)));
    ProofNet proof = ProofNet.labelled(tree);
    for (NetStage stage : ALL) {
      if (unzip || stage != NetStage.UNZIP) {
        proof = stage.apply(proof, literal, new Run());
        tree = stage == NetStage.SIMPLIFY ? tree : onTree(Step.valueOf(stage.name()), tree);
        assertSame(tree, ReadBack.program(proof), random);
      }
    }
  }

  @Property(tries = 60, seed = "2")
  void unzipAndTransposeTakeTheWholeFragment(@ForAll long seed, @ForAll boolean literal) {
    RandomFormulas random = new RandomFormulas(new Random(seed));
    Program mixed =
        seed % 2 == 0
            ? Delta.linearA(Core.of(new RandomLinear(new Random(seed)).program(5)))
            : onTree(Step.FORWARD, Formulas.translate(Core.of(random.program(3))));
    Program unzipped = after(mixed, literal, List.of(NetStage.UNZIP));
    assertSame(mixed, unzipped, random);
    for (Term term = unzipped.term(); term instanceof Term.Let let; term = let.body()) {
      assertFalse(let.pattern() instanceof Pattern.With, "a linear map is left outside");
    }
    Program transposed = onTree(Step.TRANSPOSE, mixed);
    assertSame(transposed, after(mixed, literal, List.of(NetStage.TRANSPOSE)), random);
    assertSame(transposed, after(mixed, literal, ALL.subList(1, 4)), random);
    assertSame(mixed, after(transposed, literal, List.of(NetStage.TRANSPOSE)), random);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(x)*y + cos(x)",
        "let s = x * x in let p = (s, y) in let (a, b) = p in let (c, d) = p in a * b * d / s",
        "let s = sqrt(x) in s * (if x > y then (if s > 2 then s else y * s) else 1)"
      })
  void theNetIsWholeAtEveryRewriteAndReadsBackAtEveryStage(String formula) {
    List<String> stages = new ArrayList<>();
    Run run =
        new Run()
            .observedBy(
                new Observer() {
                  @Override
                  public void rewriting(Net net, String rule, int node, int other) {
                    Cases.assertWhole(net);
                    assertTrue(net.isLive(node));
                  }

                  @Override
                  public void stage(Net net, String name) {
                    stages.add(name);
                  }
                });
    Program program = Cases.formula(formula);
    double[] point = {3, 2};
    Gradient observed = Gradient.of(program, Pipeline.TUF, false, point, run);
    assertEquals(List.of("forward", "unzip", "transpose", "simplify", "reduce"), stages);
    Run plain = new Run();
    assertArrayEquals(
        Gradient.of(program, Pipeline.TUF, false, point, plain).row(0), observed.row(0));
    assertEquals(plain.counts(), run.counts());
    for (int count = 1; count <= ALL.size(); count++) {
      Program read = after(program, false, ALL.subList(0, count));
      Program closed = count < 3 ? Closing.forward(read, point) : Closing.reverse(read, point);
      assertArrayEquals(
          observed.row(0), Arrays.copyOfRange(Cases.reference(closed).numbers(), 1, 3), 1e-12);
    }
  }

  @Test
  void aReducingGradientReadsBackAtEveryStep() {
    Program program = Cases.formula("let a = x * x in let b = a * a in let c = b * y in c * c + a");
    Derivative derivative = Derivative.of(program, Pipeline.TF, true, new Run());
    ProofNet proof = derivative.pass(0, new double[] {1, 2}, false);
    Value expected = Cases.reduce(proof.copy(), new Run());
    try (Stepper stepper =
        new Stepper(proof.net(), ProofRules.all(), new Run().in(Order.RANDOM), false)) {
      do {
        assertEquals(expected, Cases.reference(ReadBack.program(proof)));
      } while (stepper.step());
    }
  }

  @Test
  void tonesTellTheStagesApart() {
    ProofNet proof = ProofNet.of(Cases.formula("x * sin(x)"));
    Forward.apply(proof, Forward.Form.BOXED, new Run());
    assertEquals(Set.of(Tone.PRIMAL, Tone.TANGENT), tones(proof.net()));
    assertEquals(
        Set.of(Tone.PRIMAL, Tone.TRANSPOSED),
        tones(Transpose.apply(proof, false, new Run()).net()));
  }

  private static Set<Tone> tones(Net net) {
    Set<Tone> tones = new HashSet<>();
    Dataflow.order(net).forEach(node -> tones.add(net.tone(node)));
    return tones;
  }

  @Test
  void mapsInTheContextAreTransposedToo() {
    Program program = Cases.term("$f : $(R & R -o R) |- (!(), $(\\u : R . f <u, u>))");
    Program expected =
        Cases.term("$f : $(R -o R & R) |- (!(), $(\\z : R . let <a, b> = f z in a +. b))");
    assertTrue(Alpha.equivalent(expected, after(program, true, List.of(NetStage.TRANSPOSE))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "FORWARD; x : R |- 2 *. x; is linear",
        "FORWARD; \\!x : !R . !x; a primal value is",
        "FORWARD; !x : !R |- (if !x then sin else cos) !x; a function is left",
        "UNZIP; !x : !R |- sin !x; as forward gives",
        "TRANSPOSE; !x : !R |- sin !x; apply forward first",
        "TRANSPOSE; \\u : R . u *. 2; used as a factor",
        "TRANSPOSE; let !f = !(\\u : R . u) in (f 1, f); applied outside"
      })
  void saysWhatIsOutsideAStage(NetStage stage, String text, String reason) {
    Program program = Cases.term(text);
    SourceException refusal =
        assertThrows(SourceException.class, () -> after(program, true, List.of(stage)));
    assertEquals(SourceException.Kind.INPUT, refusal.kind());
    assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
  }
}
