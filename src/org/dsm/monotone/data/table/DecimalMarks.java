package org.dsm.monotone.data.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Numeral.Form;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether a file has decimal points or decimal commas, once all of it has been seen. Until
 * then a cell such as 1,234 is kept as 1.234.
 */
final class DecimalMarks {
  /** The cells that are written with one mark. */
  private static final class Use {
    final BitSet sure = new BitSet();
    final BitSet doubtful = new BitSet();
    final Map<Integer, Flaw> firstSure = new HashMap<>();
    boolean grouped;
    @Nullable Flaw firstDoubt;
  }

  private static final int COLUMNS_WITH_EXAMPLES = 1000;

  /** The ratio between a number and its thousandfold at which another is as near to both. */
  private static final double HALFWAY = Math.sqrt(1000);

  /** A day and month, a month and year, or a clock. */
  private static final Pattern DATE_LIKE =
      Pattern.compile(
          "(?:0?[1-9]|[12]\\d|3[01])\\.(?:0[1-9]|1[0-2])\\.?|(?:0?[1-9]|1[0-2])\\.(?:19|20)\\d\\d"
              + "|(?:[01]\\d|2[0-3])\\.[0-5]\\d");

  private final Use point = new Use();
  private final Use comma = new Use();
  private final int width;

  /** For each column, the largest number that has no mark. */
  private final double[] largestWhole;

  /** The columns with a point in something that cannot be a date or a clock. */
  private final BitSet surelyPoints = new BitSet();

  DecimalMarks(int width) {
    this.width = width;
    this.largestWhole = new double[width];
  }

  static Remedy[] remedies() {
    return new Remedy[] {Remedy.of("decimal", ","), Remedy.of("decimal", ".")};
  }

  void add(Numeral numeral, String text, int cell) {
    if (numeral.mark() == Numeral.NO_MARK) {
      largestWhole[cell % width] = Math.max(largestWhole[cell % width], Math.abs(numeral.value()));
      return;
    }
    Use use = numeral.mark() == '.' ? point : comma;
    if (numeral.form() == Form.DOUBTFUL) {
      use.doubtful.set(cell);
      if (use.firstDoubt == null) {
        use.firstDoubt = new Flaw(cell, text);
      }
      return;
    }
    use.sure.set(cell);
    if (numeral.mark() == '.' && !surelyPoints.get(cell % width)) {
      surelyPoints.set(cell % width, !DATE_LIKE.matcher(text).matches());
    }
    use.grouped |= numeral.form() == Form.GROUPED;
    if (use.firstSure.size() < COLUMNS_WITH_EXAMPLES && !use.firstSure.containsKey(cell % width)) {
      use.firstSure.put(cell % width, new Flaw(cell, text));
    }
  }

  /**
   * Gives the doubtful cells their values, and makes flaws of those that contradict the rest.
   *
   * @return the words for the mark
   */
  String settle(DataFile file, @Nullable Character given, Separator separator, Cells cells)
      throws DataException {
    boolean commas = given != null ? given == ',' : hasDecimalCommas(file, separator, cells);
    Use other = commas ? point : comma;
    // One stray 14,5 among 12.345 and 13.456 must not make thousands of them.
    boolean pointsMayGroup = given != null || comma.grouped || separator == Separator.SEMICOLON;
    Flaw doubt = point.firstDoubt;
    if (commas && doubt != null && !pointsMayGroup) {
      throw ambiguous(file, doubt, cells);
    }
    other.doubtful.stream().forEach(cell -> cells.set(cell, Math.rint(cells.get(cell) * 1000)));
    other.sure.stream().forEach(cell -> cells.set(cell, Cells.FAULT));
    other.firstSure.values().forEach(cells::addFlaw);
    String marks = commas ? "decimal commas" : "decimal points";
    boolean grouped = point.grouped || comma.grouped || !other.doubtful.isEmpty();
    return grouped ? marks + " with thousands separators" : marks;
  }

  private boolean hasDecimalCommas(DataFile file, Separator separator, Cells cells)
      throws DataException {
    int commas = comma.sure.cardinality();
    int points =
        commas == 0 && comma.firstDoubt == null
            ? point.sure.cardinality()
            : tellingPoints(separator);
    if (points > 0 || commas > 0) {
      return commas == points
          ? comma.sure.nextSetBit(0) < point.sure.nextSetBit(0)
          : commas > points;
    }
    // Semicolons come from the countries that write 1.234 for 1234. And 1.080 is no neighbour of
    // 987.
    boolean pointsMayGroup =
        separator == Separator.SEMICOLON
            || point.doubtful.stream()
                .anyMatch(cell -> largestWhole[cell % width] > HALFWAY * Math.abs(cells.get(cell)));
    Flaw doubt = comma.firstDoubt == null && pointsMayGroup ? point.firstDoubt : comma.firstDoubt;
    if (doubt != null) {
      throw ambiguous(file, doubt, cells);
    }
    return false;
  }

  /**
   * Counts the points that speak against decimal commas. In a column of its own, 01.03 may be a
   * date; and between semicolons, which come with decimal commas, so may any number with a point.
   */
  private int tellingPoints(Separator separator) {
    BitSet telling = new BitSet();
    if (separator != Separator.SEMICOLON || !comma.sure.isEmpty()) {
      telling.or(surelyPoints);
    }
    IntStream.concat(comma.sure.stream(), comma.doubtful.stream())
        .forEach(cell -> telling.set(cell % width));
    return (int) point.sure.stream().filter(cell -> telling.get(cell % width)).count();
  }

  private DataException ambiguous(DataFile file, Flaw doubt, Cells cells) {
    String asDecimal = doubt.text().replace(',', '.');
    return file.error(
        cells.line(doubt.cell() / width),
        Words.quote(doubt.text())
            + " is ambiguous: it could be "
            + asDecimal
            + " or "
            + asDecimal.replace(".", "")
            + ". Add decimal = \",\" or decimal = \".\" to say which is the decimal mark.",
        remedies());
  }
}
