package io.cutnet.calculus.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.term.Notation;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
  private static int size(LinearProgram program) {
    return program.primals().size()
        + program.body().<Integer>fold((node, parts) -> parts.stream().reduce(1, Integer::sum));
  }

  @Property(tries = 10, seed = "2")
  void candidatesAreSmaller(@ForAll long seed) {
    LinearProgram program = new RandomLinear(new Random(seed)).program(4);
    assertTrue(Shrinker.candidates(program).allMatch(other -> size(other) < size(program)));
  }

  @Test
  void keepsOnlyWhatFails() {
    LinearProgram program =
        LinearParser.parse(
            new Source("test", "let (a, b) = (x * y, cos(x)) in let c = tanh(a + b) in c * c - y"));
    LinearProgram small =
        Shrinker.minimise(program, p -> LinearPrinter.print(p, Notation.ASCII).contains("tanh"));
    assertEquals("x : R |-\ntanh(x)", LinearPrinter.print(small, Notation.ASCII));
  }

  @Property(tries = 20, seed = "3")
  void aSeedFixesTheProgram(@ForAll long seed) {
    assertEquals(
        LinearPrinter.print(new RandomLinear(new Random(seed)).program(8), Notation.ASCII),
        LinearPrinter.print(new RandomLinear(new Random(seed)).program(8), Notation.ASCII));
  }
}
