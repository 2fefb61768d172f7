package io.cutnet.cli.internal.command;

import io.cutnet.cli.internal.output.Console;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(cutnet completion)")
final class Completion extends Job {
  @Override
  void run(Console console) {
    console.print(AutoComplete.bash("cutnet", Cutnet.parser(null)));
  }
}
