package io.cutnet.calculus.internal.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomSpecifications;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.trs.FirstOrderTerm;
import io.cutnet.calculus.internal.trs.Specification;
import io.cutnet.calculus.internal.trs.SpecificationReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeRewriterTest {
  private static TreeRewriter.Rewritten rewrite(String rules, String term) {
    Specification read =
        SpecificationReader.read(
            new Source(
                "test",
                "REC-SPEC T SORTS N CONS z : -> N s : N -> N p : N N -> N"
                    + " OPNS id g h : N -> N f : N N -> N VARS X Y : N RULES id(X) -> X "
                    + (rules + " EVAL " + term + " END-SPEC")));
    return TreeRewriter.normalise(read, read.terms().get(0), 100_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          f(z,Y) -> Y f(s(X),Y) -> s(f(X,Y)) | f(s(s(z)),s(z)) | s(s(s(z))) {f#1=1, f#2=2}
          g(X) -> z g(z) -> s(z) | g(id(z)) | z {id#1=1, g#1=1}
          g(h(X)) -> X | p(g(h(z)),g(z)) | p(z,g(z)) {g#1=1}
          s(s(X)) -> X | s(s(s(z))) | s(z) {s#1=1}
          f(X,X) -> z if id(X) = X | p(f(z,s(z)),f(s(z),s(z))) | p(f(z,s(z)),z) {id#1=1, f#1=1}
          g(X) -> z if X <> z and-if id(X) = X | g(z) | g(z) {}
          g(X) -> p(id(X),id(X)) | p(g(z),g(z)) | p(p(z,z),p(z,z)) {id#1=2, g#1=2}
          g(X) -> z if id(X) <> z g(Y) -> id(Y) if id(Y) = z | g(z) | z {id#1=1, g#2=1}
          f(X,Y) -> z if id(X) <> z f(Y,X) -> id(X) | f(z,z) | z {id#1=2, f#2=1}
          g(X) -> z if id(X) = z g(s(X)) -> id(s(X)) | g(s(z)) | s(z) {id#1=2, g#2=1}
          """)
  void givesKnownFormsAndCounts(String rules, String term, String expected) {
    TreeRewriter.Rewritten result = rewrite(rules, term);
    assertEquals(expected, result.term() + " " + result.stepsByRule());
    assertEquals(result.stepsByRule().values().stream().mapToLong(n -> n).sum(), result.steps());
  }

  @Test
  void stopsLoopsEvenIfTheyTakeNoStep() {
    assertThrows(SourceException.class, () -> rewrite("g(X) -> g(s(X))", "g(z)"));
    assertThrows(SourceException.class, () -> rewrite("g(X) -> z if g(X) = z", "g(z)"));
  }

  @Test
  void needsNoStackForDeepTerms() {
    String deep = "s(".repeat(50_000) + "z" + ")".repeat(50_000);
    assertEquals(
        deep, rewrite("g(s(X)) -> s(g(X)) g(z) -> z", "g(" + deep + ")").term().toString());
  }

  @Test
  void randomSystemsMostlyEndAndOftenTakeManySteps() {
    int endless = 0;
    int lengthy = 0;
    for (int seed = 0; seed < 100; seed++) {
      Specification system = RandomSpecifications.of(seed);
      for (FirstOrderTerm term : system.terms()) {
        try {
          lengthy += TreeRewriter.normalise(system, term, 5000).steps() >= 10 ? 1 : 0;
        } catch (SourceException limit) {
          endless++;
        }
      }
    }
    assertTrue(endless < 45 && lengthy > 150, endless + " endless, " + lengthy + " long");
  }
}
