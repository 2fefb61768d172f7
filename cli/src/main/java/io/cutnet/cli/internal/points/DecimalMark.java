package io.cutnet.cli.internal.points;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What parts the whole from the fraction in a table. The other mark may group thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String EXPONENT = "([eE][+-]?\\d+)?";

  private final char mark;
  private final Pattern plain;
  private final Pattern grouped;

  DecimalMark(char mark, char other) {
    this.mark = mark;
    String fraction = "[" + mark + "]\\d*";
    plain = Pattern.compile("[+-]?(\\d+(" + fraction + ")?|[" + mark + "]\\d+)" + EXPONENT);
    grouped = Pattern.compile("[+-]?[1-9]\\d{0,2}([" + other + " '’]\\d{3})++(" + fraction + ")?");
  }

  /** The number in a trimmed cell, if it is one under this mark. */
  @Nullable Double read(String cell) {
    String text = cell.replace('−', '-');
    if (plain.matcher(text).matches()) {
      return Double.valueOf(text.replace(mark, '.'));
    } else if (grouped.matcher(text).matches()) {
      return Double.valueOf(text.replaceAll("[^-0-9" + mark + "]", "").replace(mark, '.'));
    }
    return switch (text) {
      case "NaN" -> Double.NaN;
      case "Infinity", "inf", "Inf" -> Double.POSITIVE_INFINITY;
      case "-Infinity", "-inf", "-Inf" -> Double.NEGATIVE_INFINITY;
      default -> null;
    };
  }
}
