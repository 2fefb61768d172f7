package io.cutnet.cli.internal.command;

import io.cutnet.cli.internal.input.Input;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.OutputFiles;
import io.cutnet.viz.internal.Illustrator;
import io.cutnet.viz.internal.layout.Backend;
import io.cutnet.viz.internal.scene.View;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose what a picture shows. */
final class Pictures {
  @Option(
      names = "--show-nodes",
      order = 50,
      paramLabel = "N",
      converter = Words.Positive.class,
      description = "Fold boxes, then crop, to show at most this many nodes.")
  @Nullable Long nodes;

  @Option(
      names = "--term",
      order = 51,
      paramLabel = "N",
      converter = Words.Positive.class,
      description = "Which term of a .lam or .rec file to draw. Default: 1.")
  long term = 1;

  View view(View otherwise) {
    if (nodes == null) {
      return otherwise;
    }
    Job.require(nodes >= 2, "--show-nodes must be at least 2, to show a redex");
    return View.atMost((int) Math.min(nodes, Integer.MAX_VALUE));
  }

  static Illustrator illustrator(Console console) {
    Failure.stopIfInterrupted();
    return new Illustrator(
        Backend.detect(),
        (done, total) -> console.occasionalProgress().accept(done + " of " + total + " frames"));
  }

  /** The text of a formula given on the command line, or else the name of the file. */
  static String title(Input input) {
    return input.name().equals(Sources.TEXT) ? input.source().text() : input.name();
  }

  static boolean hasExtension(String file, String extension) {
    return OutputFiles.extension(file).equals(extension);
  }

  /** Checks the file that {@code --svg} names, if it is given. */
  static void checkSvg(Console console, @Nullable String file) {
    if (file != null) {
      Job.require(
          !OutputFiles.denies(file, "svg"),
          "--svg writes SVG, so it takes no ." + OutputFiles.extension(file) + " file");
      OutputFiles.check(console, file);
    }
  }
}
