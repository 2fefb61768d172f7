package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.input.Texts;
import io.cutnet.cli.internal.output.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name a command's inputs. */
final class Sources {
  static final String TEXT = "-e";

  @Parameters(
      paramLabel = "FILE",
      description = "A .lll, .lina, .lam, .in or .rec file, or - for standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = TEXT,
      order = 1,
      paramLabel = "TEXT",
      description = "A formula or a text in any other language, in place of a file.")
  List<String> texts = new ArrayList<>();

  @Option(
      names = "--language",
      order = 80,
      paramLabel = "NAME",
      description = "Read the input as lll, lina, lam, in or rec.")
  @Nullable Language language;

  @Mixin Constants constants = new Constants();

  boolean isEmpty() {
    return files.isEmpty() && texts.isEmpty();
  }

  int count() {
    return files.size() + texts.size();
  }

  /** The input at a position; the files come first. */
  Input get(Console console, int index) {
    Input input = read(console, index, constants.values());
    if (!input.constants().isEmpty() && input.language() != Language.IN) {
      console.warn(
          "cutnet: -d is for rule files, and " + input.name() + " is " + input.language().noun());
    }
    return input;
  }

  private Input read(Console console, int index, Map<String, Long> values) {
    if (index < files.size()) {
      return Input.read(console, files.get(index), language, values);
    }
    Source source = new Source(TEXT, texts.get(index - files.size()));
    return language == null
        ? Input.typed(source, values, console)
        : new Input(source, language, values, console);
  }

  Input only(Console console) {
    Job.require(count() == 1, "give one FILE, or -e TEXT");
    return get(console, 0);
  }

  /** Takes each input in turn, and goes on after one that fails. */
  void forEach(Job job, Console console, Consumer<Input> action) {
    Job.require(!isEmpty(), "give a FILE, or -e TEXT");
    for (int i = 0; i < count(); i++) {
      int index = i;
      String name = i < files.size() ? Texts.shown(files.get(i)) : null;
      job.attempt(console, name, () -> action.accept(get(console, index)));
      console.flush();
    }
  }
}
