package org.dsm.monotone.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.dsm.monotone.data.Row.CellType;
import org.jspecify.annotations.Nullable;

/** Neighbouring columns that make one stamp together, such as a date, a clock and AM or PM. */
record StampCells(int first, int last) {
  /** The day from which workbooks count. */
  static final long WORKBOOK_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay();

  private static final int MOST_CELLS = 4;
  private static final int MOST_STAMPS = 16;
  private static final int COLUMNS_SEARCHED = 256;

  /** A clock that counts more days than this is a date with its day hidden. */
  private static final int LONGEST_CLOCK_DAYS = 1000;

  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final double LAST_WORKBOOK_DAY = 2_958_465;

  /** Returns the places where at least half of the rows that have anything there have a stamp. */
  static List<StampCells> find(List<Row> rows) {
    List<StampCells> found = new ArrayList<>();
    int width = Math.min(COLUMNS_SEARCHED, rows.stream().mapToInt(Row::width).max().orElse(0));
    int column = 0;
    while (column < width && found.size() < MOST_STAMPS) {
      StampCells cells = commonestFrom(column, rows);
      if (cells != null) {
        found.add(cells);
      }
      column = (cells == null ? column : cells.last) + 1;
    }
    return found;
  }

  private static @Nullable StampCells commonestFrom(int column, List<Row> rows) {
    Map<StampCells, Integer> counts = new HashMap<>();
    for (Row row : rows) {
      IntStream.iterate(
              Math.min(column + MOST_CELLS, row.width()) - 1, c -> c >= column, c -> c - 1)
          .filter(last -> IntStream.rangeClosed(column, last).allMatch(c -> mayBePart(row, c)))
          .mapToObj(last -> new StampCells(column, last))
          .filter(cells -> cells.stamp(row) != null)
          .findFirst()
          .ifPresent(cells -> counts.merge(cells, 1, Integer::sum));
    }
    long filled = rows.stream().filter(row -> !Numeral.isGap(row.cell(column))).count();
    return counts.entrySet().stream()
        .filter(count -> 2L * count.getValue() >= filled && 2 * filled >= rows.size())
        .map(Map.Entry::getKey)
        .max((a, b) -> a.last - b.last)
        .orElse(null);
  }

  private static boolean mayBePart(Row row, int column) {
    String cell = row.cell(column);
    return row.type(column).countsDays() || !(cell.isEmpty() || Numeral.isValue(cell));
  }

  IntStream columns() {
    return IntStream.rangeClosed(first, last);
  }

  @Nullable Stamp stamp(Row row) {
    return Stamp.parse(text(row));
  }

  String text(Row row) {
    String text = text(row, first);
    for (int column = first + 1; column <= last; column++) {
      text = (text + " " + text(row, column)).strip();
    }
    return text;
  }

  /** Writes a workbook's day count out, to the millisecond that spreadsheets keep. */
  private static String text(Row row, int column) {
    Numeral days = row.type(column).countsDays() ? Numeral.parse(row.cell(column)) : null;
    if (days == null || days.value() < 0 || days.value() > LAST_WORKBOOK_DAY) {
      return row.cell(column);
    }
    long millis = Math.round(days.value() * MILLIS_PER_DAY);
    if (row.type(column) == CellType.CLOCK && days.value() < LONGEST_CLOCK_DAYS) {
      return clock(millis);
    }
    LocalDate date = LocalDate.ofEpochDay(WORKBOOK_EPOCH + millis / MILLIS_PER_DAY);
    return date + (millis % MILLIS_PER_DAY == 0 ? "" : " " + clock(millis % MILLIS_PER_DAY));
  }

  private static String clock(long millis) {
    long seconds = millis / 1000;
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%03d",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        millis % 1000);
  }
}
