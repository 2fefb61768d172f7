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
  private static final int WIDEST_CELL = 48;
  private static final int GAP = 2;

  private final List<List<?>> rows = new ArrayList<>();

  public Table(List<String> headings) {
    rows.add(headings);
  }

  public void add(List<?> cells) {
    rows.add(cells);
  }

  /**
   * Prints aligned columns, with numbers to the right and fractions to three digits. Those that do
   * not fit the width follow in further blocks, each led by the first column again.
   */
  public void print(Console console) {
    print(console, rows.get(0).size());
  }

  /**
   * The same for a table whose last column is prose. A cell of it that does not fit beside its row
   * goes below it.
   */
  public void printWithRemarks(Console console) {
    print(console, rows.get(0).size() - 1);
  }

  private void print(Console console, int aligned) {
    int[] widths = new int[aligned];
    boolean[] numeric = new boolean[aligned];
    for (List<?> row : rows) {
      for (int i = 0; i < Math.min(aligned, row.size()); i++) {
        widths[i] = Math.max(widths[i], shown(row.get(i)).length());
        numeric[i] |= !(row.get(i) instanceof String);
      }
    }
    List<List<Integer>> blocks = blocks(widths);
    for (int block = 0; block < blocks.size(); block++) {
      console.print(block == 0 ? "" : "\n");
      for (List<?> row : rows) {
        StringBuilder line = new StringBuilder();
        for (int i : blocks.get(block)) {
          String cell = i < row.size() ? shown(row.get(i)) : "";
          String padding = " ".repeat(widths[i] - cell.length());
          line.append(numeric[i] ? padding + cell : cell + padding).append(" ".repeat(GAP));
        }
        boolean remarked = aligned < row.size() && block == blocks.size() - 1;
        String remark = remarked ? row.get(aligned).toString() : "";
        boolean beside = remark.isEmpty() || line.length() + remark.length() <= Console.WIDTH;
        console.line((beside ? line + remark : line.toString()).stripTrailing());
        if (!beside) {
          console.paragraph(2 * GAP, remark);
        }
      }
    }
  }

  /** The columns, in groups that fit the width. */
  private static List<List<Integer>> blocks(int[] widths) {
    List<List<Integer>> blocks = new ArrayList<>();
    List<Integer> block = new ArrayList<>(List.of(0));
    int used = widths[0];
    for (int i = 1; i < widths.length; i++) {
      if (used + GAP + widths[i] > Console.WIDTH && block.size() > 1) {
        blocks.add(block);
        block = new ArrayList<>(List.of(0));
        used = widths[0];
      }
      block.add(i);
      used += GAP + widths[i];
    }
    blocks.add(block);
    return blocks;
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
