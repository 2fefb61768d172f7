package io.cutnet.calculus.internal.syntax;

/** How numbers are written in sources. */
public final class Numerals {
  private Numerals() {}

  /**
   * Text that reads back as the same double: {@code 2}, {@code -0.5}, {@code 1e-7}, {@code NaN}.
   */
  public static String format(double value) {
    String text = Double.toString(value).replace(".0E", "E").replace('E', 'e');
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
