package io.cutnet.cli.internal.command;

import io.cutnet.benchmarks.internal.gradbench.GradBench;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "gradbench",
    description = "Speak the GradBench protocol on standard input and output.",
    footer = "  gradbench run --eval '...' --tool 'cutnet gradbench'")
final class Serve extends Job {
  @Override
  void run(Console console) {
    try {
      GradBench.serve(console.in(), console.bytes());
    } catch (IOException e) {
      throw Failure.input("the conversation broke off: " + e.getMessage());
    }
  }
}
