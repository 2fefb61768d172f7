package io.cutnet.calculus.internal.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.syntax.Parser;
import io.cutnet.calculus.internal.syntax.Printer;
import io.cutnet.calculus.internal.term.Alpha;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.calculus.internal.typing.TypeChecker;
import io.cutnet.calculus.internal.typing.Typing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cases whose answers come from an independent checker and evaluator. */
class ConformanceTests {
  static List<String> cases() throws IOException {
    try (InputStream in = ConformanceTests.class.getResourceAsStream("/terms.jsonl")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void agreesWithKnownAnswers(String line) {
    String name = field(line, "\"name\": \"([^\"]*)");
    String text = field(line, "\"source\": \"([^\"]*)").replace("\\n", "\n").replace("\\\\", "\\");
    Program program = Parser.parse(text);
    assertTrue(Alpha.equivalent(program, Parser.parse(Printer.print(program))), name);
    if (line.contains("\"wellTyped\": false")) {
      assertEquals(
          SourceException.Kind.TYPE,
          assertThrows(SourceException.class, () -> TypeChecker.check(program), name).kind());
      return;
    }
    Typing typing = TypeChecker.check(program);
    assertEquals(field(line, "\"workload\": (\\d+)"), Long.toString(typing.workload()), name);
    assertEquals(field(line, "\"safe\": (true|false)"), Boolean.toString(typing.safe()), name);
    if (!line.contains("\"value\"")) {
      return;
    }
    String json = field(line, "\"value\": (.*), \"flops\"");
    Value expected =
        Value.of(Parser.parse(json.replace('[', '(').replace(']', ')')).term()).orElseThrow();
    for (Reducer.Strategy strategy : Reducer.Strategy.values()) {
      Reducer.Outcome outcome = Reducer.reduce(program.term(), strategy);
      String key = strategy.name().toLowerCase(Locale.ROOT);
      assertTrue(expected.isCloseTo(outcome.value().orElseThrow(), 1e-11), name + " under " + key);
      if (strategy != Reducer.Strategy.FULL) {
        assertEquals(
            field(line, "\"" + key + "\": (\\d+)"),
            Long.toString(outcome.flops()),
            name + " under " + key);
      }
    }
  }

  private static String field(String line, String regex) {
    Matcher matcher = java.util.regex.Pattern.compile(regex).matcher(line);
    assertTrue(matcher.find(), regex);
    return matcher.group(1);
  }
}
