package io.cutnet.cli.internal.points;

import io.cutnet.calculus.internal.source.Spelling;
import io.cutnet.cli.internal.output.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The row of a table that names its columns.
 *
 * @param record its number among the records, from 1
 */
record Heading(char delimiter, long record, List<String> cells) {
  /** The first is also taken for a single column, where it leaves decimal commas alone. */
  private static final String DELIMITERS = ";,\t|";

  private static final int MOST_ROWS_ABOVE = 100;

  /** Finds, in the start of a table, the first row that has the most of these names. */
  static Heading find(String start, List<String> names, String file) {
    Heading best = new Heading(',', 0, List.of());
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char delimiter = DELIMITERS.charAt(i);
      for (CSVRecord row : records(start, delimiter, MOST_ROWS_ABOVE)) {
        Heading heading = new Heading(delimiter, row.getRecordNumber(), cells(row));
        int gain = heading.known(names) - best.known(names);
        if (gain > 0 || (best.known(names) == 0 && heading.cells.size() > best.cells.size())) {
          best = heading;
        }
      }
    }
    if (start.isBlank()) {
      throw Failure.input(file + " is empty");
    }
    for (String name : names) {
      if (best.columns(name).size() > 1) {
        throw Failure.input(file + " has more than one column named " + name);
      } else if (best.columns(name).isEmpty()) {
        String hint = Spelling.hint(name, best.cells);
        throw Failure.input(
            (file + " has no column named " + name + ", and --at does not fix it") + hint);
      }
    }
    return best;
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.EXCEL
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setLenientEof(false)
        .get();
  }

  /** The first records of a text, as far as they are well formed. */
  static List<CSVRecord> records(String text, char delimiter, int most) {
    List<CSVRecord> records = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
      for (CSVRecord record : parser) {
        if (records.size() == most) {
          break;
        }
        records.add(record);
      }
      return records;
    } catch (IOException | UncheckedIOException cutShort) {
      return records;
    }
  }

  /** The cells of a row, trimmed, with every kind of space made plain. */
  static List<String> cells(CSVRecord row) {
    List<String> cells = new ArrayList<>(row.size());
    for (String cell : row) {
      char[] chars = cell.toCharArray();
      for (int i = 0; i < chars.length; i++) {
        boolean blank = Character.isSpaceChar(chars[i]) || chars[i] == 0x1A;
        chars[i] = blank || Character.getType(chars[i]) == Character.FORMAT ? ' ' : chars[i];
      }
      cells.add(new String(chars).strip());
    }
    return cells;
  }

  private int known(List<String> names) {
    int known = 0;
    for (String name : names) {
      known += columns(name).isEmpty() ? 0 : 1;
    }
    return known;
  }

  /** The columns with exactly this name. */
  List<Integer> exactly(String name) {
    return columns(name, false);
  }

  /** The columns with this name or, failing that, with this name in another case. */
  List<Integer> columns(String name) {
    return exactly(name).isEmpty() ? columns(name, true) : exactly(name);
  }

  private List<Integer> columns(String name, boolean anyCase) {
    List<Integer> columns = new ArrayList<>();
    String wanted = Normalizer.normalize(name, Normalizer.Form.NFC);
    for (int i = 0; i < cells.size(); i++) {
      String cell = Normalizer.normalize(cells.get(i), Normalizer.Form.NFC);
      if (anyCase ? cell.equalsIgnoreCase(wanted) : cell.equals(wanted)) {
        columns.add(i);
      }
    }
    return columns;
  }
}
