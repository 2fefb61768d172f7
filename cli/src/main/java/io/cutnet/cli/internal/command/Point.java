package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.term.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that gives numbers to inputs. */
final class Point {
  @Option(
      names = "--at",
      order = 2,
      paramLabel = "x=1,y=2",
      description = "Numbers for the inputs.")
  List<String> assignments = new ArrayList<>();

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
