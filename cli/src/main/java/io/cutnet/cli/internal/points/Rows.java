package io.cutnet.cli.internal.points;

import io.cutnet.calculus.internal.source.Source;
import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.calculus.internal.source.SourceException.Kind;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Table;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Streams the numbers of some columns of a table, whose dialect its start tells. */
public final class Rows {
  /** A row whose label says that it sums up others, and its file and line. */
  public record Total(String place, String label) {}

  /** The words with which spreadsheets label a summary, in English and its neighbours. */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(grand |sub[- ]?)?(totals?|totale|totaal|sum|summe|suma|somme|gesamt|average|mean|[Σ∑])"
              + "( ?:| \\(.*\\))?|total .*|.* total",
          Pattern.CASE_INSENSITIVE);

  private static final int LONGEST_LABEL = 40;
  private static final int LONGEST_EXCERPT = 75;

  private final String file;
  private final List<String> names;
  private final Heading heading;
  private final int[] columns;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** The marks that the table may be using. */
  private final Set<DecimalMark> marks = EnumSet.allOf(DecimalMark.class);

  private List<String> cells = List.of();
  private long line;

  /**
   * Reads up to the heading.
   *
   * @param wanted the columns to read; that of π may be absent
   * @param fixed inputs that have their values from elsewhere, and so may not be columns
   */
  public Rows(
      Reader reader,
      String file,
      List<String> wanted,
      Collection<String> fixed,
      @Nullable DecimalMark mark)
      throws IOException {
    this.file = file;
    Sample sample = Sample.of(reader, file, wanted);
    heading = sample.heading();
    names = heading.expected(wanted);
    columns = new int[names.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = heading.columns(names.get(i)).get(0);
      for (int k = 0; k < i; k++) {
        if (columns[k] == columns[i]) {
          throw Failure.input(
              file + " has one column for " + names.get(k) + " and " + names.get(i));
        }
      }
    }
    for (String name : fixed) {
      if (!heading.exactly(name).isEmpty()) {
        throw Failure.input(name + " is both a column of " + file + " and fixed by --at");
      }
    }
    if (mark == null) {
      inferMark(sample.below());
    } else {
      marks.retainAll(Set.of(mark));
    }
    parser = CSVParser.parse(sample.text(), heading.dialect.format());
    records = parser.iterator();
  }

  /** The names of the columns that it reads, in order. */
  public List<String> names() {
    return names;
  }

  /** The first number that reads under one mark only settles which it is. */
  private void inferMark(List<List<String>> rows) {
    for (List<String> row : rows) {
      for (int column : columns) {
        if (column < row.size()) {
          settle(row.get(column));
        }
      }
    }
  }

  private void settle(String cell) {
    if (marks.size() > 1) {
      boolean point = DecimalMark.POINT.read(cell) != null;
      if (point != (DecimalMark.COMMA.read(cell) != null)) {
        marks.remove(point ? DecimalMark.COMMA : DecimalMark.POINT);
      }
    }
  }

  /** Moves to the next row that is not blank, or returns false at the end. */
  public boolean next() {
    try {
      while (true) {
        line = parser.getCurrentLineNumber() + 1;
        if (!records.hasNext()) {
          return false;
        }
        CSVRecord record = records.next();
        cells = heading.dialect.cells(record);
        if (record.getRecordNumber() > heading.record && width() > 0) {
          return true;
        }
      }
    } catch (UncheckedIOException e) {
      cells = List.of();
      throw error(Kind.SYNTAX, 0, "this row is not CSV; is a quote left open?");
    }
  }

  /** The number of cells up to the last that is not empty. */
  private int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The line on which the current row starts. */
  public long line() {
    return line;
  }

  /** The label of the current row, if it is that of a total. */
  public @Nullable Total total() {
    for (String cell : cells) {
      boolean word = !cell.isEmpty() && cell.length() <= LONGEST_LABEL && cell.charAt(0) > '9';
      if (word && SUMMARY.matcher(cell).matches()) {
        return new Total(file + ":" + line, cell);
      }
    }
    return null;
  }

  /** The numbers of the current row, in the order of the names. */
  public double[] numbers() {
    // Between spaces a missing cell leaves no trace, and the later ones would change columns.
    if (heading.dialect == Dialect.SPACES && width() != heading.cells.size()) {
      throw error(
          Kind.INPUT,
          Math.min(width(), heading.cells.size()),
          ("this row has " + Table.counted(width(), "cell") + " between spaces, and the heading ")
              + (heading.cells.size() + "; fill each gap, and quote text that has spaces"));
    } else if (width() > heading.cells.size()) {
      throw error(
          Kind.INPUT,
          heading.cells.size(),
          "this row has more cells than the heading; a decimal comma needs quotes or semicolons");
    }
    double[] numbers = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      String cell = columns[i] < cells.size() ? cells.get(columns[i]) : "";
      if (cell.isEmpty()) {
        throw error(Kind.INPUT, columns[i], "this row has no value for " + names.get(i));
      }
      numbers[i] = number(cell, i);
    }
    return numbers;
  }

  private double number(String cell, int index) {
    settle(cell);
    List<Double> readings = new ArrayList<>();
    for (DecimalMark mark : marks) {
      Double reading = mark.read(cell);
      if (reading != null && !readings.contains(reading)) {
        readings.add(reading);
      }
    }
    if (readings.isEmpty()) {
      String under =
          marks.size() > 1
              ? ""
              : " with a decimal " + (marks.contains(DecimalMark.POINT) ? "point" : "comma");
      throw error(
          Kind.INPUT,
          columns[index],
          names.get(index) + " is '" + cell + "', not a number" + under);
    }
    // Where commas do not part the cells, 1,234 is a fraction; where semicolons do not, 1.234 is.
    boolean semicolons = heading.dialect == Dialect.SEMICOLONS && heading.cells.size() > 1;
    if (readings.size() > 1 && cell.contains(",") != semicolons) {
      throw error(
          Kind.INPUT,
          columns[index],
          "'" + cell + "' may be a fraction or thousands; give --decimal point or --decimal comma");
    }
    return readings.get(semicolons ? readings.size() - 1 : 0);
  }

  /** An error at a cell. Its column is the number of the cell. */
  private SourceException error(Kind kind, int cell, String message) {
    int shownLine = (int) Math.min(line, Integer.MAX_VALUE);
    String row = String.join(String.valueOf(heading.dialect.delimiter), cells);
    String excerpt =
        "  " + (row.length() > LONGEST_EXCERPT ? row.substring(0, LONGEST_EXCERPT) + "…" : row);
    return new SourceException(
        kind, message, new Source.Location(file, shownLine, cell + 1, excerpt));
  }
}
