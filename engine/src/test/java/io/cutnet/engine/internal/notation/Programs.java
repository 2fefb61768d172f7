package io.cutnet.engine.internal.notation;

import io.cutnet.engine.internal.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs texts as rule files. */
final class Programs {
  private Programs() {}

  static Program read(String text) {
    return read(text, Map.of());
  }

  static Program read(String text, Map<String, String> files) {
    return Program.read(
        new Source("main.in", text),
        (name, user) -> {
          if (!files.containsKey(name)) {
            throw new IOException("no such file");
          }
          return new Source(name, files.get(name));
        });
  }

  static String output(String text) {
    return output(read(text), new Run(), Session.Strategy.ALL);
  }

  static String output(Program program, Run run, Session.Strategy strategy) {
    List<String> lines = new ArrayList<>();
    new Session(program, run, strategy, lines::add).run();
    return String.join("\n", lines);
  }
}
