package io.cutnet.cli.internal.command;

import io.cutnet.rules.internal.pipeline.Route;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose transformations. */
final class Steps {
  /** The step from a rewriting system to its interaction rules. */
  static final String RULES = "rules";

  @Option(
      names = "--apply",
      order = 5,
      paramLabel = "STEP",
      split = ",",
      description = {
        "forward, unzip, transpose, simplify, sigma-out, sigma-in, forward-jax, unzip-jax,"
            + " transpose-jax, delta, delta-b, dual or backprop. For transform on a .rec file: rules."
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

  boolean isRules() {
    return given.size() == 1 && given.get(0).strip().equals(RULES);
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (String name : given) {
      Job.require(!name.strip().equals(RULES), "--apply rules stands alone, and is for transform");
      Job.require(
          Route.names().contains(name.strip()), "--apply: " + Words.unknown(name, Route.names()));
      names.add(name.strip());
    }
    return names;
  }
}
