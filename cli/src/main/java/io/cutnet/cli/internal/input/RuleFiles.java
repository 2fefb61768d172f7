package io.cutnet.cli.internal.input;

import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Table;
import io.cutnet.engine.internal.notation.Program;
import io.cutnet.engine.internal.notation.Source;
import io.cutnet.engine.internal.notation.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds what a {@code use} names: beside the file that has it, or else in the working folder. */
final class RuleFiles implements Source.Loader {
  static final int MOST_WARNINGS = 20;

  private final Console console;

  /** The first name that each file was reached by, so that a circle is seen whatever its path. */
  private final Map<Path, String> names = new HashMap<>();

  private RuleFiles(Console console) {
    this.console = console;
  }

  static Program read(
      Console console,
      io.cutnet.calculus.internal.source.Source main,
      Map<String, Long> constants) {
    return Program.read(new Source(main.name(), main.text()), new RuleFiles(console), constants);
  }

  static void warn(Console console, List<Warning> warnings) {
    for (int i = 0; i < Math.min(warnings.size(), MOST_WARNINGS); i++) {
      console.warn(warnings.get(i).describe());
    }
    countUnshown(console, warnings.size());
  }

  static void countUnshown(Console console, int warnings) {
    if (warnings > MOST_WARNINGS) {
      console.warn("cutnet: and " + Table.counted(warnings - MOST_WARNINGS, "more warning"));
    }
  }

  @Override
  public Source load(String name, Source user) throws IOException {
    try {
      Path from = console.path(user.name());
      Path file = console.path(name);
      String shown = name;
      if (Files.exists(from)) {
        names.putIfAbsent(from.toRealPath(), user.name());
        if (Files.exists(from.resolveSibling(name))) {
          file = from.resolveSibling(name);
          shown = Path.of(user.name()).resolveSibling(name).toString();
        }
      }
      String known = names.putIfAbsent(file.toRealPath(), shown);
      console.reads(file);
      return new Source(known == null ? shown : known, Texts.read(file, shown));
    } catch (IOException e) {
      throw new IOException(Failure.reason(e), e);
    }
  }
}
