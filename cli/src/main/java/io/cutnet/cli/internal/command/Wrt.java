package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.source.Lexer;
import io.cutnet.cli.internal.output.Failure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** The option that says which inputs a gradient is taken in. */
final class Wrt {
  @Option(
      names = "--wrt",
      order = 2,
      paramLabel = "x,y",
      description = "The inputs to differentiate in. Default: all.")
  List<String> lists = new ArrayList<>();

  /**
   * The inputs that it names, in its order. Without it they are all but the constant π.
   *
   * @param given the inputs that the user has given values
   */
  List<String> among(List<String> inputs, Set<String> given) {
    List<String> chosen = new ArrayList<>();
    if (lists.isEmpty()) {
      for (String input : inputs) {
        if (given.contains(input) || !Inputs.isPi(input)) {
          chosen.add(input);
        }
      }
      return chosen;
    }
    Set<String> seen = new HashSet<>();
    for (String name : String.join(",", lists).split("[,;\\s]+", -1)) {
      if (name.isEmpty()) {
        continue;
      } else if (!seen.add(name)) {
        throw Failure.input("--wrt names " + Lexer.quote(name) + " twice");
      }
      chosen.add(name);
    }
    if (chosen.isEmpty()) {
      throw Failure.input("--wrt needs the names of inputs, as in --wrt x,y");
    }
    Inputs.requireKnown(inputs, chosen);
    return chosen;
  }
}
