package io.cutnet.benchmarks.internal.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.calculus.internal.random.RandomSpecifications;
import io.cutnet.calculus.internal.reference.TreeRewriter;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationPrinter;
import io.cutnet.calculus.internal.trs.SpecificationReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaudeTest {
  private static final int LONGEST = 10_000;
  private static final Specification SMALL =
      SpecificationReader.read(
          new Source(
              "test",
              """
              REC-SPEC Small SORTS Bool CONS true : -> Bool OPNS _p" : Bool Bool -> Bool
              VARS X Y : Bool RULES _p"(Y, X) -> X if X <> Y and-if Y = true
              EVAL _p"(true, true) END-SPEC
              """));

  private static List<String> answer(Specification system, String output) {
    Workload workload = new Workload("test", Path.of("test.rec"), List.of(), system);
    return Maude.answer(workload, new Execution(0, 0, 0, output), List.of());
  }

  @Test
  void writesOneEquationForEachRule() {
    String script = new MaudeModule(SMALL).script(false);
    assertTrue(
        script.contains("ceq f1(X0:S0,X1:S0) = X1:S0 if X1:S0 =/= X0:S0 /\\ X0:S0 = f0 .\n"),
        script);
    assertTrue(script.endsWith("reduce f1(f0,f0) .\nquit\n"), script);
  }

  @Test
  void readsTermsAndGraphs() {
    String output =
        """
        result S0: f1(f0, f0)
        result S0: Begin{Graph Representation}
        [Term has 7 operator symbols while graph has 3 nodes.]
        #0 = f1(#1, #1)
        #1 = f1(#2, #2)
        #2 = f0
        End{Graph Representation}
        Bye.
        """;
    assertEquals(
        List.of("_p\"(true,true)", "_p\"(_p\"(true,true),_p\"(true,true))"), answer(SMALL, output));
  }

  @Test
  void aGraphThatIsNoTermGivesAnotherAnswerAndNoFault() {
    String output = "result S0: Begin{Graph Representation}\n#0 = #7#99999999999f#0\nEnd{";
    assertEquals(List.of("#7#99999999999f"), answer(SMALL, output));
  }

  @Test
  void maudeAgreesWithTheReferenceOnRandomSystems(@TempDir Path folder)
      throws IOException, InterruptedException {
    int compared = 0;
    for (int seed = 0; seed < 40; seed++) {
      Specification system = RandomSpecifications.of(seed);
      List<FirstOrderTerm> terms = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      for (FirstOrderTerm term : system.terms()) {
        String form = normalForm(system, term);
        if (!form.isEmpty() && form.length() <= LONGEST) {
          terms.add(term);
          expected.add(form);
        }
      }
      String script = new MaudeModule(system.withTerms(terms)).script(seed % 2 == 0);
      Path file = Files.writeString(folder.resolve("test.maude"), script);
      assertEquals(expected, answer(system, maude(file)), "seed " + seed);
      compared += terms.size();
    }
    assertTrue(compared > 60, compared + " compared");
  }

  /** The normal form, or nothing if it takes long: Maude shares less, and may take far longer. */
  private static String normalForm(Specification system, FirstOrderTerm term) {
    try {
      return SpecificationPrinter.term(TreeRewriter.normalise(system, term, 60).term(), LONGEST);
    } catch (SourceException limit) {
      return "";
    }
  }

  private static String maude(Path file) throws InterruptedException {
    List<String> command = List.of("maude", "-no-banner", "-no-wrap", file.toString());
    try {
      return Execution.within(60, command, file.getParent()).output();
    } catch (IOException e) {
      return abort("Maude is not installed");
    }
  }
}
