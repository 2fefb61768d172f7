package io.cutnet.cli.internal.command;

import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.calculus.internal.term.Notation;
import io.cutnet.cli.internal.input.Language;
import io.cutnet.cli.internal.output.Console;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Json;
import io.cutnet.cli.internal.points.DecimalMark;
import io.cutnet.rules.internal.pipeline.Via;
import io.cutnet.rules.internal.strategy.Commutation;
import io.cutnet.rules.internal.strategy.Strategy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: it finds the command, parses its options and runs it. */
public final class Cutnet {
  private static final List<String> COMMANDS =
      List.of(
          "check",
          "run",
          "grad",
          "transform",
          "compare",
          "equiv",
          "verify",
          "draw",
          "trace",
          "bench",
          "gradbench",
          "completion");

  private Cutnet() {}

  private static Job command(String name) {
    return switch (name) {
      case "check" -> new Check();
      case "run" -> new Reduce();
      case "grad" -> new Grad();
      case "transform" -> new Transform();
      case "compare" -> new Compare();
      case "equiv" -> new Equiv();
      case "verify" -> new Verify();
      case "draw" -> new Draw();
      case "trace" -> new Follow();
      case "bench" -> new Bench();
      case "gradbench" -> new Serve();
      default -> new Completion();
    };
  }

  /** Runs a command line and gives its exit code. */
  public static int run(Console console, String... arguments) {
    try {
      int code = dispatch(console, arguments);
      console.flush();
      return code;
    } catch (Console.Closed e) {
      if (e.isByReader()) {
        return 0;
      }
      console.warnOnly("cutnet: cannot write the output: " + e.getMessage());
      return Failure.REJECTED;
    }
  }

  private static int dispatch(Console console, String... arguments) {
    String name = arguments.length > 0 && COMMANDS.contains(arguments[0]) ? arguments[0] : null;
    String problem;
    try {
      Job plain = PlainRun.parse(arguments);
      if (plain != null) {
        return plain.execute(console);
      }
      ParseResult parsed = parser(name).parseArgs(Point.gather(console, arguments));
      ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      if (last.isVersionHelpRequested()) {
        String version = Cutnet.class.getPackage().getImplementationVersion();
        console.line("cutnet " + (version == null ? "(not packaged)" : version));
        return 0;
      } else if (last.isUsageHelpRequested() || !parsed.hasSubcommand()) {
        console.print(last.commandSpec().commandLine().getUsageMessage(Help.Ansi.OFF));
        return last.isUsageHelpRequested() ? 0 : Failure.USAGE;
      }
      return ((Job) last.commandSpec().userObject()).execute(console);
    } catch (UnmatchedArgumentException e) {
      problem = unmatched(e);
    } catch (ParameterException | Job.Usage e) {
      problem = String.valueOf(e.getMessage());
    }
    if (List.of(arguments).contains("--json")) {
      Json error = Failure.of(Failure.input(problem)).json();
      console.line(new Json().with("error", error).toString());
    } else {
      console.warn("cutnet: " + problem);
      console.warn("See 'cutnet " + (name == null ? "" : name + " ") + "--help'.");
    }
    return Failure.USAGE;
  }

  private static String unmatched(UnmatchedArgumentException e) {
    String word = e.getUnmatched().get(0).split("=", 2)[0];
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    if (word.startsWith("-")) {
      return "there is no option " + word + Spelling.hint(word, spec.optionsMap().keySet());
    }
    return spec.parent() == null
        ? "there is no command " + word + Spelling.hint(word, COMMANDS)
        : "unexpected argument " + word;
  }

  /** The parser for one command or, for null, all. Each takes milliseconds to set up. */
  static CommandLine parser(@Nullable String only) {
    CommandSpec top = CommandSpec.create().name("cutnet");
    top.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    top.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    top.usageMessage()
        .description(
            "Rewrite linear λ-terms, formulas, interaction rules and rewriting systems as nets.")
        .footer("%nEach command has its own --help, with an example.");
    CommandLine parser = new CommandLine(top);
    for (String name : only == null ? COMMANDS : List.of(only)) {
      CommandLine command = new CommandLine(command(name));
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
      command.getCommandSpec().usageMessage().footerHeading("%nExample:%n");
      parser.addSubcommand(name, command);
    }
    choices(parser, Strategy.class);
    choices(parser, Commutation.class);
    choices(parser, Via.class);
    choices(parser, Language.class);
    choices(parser, Notation.class);
    choices(parser, DecimalMark.class);
    choices(parser, Transform.Medium.class);
    choices(parser, Frames.Only.class);
    // A formula may start with a minus, and a file name with an at sign.
    return parser
        .setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(true)
        .setUsageHelpWidth(Console.WIDTH);
  }

  /** Lets the options of this type take its constants as words, and complete to them. */
  private static <E extends Enum<E>> void choices(CommandLine parser, Class<E> type) {
    parser.registerConverter(type, new Words.Choice<>(type));
    for (CommandLine command : parser.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (OptionSpec option : new ArrayList<>(spec.options())) {
        if (option.type() == type) {
          spec.remove(option);
          spec.addOption(option.toBuilder().completionCandidates(Words.all(type)).build());
        }
      }
    }
  }
}
