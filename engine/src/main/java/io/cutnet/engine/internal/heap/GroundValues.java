package io.cutnet.engine.internal.heap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the values that compiled rules know in full. A worker builds each once, frozen, and equal
 * ones are the same cell.
 */
public final class GroundValues {
  private final Map<List<Integer>, Integer> numbers = new HashMap<>();
  private final List<List<Integer>> values = new ArrayList<>();

  /** The number of the value that is given by its key, and then the numbers of its parts. */
  public synchronized int number(List<Integer> value) {
    Integer number = numbers.get(value);
    if (number == null) {
      number = values.size();
      values.add(value);
      numbers.put(value, number);
    }
    return number;
  }

  synchronized List<Integer> get(int number) {
    return values.get(number);
  }
}
