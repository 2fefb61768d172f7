package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.calculus.internal.term.Program;
import io.cutnet.cli.internal.output.Console;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that gives numbers to inputs. */
final class Point {
  private static final String OPTION = "--at";

  @Option(
      names = OPTION,
      order = 2,
      paramLabel = "x=1,y=2",
      description = "Numbers for the inputs.")
  List<String> assignments = new ArrayList<>();

  /**
   * The arguments, with {@code --at x=1 y=2} made {@code --at x=1 --at y=2}. The option cannot
   * simply take many values, since a file may follow it.
   */
  static String[] gather(Console console, String[] arguments) {
    List<String> gathered = new ArrayList<>();
    boolean afterValue = false;
    for (int i = 0; i < arguments.length; i++) {
      String word = arguments[i];
      boolean stray = afterValue && isAssignment(console, word);
      if (stray) {
        gathered.add(OPTION);
      }
      gathered.add(word);
      afterValue =
          stray || word.startsWith(OPTION + "=") || (i > 0 && arguments[i - 1].equals(OPTION));
    }
    return gathered.toArray(new String[0]);
  }

  private static boolean isAssignment(Console console, String word) {
    return word.indexOf('=') > 0
        && (Lexer.startsName(word.codePointAt(0)) || word.startsWith("λ"))
        && !new File(console.path(".").toFile(), word).exists();
  }

  boolean isGiven() {
    return !assignments.isEmpty();
  }

  Map<String, Double> values() {
    return isGiven() ? Inputs.parse(String.join(",", assignments)) : Map.of();
  }

  /** A number for each input, in order. */
  double[] of(Program program) {
    return Inputs.point(program, values());
  }

  /** The program with its inputs bound if the option is given, and as it is otherwise. */
  Program bindAny(Program program) {
    return isGiven() ? Inputs.bind(program, values()) : program;
  }
}
