package io.cutnet.cli.internal.points;

import io.cutnet.calculus.internal.source.SourceException;
import io.cutnet.cli.internal.output.Failure;
import io.cutnet.cli.internal.output.Table;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;

/**
 * The start of a table, read ahead to learn its dialect.
 *
 * @param below the whole rows after the heading
 * @param text the table from its first character
 */
record Sample(Heading heading, List<List<String>> below, Reader text) {
  private static final int LEAST_CHARACTERS = 1 << 16;
  private static final int MOST_CHARACTERS = 1 << 22;

  /**
   * Reads ever more, until it has the heading and a row, or all the rows that could be headings.
   */
  static Sample of(Reader reader, String file, List<String> names) throws IOException {
    char[] buffer = new char[0];
    int length = 0;
    for (int size = LEAST_CHARACTERS; ; size *= 4) {
      buffer = Arrays.copyOf(buffer, size);
      length = fill(reader, buffer, length);
      boolean ended = length < size;
      String read = new String(buffer, 0, length);
      int lineEnd = Math.max(read.lastIndexOf('\n'), read.lastIndexOf('\r'));
      String start = ended ? read : read.substring(0, lineEnd + 1);
      if (ended && start.isBlank()) {
        throw Failure.input(file + " is empty");
      }
      Heading heading = Heading.find(start, names);
      List<List<String>> rows = heading.dialect.rows(start, Integer.MAX_VALUE);
      boolean found = heading.known(names) == heading.expected(names).size();
      boolean enough = ended || start.lines().count() > Heading.MOST_ROWS_ABOVE;
      if (enough || (found && (rows.size() > heading.record || size == MOST_CHARACTERS))) {
        heading.require(heading.expected(names), file);
        PushbackReader text = new PushbackReader(reader, length);
        text.unread(buffer, 0, length);
        return new Sample(heading, rows.subList(heading.record, rows.size()), text);
      } else if (size == MOST_CHARACTERS) {
        throw new SourceException(
            SourceException.Kind.LIMIT,
            (file + " has no heading that names every input within the limit of ")
                + Table.counted(MOST_CHARACTERS, "character"));
      }
    }
  }

  private static int fill(Reader reader, char[] buffer, int filled) throws IOException {
    int length = filled;
    while (length < buffer.length) {
      int count = reader.read(buffer, length, buffer.length - length);
      if (count < 0) {
        break;
      }
      length += count;
    }
    return length;
  }
}
