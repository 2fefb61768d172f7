package io.cutnet.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Session;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.run.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardProgramsTest {
  @ParameterizedTest
  @CsvSource({
    "fibonacci, 20, 6765",
    "ackermann, 4, 125",
    "queens, 6, 4",
    "bubble-sort, 60, 60",
    "insertion-sort, 60, 60",
    "quick-sort, 500, 500",
    "merge-sort, 500, 500",
    // So long that its cells are moved into the order of memory.
    "merge-sort, 100000, 100000"
  })
  void bothVersionsGiveTheKnownAnswer(String name, long size, String answer) throws IOException {
    for (String file : List.of(name + ".in", name + "-reuse.in")) {
      try (InputStream in = getClass().getResourceAsStream("programs/" + file)) {
        Source source = new Source(file, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        Program program = Program.read(source, (used, user) -> user, Map.of("SIZE", size));
        List<String> lines = new ArrayList<>();
        new Session(program, new Run(), Session.Strategy.ALL, lines::add).run();
        assertEquals(List.of(answer), lines, file);
      }
    }
  }
}
