package io.cutnet.cli.internal.command;

import io.cutnet.rules.internal.pipeline.Route;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose transformations. */
final class Steps {
  @Option(
      names = "--apply",
      order = 5,
      paramLabel = "STEP",
      split = ",",
      description = {
        "forward, unzip, transpose, simplify, sigma-out, sigma-in, forward-jax, unzip-jax,"
            + " transpose-jax, delta, delta-b, dual or backprop."
      })
  List<String> given = new ArrayList<>();

  @Option(
      names = "--literal",
      order = 6,
      description = "Keep to the paper's rules: zeros are numerals and each partial is a flop.")
  boolean literal;

  boolean isGiven() {
    return !given.isEmpty();
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (String name : given) {
      Job.require(
          Route.names().contains(name.strip()), "--apply: " + Words.unknown(name, Route.names()));
      names.add(name.strip());
    }
    return names;
  }
}
