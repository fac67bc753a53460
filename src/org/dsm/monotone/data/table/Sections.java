package org.dsm.monotone.data.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.time.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file that may hold several tables, one table at a time. A table ends where words
 * follow its numbers, if those end in names for more numbers.
 */
public final class Sections implements Row.Supply {
  private static final int MOST = 100;

  /** A table of a file, known by the row of its names. */
  public record Section(Row names, int rows) {
    public boolean has(String name) {
      return !Selector.matches(name, names.cells()).isEmpty();
    }
  }

  private final DataFile file;
  private final Row.Supply rows;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final int headerLine;

  /** The last row of numbers of this table so far. */
  private @Nullable Row previous;

  private boolean ended;

  /** The header's line, if it is given, holds names even if they are numbers. */
  Sections(DataFile file, Row.Supply rows, int headerLine) {
    this.headerLine = headerLine;
    this.file = file;
    this.rows = rows;
  }

  /** Returns the tables that have names. */
  public static List<Section> of(DataFile file, Row.Supply rows) throws IOException, DataException {
    Sections sections = new Sections(file, rows, 0);
    List<Section> found = new ArrayList<>();
    do {
      Row names = null;
      Deque<Row> above = new ArrayDeque<>();
      int count = 0;
      for (Row row = sections.next(); row != null; row = sections.next()) {
        if (startsWithNumber(row)) {
          names = count++ == 0 ? namesAbove(List.copyOf(above), row) : names;
        } else if (count == 0 && above.add(row) && above.size() > Table.MOST_SERIES) {
          above.remove();
        }
      }
      if (names != null) {
        found.add(new Section(names, count));
      }
    } while (found.size() < MOST && sections.nextTable());
    return found;
  }

  private boolean nextTable() {
    boolean more = ended;
    ended = false;
    previous = null;
    return more;
  }

  @Override
  public @Nullable Row next() throws IOException, DataException {
    if (ahead.isEmpty()) {
      lookAhead();
    }
    Row row = ended ? null : ahead.poll();
    if (row != null && row.line() != headerLine && startsWithNumber(row)) {
      previous = row;
    }
    return row;
  }

  /** Reads up to the next row of numbers. */
  private void lookAhead() throws IOException, DataException {
    Row before = previous;
    long bytes = 0;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (before == null || ahead.size() > Limits.PREAMBLE_LINES) {
        ahead.add(row);
        return;
      }
      if (startsWithNumber(row)) {
        Row names = namesAbove(List.copyOf(ahead), row);
        ended = names != null && standsApart(before, names, row);
        ahead.add(row);
        return;
      }
      ahead.add(row);
      bytes += row.bytes();
      file.checkRoom(bytes);
    }
  }

  /** Words right between rows of one width are more likely a fault than a new table. */
  private static boolean standsApart(Row before, Row names, Row numbers) {
    return before.cells().size() != numbers.cells().size() || names.line() > before.line() + 1;
  }

  static boolean startsWithNumber(Row row) {
    String first = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    return !row.comment() && (Numeral.isValue(first) || Stamp.isStamp(first));
  }

  /** Returns the first of the lines right above a row that have a word for each of its numbers. */
  private static @Nullable Row namesAbove(List<Row> above, Row numbers) {
    Row names = null;
    for (int i = above.size() - 1; i >= 0 && names(above.get(i), numbers); i--) {
      names = above.get(i);
    }
    return names;
  }

  private static boolean names(Row row, Row numbers) {
    return !row.comment()
        && row.width() > 1
        && row.valueCells().isEmpty()
        && IntStream.range(1, numbers.width())
            .noneMatch(c -> row.cell(c).isEmpty() && Numeral.isValue(numbers.cell(c)));
  }
}
