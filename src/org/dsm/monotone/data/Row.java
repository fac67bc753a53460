package org.dsm.monotone.data;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of a text table or one row of a sheet.
 *
 * @param cells trimmed
 * @param text the line before it was split, if that may help to find the names; otherwise empty
 * @param types how a workbook holds each cell, whatever it looks like; empty for a line of text
 */
record Row(int line, List<String> cells, boolean comment, String text, List<CellType> types) {
  private static final Pattern COMMENT_MARK = Pattern.compile("^(?:[#%!]+|//)");

  /** Gives rows one after another, and null at the end. Empty rows are left out. */
  interface Supply {
    @Nullable Row next() throws IOException, DataException;
  }

  /** Makes something of the rows of a text or a sheet. */
  interface Use<T> {
    /** The last argument is the start of the account of how the file was read. */
    T of(DataFile file, Supply rows, Separator separator, String how)
        throws IOException, DataException;
  }

  /** How a cell is stored. Dates and clocks are counts of days. */
  enum CellType {
    TEXT,
    NUMBER,
    DATE,
    CLOCK;

    boolean countsDays() {
      return this == DATE || this == CLOCK;
    }
  }

  /**
   * Returns whether some cells are a comment, and no row that starts with a spreadsheet's error.
   */
  static boolean isComment(List<String> cells) {
    String first = cells.isEmpty() ? "" : cells.get(0);
    if (first.isEmpty() || ("#%!".indexOf(first.charAt(0)) < 0 && !first.startsWith("//"))) {
      return false;
    }
    List<String> rest = cells.stream().skip(1).filter(cell -> !cell.isEmpty()).toList();
    long values =
        rest.stream().filter(cell -> Numeral.isValue(cell) || Stamp.isStamp(cell)).count();
    boolean overflow = first.length() > 2 && first.chars().allMatch(c -> c == '#');
    return overflow
        ? rest.isEmpty() || values < rest.size()
        : !Numeral.isMissing(first) || (values == 0 && !rest.isEmpty());
  }

  static String withoutCommentMark(String text) {
    return trim(COMMENT_MARK.matcher(trim(text)).replaceFirst(""));
  }

  /** Removes spaces of every kind, and invisible characters, from both ends. */
  static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isInvisible(cell.charAt(start))) {
      start++;
    }
    while (start < end && isInvisible(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isInvisible(char c) {
    return (c <= ' ' && c != 0)
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean inSheet() {
    return !types.isEmpty();
  }

  CellType type(int column) {
    return column < types.size() ? types.get(column) : CellType.TEXT;
  }

  /** Returns about how much memory the row holds. */
  long bytes() {
    return 2L * text.length() + cells.stream().mapToLong(c -> Long.BYTES + 2L * c.length()).sum();
  }

  /** Returns the number of cells up to the last one that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Returns how much a row says about the data's form: "Gain 5" says less than "0.5 2". */
  int weight() {
    return cells.stream()
            .allMatch(cell -> cell.isEmpty() || Numeral.isValue(cell) || Stamp.isStamp(cell))
        ? 4
        : 1;
  }

  /** Returns the cells that hold a number or stand for a missing one. */
  BitSet valueCells() {
    return cellsThat(Numeral::isValue);
  }

  BitSet stampCells() {
    return cellsThat(Stamp::isStamp);
  }

  private BitSet cellsThat(Predicate<String> test) {
    BitSet found = new BitSet();
    for (int column = 0; !comment && column < cells.size(); column++) {
      found.set(column, test.test(cells.get(column)));
    }
    return found;
  }
}
