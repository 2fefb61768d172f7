package io.cutnet.engine.internal.heap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * What each counter of compiled code stands for. One counter serves all the rules that a stretch of
 * code fires, so fused rules cost one increment. Each firing adds a known number of nodes, so the
 * counts also give the size of the net, wherever its nodes are kept.
 */
public final class Counters {
  /** So many counters are fields of the worker, which are quicker than an array. */
  public static final int FIELDS = 192;

  private final Map<List<Object>, Integer> indices = new HashMap<>();
  private final List<List<String>> rules = new ArrayList<>(Collections.nCopies(FIELDS, List.of()));
  private final IntArrayList growths = IntArrayList.newWithNValues(FIELDS, 0);
  private int fields;

  /** The counter for one firing of each of these rules, which together add so many nodes. */
  public synchronized int of(List<String> names, int growth) {
    List<String> fired = List.copyOf(names);
    Integer index = indices.get(List.of(fired, growth));
    if (index == null) {
      index = fields < FIELDS ? fields++ : inArray(fired);
      rules.set(index, fired);
      growths.set(index, growth);
      indices.put(List.of(fired, growth), index);
    }
    return index;
  }

  /** A new counter that is no field, for rules whose nodes another counter adds. */
  synchronized int inArray(List<String> names) {
    rules.add(names);
    growths.add(0);
    return rules.size() - 1;
  }

  synchronized List<String> rules(int counter) {
    return rules.get(counter);
  }

  synchronized int size() {
    return rules.size();
  }

  /** The rewrites that a worker has made. */
  synchronized long rewrites(Worker worker) {
    long[] counts = worker.readCounts(size());
    long total = 0;
    for (int i = 0; i < rules.size(); i++) {
      total += counts[i] * rules.get(i).size();
    }
    return total;
  }

  /** The nodes that a worker has added. */
  synchronized long growth(Worker worker) {
    long[] counts = worker.readCounts(size());
    long total = 0;
    for (int i = 0; i < fields; i++) {
      total += counts[i] * growths.get(i);
    }
    for (int i = FIELDS; fields == FIELDS && i < growths.size(); i++) {
      total += counts[i] * growths.get(i);
    }
    return total;
  }
}
