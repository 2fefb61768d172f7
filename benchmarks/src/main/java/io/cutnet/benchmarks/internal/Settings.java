package io.cutnet.benchmarks.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * How to run benchmarks.
 *
 * @param brief whether to run tiny sizes once, which shows that they work and measures nothing
 * @param seconds a contender that has run a program for this long in all does not run it again
 * @param threads the thread counts for whole programs; the first is 1
 * @param constants what {@code -d} defines in rule files
 * @param peers the program of each peer, by name
 * @param cutnet the command that starts Cutnet in a process of its own
 * @param progress takes a line about what is running
 * @param remarks takes what went wrong without ending the benchmark
 */
public record Settings(
    boolean brief,
    double seconds,
    List<Integer> threads,
    Map<String, Long> constants,
    Map<String, String> peers,
    List<String> cutnet,
    Consumer<String> progress,
    Consumer<Remark> remarks) {

  /** The most times that a whole process is run. The median counts. */
  public int repeats() {
    return brief ? 1 : 7;
  }
}
