package org.dsm.monotone.data;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Where the numbers stand in a table, judged from its first rows. The commonest pattern of numeric
 * cells marks the data. Rows just above it that hold any number are data too, so that a broken
 * first row is reported and never taken for a title.
 *
 * @param start the position of the first data row among the rows given
 * @param numeric the columns that hold numbers
 */
record Layout(int start, int width, BitSet numeric, Header header) {

  static Layout of(DataFile file, Options options, List<Row> rows, Separator separator)
      throws DataException {
    int headerLine = Objects.requireNonNullElse(options.header(), -1);
    boolean headerGiven = headerLine > 0;
    if (headerGiven && (rows.isEmpty() || rows.get(0).line() != headerLine)) {
      throw file.error(headerLine, "this is given as the header, but there is nothing in it.");
    }
    int from = headerGiven ? 1 : 0;
    List<BitSet> patterns = rows.stream().map(Row::valueCells).toList();
    BitSet numeric = commonest(rows.subList(from, rows.size()));
    if (numeric.isEmpty()) {
      throw file.error(
          rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line(),
          rows.size() > Limits.PREAMBLE_LINES
              ? "there are no numbers up to here. If they come later, add skip = the number of lines above them."
              : "there are no numbers in it." + lastCell(rows));
    }
    int full = from + patterns.subList(from, patterns.size()).indexOf(numeric);
    int start = full;
    for (int i = full - 1; i >= from; i--) {
      Row row = rows.get(i);
      if (row.comment()) {
        continue;
      }
      boolean apart =
          row.line() + 1 < rows.get(start).line()
              && !patterns.get(i).get(0)
              && !row.cell(0).isEmpty();
      if (!patterns.get(i).intersects(numeric)
          || (apart && numeric.get(0))
          || (headerLine < 0 && numbersItsColumns(row, rows.get(start)))) {
        break;
      }
      start = i;
    }
    int width = usualWidth(rows, patterns, numeric, start);
    Header header;
    if (headerLine < 0) {
      header = Header.find(file, rows.subList(0, start), rows.get(full), width, separator);
    } else {
      header = headerGiven ? Header.given(rows.get(0), width) : Header.NONE;
    }
    return new Layout(start, Math.max(width, header.names().size()), numeric, header);
  }

  /** Shows why digits did not count as numbers, as in a line that is quoted as a whole. */
  private static String lastCell(List<Row> rows) {
    return rows.stream()
        .skip(Math.max(0, rows.size() - 1))
        .filter(row -> !row.comment())
        .flatMap(row -> row.cells().stream())
        .filter(cell -> cell.chars().anyMatch(Character::isDigit))
        .findFirst()
        .map(
            cell ->
                " This line holds " + Words.quote(cell) + " as one cell, which is not a number.")
        .orElse("");
  }

  private static BitSet commonest(List<Row> rows) {
    Map<BitSet, Integer> weights = new LinkedHashMap<>();
    for (Row row : rows) {
      BitSet pattern = row.valueCells();
      weights.merge(pattern, pattern.cardinality() * row.weight(), Integer::sum);
    }
    return weights.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElseGet(BitSet::new);
  }

  private static int usualWidth(List<Row> rows, List<BitSet> patterns, BitSet numeric, int start) {
    int cells = rows.get(patterns.lastIndexOf(numeric)).cells().size();
    // Most rows may end in a gap.
    return IntStream.range(start, rows.size())
        .filter(i -> patterns.get(i).equals(numeric) || rows.get(i).cells().size() == cells)
        .map(i -> rows.get(i).width())
        .max()
        .orElse(0);
  }

  /**
   * Returns whether a row is the ",0,1,2" that pandas writes above an index and unnamed columns.
   */
  static boolean numbersItsColumns(Row row, Row below) {
    return row.cell(0).isEmpty()
        && below.cell(0).equals("0")
        && IntStream.range(1, row.width())
            .allMatch(i -> row.cell(i).equals(Integer.toString(i - 1)));
  }
}
