package io.cutnet.cli.internal.command;

import io.cutnet.benchmarks.internal.Catalogue;
import io.cutnet.cli.internal.Released;
import io.cutnet.rules.internal.pipeline.Route;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Every released command, option, option value and benchmark name is still there. */
class ReleasedWordsTest {
  @Test
  void noWordHasGone() throws IOException {
    SortedSet<String> words = new TreeSet<>();
    collect(Cutnet.parser(null), words);
    Catalogue.names().forEach(name -> words.add("cutnet bench " + name));
    Released.assertKept("words.txt", words);
  }

  private static void collect(CommandLine parser, Set<String> words) {
    String command = parser.getCommandSpec().qualifiedName();
    words.add(command);
    if (!parser.getCommandSpec().positionalParameters().isEmpty()) {
      words.add(command + " ARGUMENT");
    }
    for (OptionSpec option : parser.getCommandSpec().options()) {
      for (String name : option.names()) {
        String prefix = command + " " + name;
        words.add(option.arity().max() == 0 ? prefix : prefix + " VALUE");
        values(option).forEach(value -> words.add(prefix + " " + value));
      }
    }
    parser.getSubcommands().values().forEach(subcommand -> collect(subcommand, words));
  }

  private static Iterable<String> values(OptionSpec option) {
    return switch (option.longestName()) {
      case "--apply" -> Route.names();
      case "--peer" -> Catalogue.peers();
      default -> Objects.requireNonNullElse(option.completionCandidates(), List.of());
    };
  }
}
