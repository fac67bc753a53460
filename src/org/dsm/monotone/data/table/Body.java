package org.dsm.monotone.data.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a table's rows of data look like.
 *
 * @param usual the rows of the commonest pattern, among the first
 * @param numeric the columns that hold numbers in those
 * @param width the number of columns up to the last that holds anything
 */
record Body(List<Row> usual, BitSet numeric, List<StampCells> stamps, int width) {
  private static final int ROWS_FOR_STAMPS = 20;

  static Body of(List<Row> usual) {
    return new Body(
        usual,
        usual.get(0).valueCells(),
        StampCells.find(usual.subList(0, Math.min(usual.size(), ROWS_FOR_STAMPS))),
        usual.stream().mapToInt(Row::width).max().orElse(0));
  }

  /** Takes in columns that most rows leave empty, where no cell can have slipped there. */
  Body widenedFor(List<Row> rows) {
    int cells = usual.get(usual.size() - 1).cells().size();
    int widest =
        rows.stream()
            .filter(row -> !row.comment() && (row.inSheet() || row.cells().size() == cells))
            .mapToInt(Row::width)
            .max()
            .orElse(0);
    return new Body(usual, numeric, stamps, Math.max(width, widest));
  }

  Row first() {
    return usual.get(0);
  }

  /** Returns the number of columns up to the last that every usual row fills. */
  int narrowest() {
    return usual.stream().mapToInt(Row::width).min().orElse(0);
  }

  int mostCells() {
    return usual.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
  }

  /** Returns the columns in which any usual row has something. */
  int[] filled() {
    return IntStream.range(0, width)
        .filter(column -> usual.stream().anyMatch(row -> !row.cell(column).isEmpty()))
        .toArray();
  }

  boolean hasFixedWidth() {
    String first = first().text();
    return first.contains("  ")
        && usual.stream().allMatch(row -> row.text().length() == first.length());
  }

  /** Returns whether a row has its date or time, but none of its numbers. */
  boolean isGap(Row row) {
    return isStamped(row)
        && !isShort(row)
        && numeric.stream().allMatch(c -> Numeral.isGap(row.cell(c)));
  }

  boolean isStamped(Row row) {
    return stamps.stream().anyMatch(cells -> cells.stamp(row) != null);
  }

  boolean isShort(Row row) {
    return !row.inSheet() && row.cells().size() < numeric.length();
  }

  /** Returns whether a word, such as Total, stands where the rows start with a number or a date. */
  boolean isSummary(Row row) {
    int start =
        Math.min(
            numeric.isEmpty() ? width : numeric.nextSetBit(0),
            stamps.isEmpty() ? width : stamps.get(0).first());
    String label = row.cell(start);
    return start + 1 < numeric.length()
        && !label.isEmpty()
        && Character.isLetter(label.charAt(0))
        && label.chars().noneMatch(Character::isDigit)
        && !Numeral.isValue(label)
        && !isStamped(row);
  }

  /** Returns whether a row is a remark or a footer, and no row of data with flaws. */
  boolean isAside(Row row) {
    if (numeric.isEmpty() || Numeral.isValue(row.cell(numeric.nextSetBit(0)))) {
      return false;
    }
    if (IntStream.range(0, numeric.length()).allMatch(column -> row.cell(column).isEmpty())) {
      return !isStamped(row) && !Numeral.isValue(row.cell(numeric.length()));
    }
    return row.valueCells().isEmpty()
        && !(isStamped(row) && !isShort(row))
        && (row.width() < numeric.length() || numeric.cardinality() > 1);
  }
}
