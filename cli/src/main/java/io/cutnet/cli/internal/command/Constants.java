package io.cutnet.cli.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that defines the constants of rule files. */
final class Constants {
  @Option(
      names = "-d",
      order = 79,
      paramLabel = "NAME=VALUE",
      description = "Define a constant of a rule file, in place of its own const. Repeatable.")
  List<String> definitions = new ArrayList<>();

  /** The values by name, in the order given. */
  Map<String, Long> values() {
    Map<String, Long> values = new LinkedHashMap<>();
    for (String definition : definitions) {
      String[] sides = definition.split("=", 2);
      String option = "-d " + definition + ": ";
      Job.require(sides.length == 2, option + "write NAME=VALUE, as in -d N=10");
      String name = sides[0].strip();
      Job.require(
          name.matches("\\p{Lu}[\\p{L}\\p{N}\\p{Mn}_'.′]*"),
          option + "the name of a constant is an identifier that starts with a capital");
      long value;
      try {
        value = Long.parseLong(sides[1].strip());
      } catch (NumberFormatException e) {
        throw new Job.Usage(option + "the value must be a whole number of up to 64 bits");
      }
      Long old = values.putIfAbsent(name, value);
      Job.require(old == null || old == value, option + name + " is already " + old);
    }
    return values;
  }
}
