package io.cutnet.viz.internal.svg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Text as pictures need it: measured, shortened, wrapped and escaped. */
public final class Text {
  private static final String NARROW = " !'(),./:;I[]fijlrt|′⟨⟩·";
  private static final String WIDE = "%@MWmw…";

  private Text() {}

  /**
   * About how wide a text is. It errs on the wide side, since the reader's fonts are unknown, and
   * it asks no font, so that a picture is the same on every machine.
   */
  public static int width(String text, double size) {
    double ems = 0;
    for (int c : text.codePoints().toArray()) {
      if (NARROW.indexOf(c) >= 0) {
        ems += 0.39;
      } else if (WIDE.indexOf(c) >= 0 || c >= 0x2E80) {
        ems += 1;
      } else if (c >= 0x2000 || "+<=>&#^~".indexOf(c) >= 0) {
        ems += 0.85;
      } else {
        ems += Character.isUpperCase(c) ? 0.74 : 0.63;
      }
    }
    return (int) Math.ceil(ems * size);
  }

  /** At most so many characters, the last an ellipsis if some are dropped. */
  public static String clipped(String text, int most) {
    if (text.length() <= most || text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** At most so many lines of so many characters, broken at spaces where there are any. */
  public static List<String> wrapped(String text, int columns, int most) {
    List<String> lines = new ArrayList<>();
    String rest = text.strip().replaceAll("\\s+", " ");
    while (rest.codePointCount(0, rest.length()) > columns && lines.size() < most - 1) {
      int end = rest.offsetByCodePoints(0, columns);
      int space = rest.lastIndexOf(' ', end);
      int cut = space > 0 ? space : end;
      lines.add(rest.substring(0, cut));
      rest = rest.substring(cut).strip();
    }
    if (!rest.isEmpty()) {
      lines.add(clipped(rest, columns));
    }
    return lines;
  }

  /** A whole number, with commas between the thousands. */
  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A number to so many significant digits, with no trailing zeros. */
  public static String rounded(double number, int digits) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "NaN" : number > 0 ? "∞" : "-∞";
    }
    BigDecimal value =
        BigDecimal.valueOf(number).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    return exponent > -5 && exponent < digits + 2
        ? value.toPlainString()
        : value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Without the characters that XML cannot hold, even escaped. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      boolean forbidden = c < ' ' || (c >= 0xD800 && c < 0xE000) || c == 0xFFFE || c == 0xFFFF;
      out.appendCodePoint(!forbidden ? c : Character.isWhitespace(c) ? ' ' : 0xFFFD);
    }
    return out.toString();
  }

  /** As it is written in XML or HTML, between tags or between double quotes. */
  public static String escaped(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
