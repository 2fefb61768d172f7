package io.cutnet.benchmarks.internal.programs;

import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** How to start Inpla in each of its modes, and how to read what it prints. */
final class Inpla {
  /** The peer that is Inpla's build with threads, which is slower on one than the plain build. */
  static final String THREADED = "inpla-threads";

  /** Inpla ends so at the end of a file without {@code exit}, and also after an error. */
  private static final int END_OF_FILE = 255;

  private static final double SECONDS_FOR_HELP = 10;
  private static final String CUT_LIST = "...]";

  private static final Pattern CHATTER =
      Pattern.compile(
          "Inpla \\d.*|\\(\\d+ interactions.*|\\d+: ?Warning: .*|`.*' has been already bound .*");
  private static final Pattern ERROR = Pattern.compile("(?i)(\\d+:)* ?(\\w+ )?error[:,].*");

  private Inpla() {}

  /** A contender for each thread count that one of the given builds can do. */
  static List<Contender> contenders(Workload workload, Settings settings, Path scratch)
      throws InterruptedException {
    String threaded = settings.peers().get(THREADED);
    String plain = settings.peers().getOrDefault(Measurement.INPLA, threaded);
    if (plain == null || !Workload.isRuleFile(workload.file())) {
      return List.of();
    }
    boolean plainHasThreads = plain.equals(threaded) || takesThreads(plain, scratch);
    List<Contender> contenders = new ArrayList<>();
    for (int threads : settings.threads()) {
      String program = threads == 1 || threaded == null ? plain : threaded;
      if (plainHasThreads || !program.equals(plain)) {
        contenders.add(
            contender(List.of(program, "-t", Integer.toString(threads)), threads, workload));
      } else if (threads == 1) {
        contenders.add(contender(List.of(program), threads, workload));
      }
    }
    return contenders;
  }

  private static boolean takesThreads(String program, Path scratch) throws InterruptedException {
    try {
      return Execution.within(SECONDS_FOR_HELP, List.of(program, "-h"), scratch)
          .output()
          .contains(" -t ");
    } catch (IOException reportedWhenItIsRaced) {
      return false;
    }
  }

  private static Contender contender(List<String> start, int threads, Workload workload) {
    List<Path> files = new ArrayList<>();
    workload.reuseVariant().ifPresent(files::add);
    files.add(workload.file());
    List<Mode> modes = new ArrayList<>();
    for (boolean tailCalls : List.of(true, false)) {
      for (Path file : files) {
        List<String> command = new ArrayList<>(start);
        if (tailCalls) {
          command.add("-foptimise-tail-calls");
        }
        command.addAll(workload.options());
        command.addAll(List.of("-f", file.toString()));
        String name = file.equals(workload.file()) ? "plain" : "reuse";
        modes.add(new Mode(tailCalls ? name + ", tail calls" : name, command));
      }
    }
    return new Contender(Measurement.INPLA, threads, modes);
  }

  /** Why a run failed, if it did. The exit code alone does not tell: a syntax error gives 0. */
  static Optional<String> failure(Execution run) {
    Optional<String> error = run.output().lines().filter(ERROR.asMatchPredicate()).findFirst();
    return error.isPresent() || run.exitCode() == 0 || run.exitCode() == END_OF_FILE
        ? error.map(line -> "says \"" + line + "\"")
        : Optional.of(run.ending());
  }

  /** The lines that the program itself printed. */
  static List<String> answer(Execution run) {
    return filled(run.output()).stream().filter(CHATTER.asMatchPredicate().negate()).toList();
  }

  /** Whether Inpla's lines are Cutnet's, but for the ends of long lists. */
  static boolean agrees(List<String> theirs, List<String> answer) {
    List<String> ours = filled(String.join("\n", answer));
    boolean agrees = theirs.size() == ours.size();
    for (int i = 0; agrees && i < ours.size(); i++) {
      agrees = isShortFor(theirs.get(i), ours.get(i));
    }
    return agrees;
  }

  private static List<String> filled(String text) {
    return text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
  }

  private static boolean isShortFor(String cut, String whole) {
    int at = 0;
    for (int i = 0; i < cut.length(); i++, at++) {
      if (cut.startsWith(CUT_LIST, i)) {
        i += CUT_LIST.length() - 1;
        at = endOfList(whole, at);
      }
      if (at == whole.length() || whole.charAt(at) != cut.charAt(i)) {
        return false;
      }
    }
    return at == whole.length();
  }

  private static int endOfList(String text, int from) {
    int at = from;
    for (int depth = 0; at < text.length() && (depth > 0 || text.charAt(at) != ']'); at++) {
      depth += text.charAt(at) == '[' ? 1 : text.charAt(at) == ']' ? -1 : 0;
    }
    return at;
  }
}
