package io.cutnet.benchmarks.internal.programs;

import io.cutnet.benchmarks.internal.Execution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One command by which a contender can run a workload, and its runs that count. */
record Mode(String name, List<String> command, List<Execution> runs) {
  Mode(String name, List<String> command) {
    this(name, command, new ArrayList<>());
  }

  Execution median() {
    runs.sort(Comparator.comparingDouble(Execution::seconds));
    return runs.get((runs.size() - 1) / 2);
  }
}
