package io.cutnet.benchmarks.internal.programs;

import io.cutnet.benchmarks.internal.Execution;
import io.cutnet.benchmarks.internal.Measurement;
import io.cutnet.benchmarks.internal.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** How to start Maude on a workload, and how to read what it prints. */
final class Maude {
  /** Printing an answer of this many characters takes long enough to try it as a graph. */
  private static final int LONG_ANSWER = 1_000_000;

  /** Maude recurses on the depth of a term. */
  private static final List<String> WITH_LARGEST_STACK =
      List.of("sh", "-c", "ulimit -s \"$(ulimit -H -s)\"; exec \"$0\" \"$@\"");

  /** What a shell ends with if it cannot run a program, or cannot find it. */
  private static final List<Integer> NOT_STARTED = List.of(126, 127);

  private static final String GRAPH = "Begin{Graph Representation}";
  private static final Pattern RESULT = Pattern.compile("(?m)^result [^:]*+: (.*+)");

  private Maude() {}

  /** Maude, if it is a peer and has a form of the workload, whose answer is given. */
  static Optional<Contender> contender(
      Workload workload, Settings settings, List<String> answer, Path scratch) throws IOException {
    String program = settings.peers().get(Measurement.MAUDE);
    if (program == null) {
      return Optional.empty();
    }
    List<Mode> modes = new ArrayList<>();
    workload.maudeModule().ifPresent(file -> modes.add(mode("", program, file)));
    if (workload.system() != null) {
      MaudeModule module = new MaudeModule(workload.system());
      boolean isLong = answer.stream().mapToLong(String::length).sum() >= LONG_ANSWER;
      if (isLong) {
        Path file = Files.writeString(scratch.resolve("graph.maude"), module.script(true));
        modes.add(mode("prints graphs", program, file));
      }
      Path file = Files.writeString(scratch.resolve("term.maude"), module.script(false));
      modes.add(mode(isLong ? "prints terms" : "", program, file));
    }
    return modes.isEmpty()
        ? Optional.empty()
        : Optional.of(new Contender(Measurement.MAUDE, 1, modes));
  }

  private static Mode mode(String name, String program, Path file) {
    List<String> command =
        new ArrayList<>(File.separatorChar == '/' ? WITH_LARGEST_STACK : List.of());
    command.addAll(List.of(program, "-no-banner", "-no-wrap", file.toString()));
    return new Mode(name, command);
  }

  /** Why a run failed, if it did. */
  static Optional<String> failure(Execution run) {
    if (NOT_STARTED.contains(run.exitCode())) {
      return Optional.of("could not be started: " + run.output().strip());
    }
    return run.exitCode() == 0 ? Optional.empty() : Optional.of(run.ending());
  }

  /**
   * The results, as Cutnet would print them.
   *
   * @param expected bounds the text that a graph is unfolded to
   */
  static List<String> answer(Workload workload, Execution run, List<String> expected) {
    List<MatchResult> results = RESULT.matcher(run.output()).results().toList();
    if (workload.system() == null) {
      return results.stream().map(result -> result.group(1).strip()).toList();
    }
    MaudeModule module = new MaudeModule(workload.system());
    int most = expected.stream().mapToInt(String::length).max().orElse(0);
    List<String> answer = new ArrayList<>();
    for (MatchResult result : results) {
      String first = result.group(1);
      List<String> nodes = first.equals(GRAPH) ? nodes(run.output(), result.end()) : List.of(first);
      answer.add(unfolded(nodes, module, Math.max(most, LONG_ANSWER)));
    }
    return answer;
  }

  /** The right sides of the lines {@code #0 = f(#1, #1)} of the graph at an offset. */
  private static List<String> nodes(String output, int from) {
    int end = output.indexOf("End{", from);
    return output
        .substring(from, end < 0 ? from : end)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.substring(line.indexOf('=') + 1))
        .toList();
  }

  /** The first node in the user's names and without spaces, each {@code #N} replaced by node N. */
  private static String unfolded(List<String> nodes, MaudeModule module, int most) {
    StringBuilder text = new StringBuilder();
    // Each entry is a node, and how far its text has been read.
    ArrayDeque<int[]> open = new ArrayDeque<>();
    if (!nodes.isEmpty()) {
      open.push(new int[2]);
    }
    while (!open.isEmpty() && text.length() <= most && open.size() <= nodes.size()) {
      int[] top = open.peek();
      String node = nodes.get(top[0]);
      int start = top[1]++;
      if (start == node.length()) {
        open.pop();
      } else if (node.charAt(start) == 'f' || node.charAt(start) == '#') {
        while (top[1] < node.length() && Character.isDigit(node.charAt(top[1]))) {
          top[1]++;
        }
        int number = node.charAt(start) == '#' ? number(node, start + 1, top[1]) : nodes.size();
        if (number < nodes.size()) {
          open.push(new int[] {number, 0});
        } else {
          text.append(module.original(node.substring(start, top[1])));
        }
      } else if (node.charAt(start) != ' ') {
        text.append(node.charAt(start));
      }
    }
    return text.toString();
  }

  private static int number(String text, int from, int to) {
    return from == to || to - from > 9 ? Integer.MAX_VALUE : Integer.parseInt(text, from, to, 10);
  }
}
