package org.dsm.monotone.data;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of a text table or one row of a sheet.
 *
 * @param cells trimmed
 * @param text the line before it was split, if it may be a header; otherwise empty
 * @param stored the cells that a workbook holds as numbers, whatever they look like
 */
record Row(int line, List<String> cells, boolean comment, String text, BitSet stored) {
  private static final Pattern COMMENT_MARK = Pattern.compile("^(?:[#%!]+|//)");

  /** Gives rows one after another, and null at the end. Empty rows are left out. */
  interface Supply {
    @Nullable Row next() throws IOException, DataException;
  }

  /** Returns whether a line that begins with this cell is a comment. */
  static boolean opensComment(String cell) {
    return !cell.isEmpty()
        && ("#%!".indexOf(cell.charAt(0)) >= 0 || cell.startsWith("//"))
        && !Numeral.isMissing(cell);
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
    return cells.stream().allMatch(cell -> cell.isEmpty() || Numeral.isValue(cell)) ? 4 : 1;
  }

  /** Returns the cells that hold a number or stand for a missing one. */
  BitSet valueCells() {
    BitSet values = new BitSet();
    for (int column = 0; !comment && column < cells.size(); column++) {
      values.set(column, Numeral.isValue(cells.get(column)));
    }
    return values;
  }
}
