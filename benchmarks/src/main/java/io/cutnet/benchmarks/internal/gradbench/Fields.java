package io.cutnet.benchmarks.internal.gradbench;

import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/**
 * A JSON object. Asking for a field that is missing or unfit is an {@link
 * IllegalArgumentException}.
 */
record Fields(Map<?, ?> map) {
  /** The length of an array that may have any length but 0. */
  static final int ANY = -1;

  static Fields of(Object value, String what) {
    if (value instanceof Map<?, ?> map) {
      return new Fields(map);
    }
    throw new IllegalArgumentException(what + " must be an object");
  }

  boolean has(String name) {
    return map.containsKey(name);
  }

  Object get(String name) {
    Object value = map.get(name);
    if (value == null) {
      throw new IllegalArgumentException("the field " + name + " is missing");
    }
    return value;
  }

  String text(String name) {
    if (get(name) instanceof String text) {
      return text;
    }
    throw unfit(name, "a string");
  }

  double number(String name) {
    if (get(name) instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw unfit(name, "a number");
  }

  int count(String name, int least) {
    double number = number(name);
    if (number < least || number != (int) number) {
      throw unfit(name, "a whole number from " + least + " to " + Integer.MAX_VALUE);
    }
    return (int) number;
  }

  double[] vector(String name, long length) {
    return numbers(name, get(name), length);
  }

  /** The rows of a matrix, one after the other. */
  double[] matrix(String name, long rows, long columns) {
    if (!(get(name) instanceof List<?> list) || (rows != ANY && list.size() != rows)) {
      throw unfit(name, "an array of " + (rows == ANY ? "" : rows + " ") + "rows");
    }
    DoubleArrayList all = new DoubleArrayList();
    for (Object row : list) {
      all.addAll(numbers("a row of " + name, row, columns));
    }
    return all.toArray();
  }

  /** The length of the first row of a matrix. */
  int width(String name) {
    return numbers("a row of " + name, get(name) instanceof List<?> list ? list.get(0) : "", ANY)
        .length;
  }

  private static double[] numbers(String what, Object value, long length) {
    if (value instanceof double[] numbers
        && (length == ANY ? numbers.length > 0 : numbers.length == length)) {
      return numbers;
    }
    throw unfit(what, "an array of " + (length == ANY ? "one or more" : length) + " numbers");
  }

  private static IllegalArgumentException unfit(String what, String expected) {
    return new IllegalArgumentException(what + " must be " + expected);
  }
}
