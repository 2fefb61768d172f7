package io.cutnet.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.cutnet.benchmarks.internal.programs.StandardProgram;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StandardProgramsTest {
  private static final Map<String, StandardProgram> PROGRAMS =
      StandardProgram.ALL.stream()
          .collect(Collectors.toMap(StandardProgram::name, program -> program));

  static Stream<Arguments> answers() {
    return Stream.of(
        arguments("fibonacci", 20, 6765),
        arguments("ackermann", 4, 125),
        arguments("queens", 8, 92),
        arguments("bubble-sort", 60, Answers.sorted(60)),
        arguments("insertion-sort", 60, Answers.sorted(60)),
        arguments("quick-sort", 5_000, Answers.sorted(5_000)),
        arguments("merge-sort", 501, Answers.sorted(501)),
        // So long that its cells are moved into the order of memory.
        arguments("merge-sort", 100_000, Answers.sorted(100_000)),
        arguments("takeuchi", 18, Answers.takeuchi(18, 12, 6)),
        arguments("collatz", 1_000, "(871,178)"),
        arguments("unary", 20, 210 * 210),
        arguments("binary", 90, 2_880_067_194_370_816_120L % Answers.PRIME),
        arguments("lists", 12, Answers.lists(12)),
        arguments("search-tree", 10_000, Answers.searchTree(10_000)),
        arguments("skew-heap", 3_000, Answers.sorted(3_000)),
        arguments("trie", 5_000, Answers.equalPairs(5_000)),
        arguments("closures", 9, Answers.closures(9)),
        arguments("function-values", 50_000, 50_000),
        arguments("copy-erase", 5, Answers.rotatedLeaves(5)),
        arguments("wildcards", 20, Answers.words(20)),
        arguments("combinators", 1, "Done"),
        arguments("fans", 1, "Done"),
        arguments("church", 4, 128 + 2187 + 16_384 + 128),
        arguments("sk", 3, 3 * 729),
        arguments("lambda", 2, 2 * 610),
        arguments("interpreter", 300, Answers.machine(300)),
        arguments("sieve", 10_000, "(1229,9973)"),
        arguments("hamming", 3, Answers.hamming(3)),
        arguments("derivative", 3, Answers.derivative(3)));
  }

  @ParameterizedTest
  @MethodSource("answers")
  void givesTheKnownAnswerSteppedAndCompiled(String name, long size, Object answer) {
    Source source = new Source(name, PROGRAMS.get(name).rules(0));
    Program program = Program.read(source, (used, user) -> user, Map.of("SIZE", size));
    Run stepped = new Run().on(Run.Path.STEPPER);
    for (Run run : List.of(stepped, new Run(), new Run().on(Run.Path.COMPILED).withThreads(2))) {
      List<String> lines = new ArrayList<>();
      new Session(program, run, Session.Strategy.ALL, lines::add).run();
      assertEquals(List.of(answer.toString()), lines);
      assertEquals(stepped.counts(), run.counts());
      assertEquals(run == stepped ? run.rewrites() : 0, run.uncompiled());
    }
    assertEquals(List.of(), program.warnings());
  }

  @Test
  void everyProgramHasAnAnswer() {
    assertEquals(PROGRAMS.keySet(), answers().map(row -> row.get()[0]).collect(Collectors.toSet()));
  }
}
