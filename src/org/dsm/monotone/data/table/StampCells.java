package org.dsm.monotone.data.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.table.Row.CellType;
import org.dsm.monotone.data.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Neighbouring columns that make one stamp together, such as a date, a clock and AM or PM. */
public record StampCells(int first, List<StampPart> parts) {
  /** The day from which workbooks count. */
  public static final long WORKBOOK_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay();

  private static final int MOST_CELLS = 4;
  private static final int MOST_STAMPS = 16;
  static final int COLUMNS_SEARCHED = 256;

  /** A clock that counts more days than this is a date with its day hidden. */
  private static final int LONGEST_CLOCK_DAYS = 1000;

  /** A spreadsheet keeps 15 digits, which for a date of our time end at 10 µs. */
  private static final long DATE_NANOS = 10_000;

  private static final long CLOCK_NANOS = 100;
  private static final Pattern POINTS = Pattern.compile("\\d\\d?\\.\\d\\d\\.\\d\\d");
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
      column = (cells == null ? column : cells.last()) + 1;
    }
    return found;
  }

  private static @Nullable StampCells commonestFrom(int column, List<Row> rows) {
    Map<StampCells, Integer> counts = new HashMap<>();
    for (Row row : rows) {
      IntStream.iterate(
              Math.min(column + MOST_CELLS, row.width()) - 1, c -> c >= column, c -> c - 1)
          .filter(last -> IntStream.rangeClosed(column, last).allMatch(c -> mayBePart(row, c)))
          // Two dates such as 01.02.25 are not a date and its clock.
          .filter(
              last ->
                  last == column
                      || !IntStream.of(column, last)
                          .allMatch(c -> POINTS.matcher(row.cell(c)).matches()))
          .mapToObj(
              last ->
                  new StampCells(column, Collections.nCopies(last - column + 1, StampPart.TEXT)))
          .filter(cells -> cells.stamp(row) != null)
          .findFirst()
          .ifPresent(cells -> counts.merge(cells, 1, Integer::sum));
    }
    long filled = rows.stream().filter(row -> !Numeral.isGap(row.cell(column))).count();
    return counts.entrySet().stream()
        .filter(count -> 2L * count.getValue() >= filled && 2 * filled >= rows.size())
        .map(Map.Entry::getKey)
        .max((a, b) -> a.last() - b.last())
        .orElse(null);
  }

  private static boolean mayBePart(Row row, int column) {
    String cell = row.cell(column);
    return row.type(column).countsDays() || !(cell.isEmpty() || Numeral.isValue(cell));
  }

  int last() {
    return first + parts.size() - 1;
  }

  IntStream columns() {
    return IntStream.rangeClosed(first, last());
  }

  boolean contains(int column) {
    return column >= first && column <= last();
  }

  /** Returns these columns and the next ones. */
  StampCells then(List<StampPart> more) {
    return new StampCells(first, Stream.concat(parts.stream(), more.stream()).toList());
  }

  @Nullable Stamp stamp(Row row) {
    return Stamp.parse(text(row));
  }

  String text(Row row) {
    if (parts.size() == 1) {
      return parts.get(0).spell(text(row, first)).strip();
    }
    return columns()
        .boxed()
        .sorted(Comparator.comparing(column -> parts.get(column - first)))
        .map(column -> parts.get(column - first).spell(text(row, column)).stripTrailing())
        .collect(Collectors.joining())
        .strip();
  }

  /** Writes a workbook's day count out. */
  private static String text(Row row, int column) {
    Numeral days = row.type(column).countsDays() ? Numeral.parse(row.cell(column)) : null;
    if (days == null || days.value() < 0 || days.value() > LAST_WORKBOOK_DAY) {
      return row.cell(column);
    }
    long whole = (long) days.value();
    long step = whole < LONGEST_CLOCK_DAYS ? CLOCK_NANOS : DATE_NANOS;
    long nanos = step * Math.round((days.value() - (double) whole) * Stamp.DAY / step);
    LocalDateTime time =
        LocalDate.ofEpochDay(WORKBOOK_EPOCH + whole).atStartOfDay().plusNanos(nanos);
    if (row.type(column) == CellType.CLOCK && whole < LONGEST_CLOCK_DAYS) {
      return 24 * whole + nanos / Stamp.HOUR + time.toLocalTime().toString().substring(2);
    }
    return nanos % Stamp.DAY == 0
        ? time.toLocalDate().toString()
        : time.toString().replace('T', ' ');
  }
}
