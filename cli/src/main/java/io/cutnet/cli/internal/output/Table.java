package io.cutnet.cli.internal.output;

import io.cutnet.calculus.internal.syntax.Numerals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.commons.csv.CSVFormat;

/** Rows of text and numbers, for people or as CSV. An empty {@link OptionalLong} is a blank. */
public final class Table {
  private static final int WIDEST_CELL = 60;

  private final List<List<?>> rows = new ArrayList<>();

  public Table(List<String> headings) {
    rows.add(headings);
  }

  public void add(List<?> cells) {
    rows.add(cells);
  }

  /** Prints aligned columns, with numbers to the right and fractions to three digits. */
  public void print(Console console) {
    int[] widths = new int[rows.get(0).size()];
    boolean[] numeric = new boolean[widths.length];
    for (List<?> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], shown(row.get(i)).length());
        numeric[i] |= !(row.get(i) instanceof String);
      }
    }
    for (List<?> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String cell = shown(row.get(i));
        String padding = " ".repeat(widths[i] - cell.length());
        line.append(numeric[i] ? padding + cell : cell + padding).append("  ");
      }
      console.line(line.toString().stripTrailing());
    }
  }

  public void printCsv(Console console, boolean withHeadings) {
    for (List<?> row : rows.subList(withHeadings ? 0 : 1, rows.size())) {
      console.line(csv(row));
    }
  }

  /** One line of CSV. Text that a spreadsheet would take for a formula gets an apostrophe. */
  public static String csv(List<?> cells) {
    Object[] fields = new Object[cells.size()];
    for (int i = 0; i < fields.length; i++) {
      Object cell = cells.get(i);
      if (cell instanceof String text) {
        String start = text.stripLeading();
        boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
        fields[i] = formula || text.startsWith("\t") || text.startsWith("\r") ? "'" + text : text;
      } else if (cell instanceof OptionalLong count) {
        fields[i] = count.isPresent() ? count.getAsLong() : null;
      } else {
        fields[i] = cell instanceof Double real ? Numerals.format(real) : cell;
      }
    }
    return CSVFormat.RFC4180.format(fields);
  }

  private static String shown(Object cell) {
    if (cell instanceof Double real) {
      return rounded(real);
    } else if (cell instanceof OptionalLong count) {
      return count.isPresent() ? grouped(count.getAsLong()) : "";
    } else if (cell instanceof Long || cell instanceof Integer) {
      return grouped(((Number) cell).longValue());
    }
    String text = cell.toString().replace('\n', ' ');
    return text.length() > WIDEST_CELL ? text.substring(0, WIDEST_CELL - 1) + "…" : text;
  }

  /** A number to three significant digits. */
  public static String rounded(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number).round(new MathContext(3)).toPlainString()
        : "-";
  }

  /** A count with commas between its thousands. */
  public static String grouped(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** As in "1 flop" and "1,024 flops". */
  public static String counted(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
