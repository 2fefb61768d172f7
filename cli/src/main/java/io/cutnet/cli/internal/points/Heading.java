package io.cutnet.cli.internal.points;

import io.cutnet.calculus.internal.linear.Inputs;
import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.cli.internal.output.Failure;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The row of a table that names its columns. */
final class Heading {
  static final int MOST_ROWS_ABOVE = 100;

  final Dialect dialect;

  /** Its number among the records, from 1. */
  final int record;

  final List<String> cells;

  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, List<Integer>> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Heading(Dialect dialect, int record, List<String> row) {
    this.dialect = dialect;
    this.record = record;
    cells = new ArrayList<>(row);
    // NumPy and gnuplot write the heading as a comment.
    if (!cells.isEmpty() && cells.get(0).startsWith("#")) {
      String first = cells.get(0).substring(1).strip();
      if (dialect == Dialect.SPACES && first.isEmpty()) {
        cells.remove(0);
      } else if (!cells.contains(first)) {
        cells.set(0, first);
      }
    }
    for (int i = 0; i < cells.size(); i++) {
      String name = composed(cells.get(i));
      byName.computeIfAbsent(name, key -> new ArrayList<>()).add(i);
      inAnyCase.computeIfAbsent(name, key -> new ArrayList<>()).add(i);
    }
  }

  /** Finds, in the start of a table, the first row that has the most of these names. */
  static Heading find(String start, List<String> names) {
    Heading best = new Heading(Dialect.COMMAS, 0, List.of());
    for (Dialect dialect : Dialect.values()) {
      List<List<String>> rows = dialect.rows(start, MOST_ROWS_ABOVE);
      for (int i = 0; i < rows.size(); i++) {
        Heading heading = new Heading(dialect, i + 1, rows.get(i));
        if (heading.isBetter(best, names, rows)) {
          best = heading;
        }
      }
    }
    return best;
  }

  private boolean isBetter(Heading best, List<String> names, List<List<String>> rows) {
    int gain = known(names) - best.known(names);
    boolean commented = best.record > 0 && best.dialect == dialect && best.isComment(rows);
    if (dialect == Dialect.SPACES) {
      return (gain > 0 || (gain == 0 && best.dialect == dialect && best.isTitleOf(this, rows)))
          && headsNumbers(rows);
    }
    return gain > 0
        || (gain == 0 && commented && !isComment(rows))
        || (best.known(names) == 0 && cells.size() > best.cells.size());
  }

  private boolean isComment(List<List<String>> rows) {
    return rows.get(record - 1).get(0).startsWith("#");
  }

  /**
   * Any sentence has words between spaces, so it is a title if no number parts it from the other.
   */
  private boolean isTitleOf(Heading later, List<List<String>> rows) {
    return rows.subList(record, later.record).stream().noneMatch(Heading::hasNumber);
  }

  /** Whether it has no other delimiter, and the rows below are parted by spaces too. */
  private boolean headsNumbers(List<List<String>> rows) {
    return cells.stream().noneMatch(cell -> cell.contains(",") || cell.contains(";"))
        && (record == rows.size()
            || rows.subList(record, rows.size()).stream()
                .anyMatch(row -> row.size() == cells.size() || (row.size() > 1 && hasNumber(row))));
  }

  private static boolean hasNumber(List<String> row) {
    return row.stream()
        .anyMatch(
            cell -> DecimalMark.POINT.read(cell) != null || DecimalMark.COMMA.read(cell) != null);
  }

  /** Refuses the table unless it has one column for each name. */
  void require(List<String> names, String file) {
    for (String name : names) {
      if (columns(name).size() > 1) {
        throw Failure.input(file + " has more than one column named " + name);
      } else if (columns(name).isEmpty()) {
        String hint = Spelling.hint(name, cells);
        throw Failure.input(
            (file + " has no column named " + name + ", and --at does not fix it") + hint);
      }
    }
  }

  /** The names, but for a π that has no column and so is the constant. */
  List<String> expected(List<String> names) {
    return names.stream().filter(name -> !Inputs.isPi(name) || !columns(name).isEmpty()).toList();
  }

  /** How many of the names it has. */
  int known(List<String> names) {
    int known = 0;
    for (String name : names) {
      known += columns(name).isEmpty() ? 0 : 1;
    }
    return known;
  }

  /** The columns with exactly this name. */
  List<Integer> exactly(String name) {
    return byName.getOrDefault(composed(name), List.of());
  }

  /** The columns with this name or, failing that, with this name in another case. */
  List<Integer> columns(String name) {
    List<Integer> exact = exactly(name);
    return exact.isEmpty() ? inAnyCase.getOrDefault(composed(name), exact) : exact;
  }

  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
