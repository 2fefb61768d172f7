package io.cutnet.calculus.internal.trs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.random.RandomSpecifications;
import io.cutnet.calculus.internal.reference.TreeRewriter;
import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageTest {
  private static final String HEAD =
      """
      REC-SPEC T SORTS N B C
      CONS z : -> N  s : N -> N  t f : -> B  red green blue : -> C
      OPNS odd : N -> B  hue : N -> C
      VARS X Y : N
      RULES odd(X) -> t  hue(X) -> red
      OPNS
      """;

  private static List<String> warnings(String text) {
    return Coverage.warnings(SpecificationReader.read(new Source("t", text), name -> null)).stream()
        .map(SpecificationWarning::message)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          g(z,Y) -> z  g(s(X),Y) -> z |
          g(z,Y) -> z  g(s(X),z) -> z | no rule covers g(s(z),s(z))
          g(z,Y) -> z  g(s(z),Y) -> z | no rule covers g(s(s(z)),z)
          g(X,Y) -> z if odd(X) = t  g(Y,X) -> z if f = odd(Y) |
          g(X,Y) -> z if X = Y  g(X,Y) -> z if Y <> X |
          g(X,X) -> z  g(X,Y) -> z if X <> Y |
          g(z,z) -> z  g(X,Y) -> z if X = z  g(X,Y) -> z |
          g(X,Y) -> z if X = z  g(s(X),Y) -> z |
          g(X,Y) -> z if odd(X) = t  g(z,Y) -> z  g(s(X),Y) -> z if odd(s(X)) = f |
          g(X,Y) -> z if odd(X) = t  g(X,Y) -> z if odd(Y) = f | g(_,_) is covered only under conditions, which may all fail
          g(X,Y) -> z if hue(X) = red  g(X,Y) -> z if hue(X) = blue | g(_,_) is covered only under conditions, which may all fail
          g(z,Y) -> z  g(s(X),X) -> z | g(s(_),_) is covered only under conditions, which may all fail
          g(z,Y) -> z if odd(Y) = t | no rule covers g(s(z),z)
          s(s(X)) -> X  g(z,Y) -> z  g(s(z),Y) -> z |
          g(X,Y) -> z  g(z,z) -> z | the rule g#2 can never apply: earlier rules take all its cases
          g(z,Y) -> z  g(s(X),Y) -> z  g(X,Y) -> z | the rule g#3 can never apply: earlier rules take all its cases
          g(X,X) -> z  g(z,z) -> z  g(X,Y) -> z | the rule g#2 can never apply: earlier rules take all its cases
          g(X,Y) -> z if odd(X) = t  g(X,Y) -> z if odd(X) = f  g(X,Y) -> z | the rule g#3 can never apply: earlier rules take all its cases
          g(X,Y) -> z if s(X) = z  g(X,Y) -> z | the rule g#1 can never apply: its conditions cannot hold
          g(g(X,Y),z) -> z  g(X,Y) -> z | the rule g#1 can never apply: arguments are reduced first, and 'g' never stays
          g(z,Y) -> z  g(s(X),Y) -> z  g(X,Y) -> z OPNS p : N -> N RULES p(s(X)) -> X | no rule covers p(z)
          g(X,Y) -> z OPNS p : -> N | the operation 'p' has no rules
          """)
  void warnsOfJustWhatIsAmiss(String rules, String expected) {
    assertEquals(
        expected == null ? List.of() : List.of(expected),
        warnings(HEAD + "g : N N -> N RULES " + rules + " END-SPEC"));
  }

  @Test
  void givesUpOnRulesThatEncodeSatisfiability() {
    int width = 120;
    StringBuilder text = new StringBuilder(HEAD + "g :" + " B".repeat(width) + " -> N VARS ");
    List<String> variables = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      variables.add("V" + i);
    }
    text.append(String.join(" ", variables)).append(" : B RULES ");
    Random random = new Random(1);
    for (int clause = 0; clause < 5 * width; clause++) {
      List<String> patterns = new ArrayList<>(variables);
      for (int i = 0; i < 3; i++) {
        patterns.set(random.nextInt(width), random.nextBoolean() ? "t" : "f");
      }
      text.append("g(").append(String.join(",", patterns)).append(") -> z\n");
    }
    assertEquals(
        List.of("the rules of 'g' have too many cases to check"), warnings(text + "END-SPEC"));
  }

  @Test
  void needsNoStackForDeepPatterns() {
    String deep = "s(".repeat(9_000) + "X" + ")".repeat(9_000);
    assertEquals(
        List.of("no rule covers g(z)"),
        warnings(HEAD + "g : N -> N RULES g(" + deep + ") -> z END-SPEC"));
  }

  @Test
  void agreesWithTheRewriterOnRandomSystems() {
    int stuck = 0;
    int dead = 0;
    for (int seed = 0; seed < 150; seed++) {
      Specification system = RandomSpecifications.of(seed);
      List<Set<String>> applied = new ArrayList<>();
      for (FirstOrderTerm term : system.terms()) {
        applied.add(rulesApplied(system, term));
      }
      boolean freeConstructors =
          system.rules().stream().noneMatch(rule -> rule.left().symbol().declaredAsConstructor());
      for (String warning : warnings(SpecificationPrinter.specification(system))) {
        String[] words = warning.split(" ", -1);
        if (warning.startsWith("no rule covers") && freeConstructors) {
          FirstOrderTerm example = SpecificationReader.term(system, new Source("e", words[3]));
          assertEquals(words[3], TreeRewriter.normalise(system, example, 5000).term().toString());
          stuck++;
        } else if (warning.contains("can never apply")) {
          assertFalse(
              applied.stream().anyMatch(names -> names.contains(words[2])), seed + ": " + warning);
          dead++;
        }
      }
    }
    assertTrue(stuck > 20 && dead > 20, stuck + " stuck, " + dead + " dead");
  }

  private static Set<String> rulesApplied(Specification system, FirstOrderTerm term) {
    try {
      return TreeRewriter.normalise(system, term, 5000).stepsByRule().keySet();
    } catch (SourceException endless) {
      return Set.of();
    }
  }
}
