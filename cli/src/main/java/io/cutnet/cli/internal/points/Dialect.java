package io.cutnet.cli.internal.points;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What parts the cells of a table. Of two that fit equally well, the earlier is taken. */
enum Dialect {
  /** Also taken for a single column, where it leaves decimal commas alone. */
  SEMICOLONS(';'),
  COMMAS(','),
  TABS('\t'),
  BARS('|'),
  /** Any run of spaces and tabs, so that no cell is empty. */
  SPACES(' ');

  final char delimiter;

  Dialect(char delimiter) {
    this.delimiter = delimiter;
  }

  CSVFormat format() {
    return CSVFormat.EXCEL
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setLenientEof(false)
        .get();
  }

  /** The cells of the first rows of a text, as far as they are well formed. */
  List<List<String>> rows(String text, int most) {
    List<List<String>> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format())) {
      for (CSVRecord record : parser) {
        if (rows.size() == most) {
          break;
        }
        rows.add(cells(record));
      }
      return rows;
    } catch (IOException | UncheckedIOException cutShort) {
      return rows;
    }
  }

  /** The cells of a row, trimmed, with every kind of space made plain. */
  List<String> cells(CSVRecord row) {
    List<String> cells = new ArrayList<>(row.size());
    for (String cell : row) {
      if (this != SPACES) {
        cells.add(plain(cell));
        continue;
      }
      for (String part : cell.split("\t", -1)) {
        String text = plain(part);
        if (!text.isEmpty()) {
          cells.add(text);
        }
      }
    }
    return cells;
  }

  private static String plain(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      boolean blank = Character.isSpaceChar(chars[i]) || chars[i] == 0x1A;
      chars[i] = blank || Character.getType(chars[i]) == Character.FORMAT ? ' ' : chars[i];
    }
    return new String(chars).strip();
  }
}
