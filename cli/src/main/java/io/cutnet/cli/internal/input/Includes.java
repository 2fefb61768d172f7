package io.cutnet.cli.internal.input;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.cli.internal.output.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a specification includes: beside its file or, if it has none, in the working folder.
 */
final class Includes implements Function<String, @Nullable Source> {
  private final Console console;
  private final Source main;

  Includes(Console console, Source main) {
    this.console = console;
    this.main = main;
  }

  @Override
  public @Nullable Source apply(String name) {
    boolean inFile = !main.name().equals(Texts.shown(Texts.STANDARD_INPUT));
    Path from = inFile ? console.path(main.name()) : null;
    // A pipe such as /dev/stdin has no folder of its own.
    Path own = from != null && Files.isRegularFile(from) ? from : null;
    String shown = own == null ? name : Path.of(main.name()).resolveSibling(name).toString();
    Path file = console.path(shown);
    try {
      if (!Files.exists(file)) {
        return null;
      }
      return own != null && Files.isSameFile(own, file) ? main : Texts.read(console, shown);
    } catch (IOException e) {
      throw Texts.unreadable(shown, e);
    }
  }
}
