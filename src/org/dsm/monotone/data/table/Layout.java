package org.dsm.monotone.data.table;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;

/**
 * Where the numbers stand in a table, judged from its first rows. The commonest pattern of numeric
 * cells marks the data. Rows just above it that hold any number are data too, so that a broken
 * first row is reported and never taken for a title.
 *
 * @param start the position of the first data row among the rows given
 */
public record Layout(int start, Body body, Header header) {

  static Layout of(DataFile file, Options options, List<Row> rows, Separator separator)
      throws DataException {
    int headerLine = Objects.requireNonNullElse(options.header(), -1);
    boolean headerGiven = headerLine > 0;
    if (headerGiven && (rows.isEmpty() || rows.get(0).line() != headerLine)) {
      throw file.error(headerLine, "this is given as the header, but there is nothing in it.");
    }
    int from = headerGiven ? 1 : 0;
    List<Row> below = rows.subList(from, rows.size());
    List<Row> usual = commonest(below, Row::valueCells);
    if (usual.isEmpty()) {
      List<Row> stamped = commonest(below, Row::stampCells);
      usual = stamped.size() > 1 && !Body.of(stamped).stamps().isEmpty() ? stamped : List.of();
    }
    if (usual.isEmpty()) {
      throw file.error(
          rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line(),
          rows.size() > Limits.PREAMBLE_LINES
              ? "there are no numbers up to here. If they come later, add skip = the number of lines above them."
              : "there are no numbers in it." + lastCell(rows));
    }
    Body body = Body.of(withoutPreamble(withoutSettings(usual)));
    int start = rows.indexOf(body.first());
    for (int i = start - 1; i >= from; i--) {
      Row row = rows.get(i);
      if (row.comment()) {
        continue;
      }
      if (!continuesUpwards(row, rows.get(start), body, i == 0)
          || (headerLine < 0 && HeaderSearch.numbersItsColumns(row, rows.get(start), body))) {
        break;
      }
      start = i;
    }
    body = body.widenedFor(rows.subList(start, rows.size()));
    HeaderSearch search = new HeaderSearch(file, body, separator);
    Header header =
        headerLine < 0
            ? search.among(rows.subList(0, start))
            : headerGiven ? search.given(rows.get(0)) : Header.NONE;
    return new Layout(start, body, header);
  }

  int width() {
    return Math.max(body.width(), header.names().size());
  }

  private static boolean continuesUpwards(Row row, Row below, Body body, boolean topmost) {
    BitSet values = row.valueCells();
    boolean apart = row.line() + 1 < below.line() && !values.get(0) && !row.cell(0).isEmpty();
    return values.intersects(body.numeric())
        ? !(apart && body.numeric().get(0))
        : body.isGap(row) || (!topmost && isBrokenStampedRow(row, below, body));
  }

  private static boolean isBrokenStampedRow(Row row, Row below, Body body) {
    return row.line() + 1 == below.line() && row.width() == below.width() && body.isStamped(row);
  }

  /** Above data whose first column is empty, rows with a label there are settings. */
  private static List<Row> withoutSettings(List<Row> usual) {
    boolean indented = usual.get(usual.size() - 1).cell(0).isEmpty();
    List<Row> rest = usual.stream().dropWhile(row -> !row.cell(0).isEmpty()).toList();
    return indented && rest.size() > 1 && rest.stream().allMatch(row -> row.cell(0).isEmpty())
        ? rest
        : usual;
  }

  /** Above data with dates, rows without one are settings, such as a serial number. */
  private static List<Row> withoutPreamble(List<Row> usual) {
    List<Row> stamped = commonest(usual, Row::stampCells);
    List<Row> rest =
        stamped.size() < 2 ? usual : usual.subList(usual.indexOf(stamped.get(0)), usual.size());
    return 2 * stamped.size() > rest.size() ? rest : usual;
  }

  /** Shows why digits did not count as numbers, as in a line that is quoted as a whole. */
  private static String lastCell(List<Row> rows) {
    if (rows.stream().anyMatch(row -> row.cell(0).indexOf(0) >= 0)) {
      return " It has zero bytes between its letters. Save it as UTF-8.";
    }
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

  /** Returns the rows that share the weightiest pattern, or none if no row has any. */
  public static List<Row> commonest(List<Row> rows, Function<Row, BitSet> patternOf) {
    List<BitSet> patterns = rows.stream().map(patternOf).toList();
    Map<BitSet, Integer> weights = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      BitSet pattern = patterns.get(i);
      if (!pattern.isEmpty()) {
        weights.merge(pattern, pattern.cardinality() * rows.get(i).weight(), Integer::sum);
      }
    }
    BitSet best =
        weights.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(null);
    return IntStream.range(0, rows.size())
        .filter(i -> patterns.get(i).equals(best))
        .mapToObj(rows::get)
        .toList();
  }
}
