package io.cutnet.benchmarks.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * How to run benchmarks.
 *
 * @param brief whether to run tiny sizes once, which shows that they work and measures nothing
 * @param threads the thread counts for rule files; the first is 1
 * @param peers the program of each peer, by name
 * @param cutnet the command that starts Cutnet in a process of its own
 * @param progress takes a line about what is running
 */
public record Settings(
    boolean brief,
    List<Integer> threads,
    Map<String, String> peers,
    List<String> cutnet,
    Consumer<String> progress) {

  /** The most times that a whole process is run. The median counts. */
  public int repeats() {
    return brief ? 1 : 7;
  }
}
