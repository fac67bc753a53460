package org.dsm.monotone.data.table;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;

/**
 * The numbers and words that stand for a value that was not measured.
 *
 * @param seeksMarkers whether the usual markers, such as −999, count without being named
 */
public record Missing(Set<Double> numbers, Set<String> words, boolean seeksMarkers) {
  private static final Remedy NONE = Remedy.of("missing", "none");

  /** Those of loggers and archives, of well logs, of GDAL, of netCDF, and of SCPI instruments. */
  private static final Set<Float> MARKERS =
      Set.of(
          -99.9f,
          -99.99f,
          -999f,
          -999.9f,
          -999.99f,
          -999.999f,
          -9999f,
          -9999.9f,
          -9999.99f,
          -99_999f,
          -999_999f,
          -999.25f,
          -Float.MAX_VALUE,
          9.96921e36f,
          9.9e37f,
          -9.9e37f,
          9.91e37f);

  private static final double SMALLEST_MARKER = 99;

  static Missing of(DataFile file, Request request) throws DataException {
    Object given = request.options().getOrDefault("missing", List.of());
    Set<Double> numbers = new HashSet<>();
    Set<String> words = new HashSet<>();
    for (Object item : given instanceof List<?> list ? list : List.of(given)) {
      Numeral numeral = Numeral.parse(item.toString());
      if (numeral != null) {
        numbers.add(numeral.value() + 0.0);
      } else if (item instanceof String word) {
        words.add(word.strip());
      } else {
        throw file.error("missing must be a finite number, a text in quotes, or a list of them.");
      }
    }
    return new Missing(numbers, words, !given.equals(NONE.value()));
  }

  /** Returns rows in which the words are gaps like any other. */
  Row.Supply asGaps(Row.Supply rows) {
    return words.isEmpty()
        ? rows
        : () -> {
          Row row = rows.next();
          return row == null
              ? null
              : new Row(
                  row.line(),
                  row.cells().stream().map(cell -> words.contains(cell) ? "NaN" : cell).toList(),
                  row.comment(),
                  row.text(),
                  row.types());
        };
  }

  /**
   * Makes gaps of the numbers in some columns, and of a usual marker where no other value of its
   * column comes halfway to it.
   *
   * @return words for the account of how the file was read
   */
  String mark(Cells cells, BitSet columns) {
    Set<String> found = new TreeSet<>();
    int width = cells.width();
    double[] least = new double[width];
    double[] most = new double[width];
    BitSet suspects = new BitSet();
    for (int cell = 0; cell < cells.size(); cell++) {
      double value = cells.get(cell);
      int column = cell % width;
      if (!columns.get(column) || !Double.isFinite(value)) {
        continue;
      }
      if (!numbers.isEmpty() && isNamed(value)) {
        cells.refuse(cell, Double.NaN, "holds " + Words.number(value) + ", which is missing");
      } else if (seeksMarkers
          && Math.abs(value) > SMALLEST_MARKER
          && MARKERS.contains((float) value)) {
        suspects.set(cell);
      } else {
        least[column] = Math.min(least[column], value);
        most[column] = Math.max(most[column], value);
      }
    }
    for (int cell : (Iterable<Integer>) suspects.stream()::iterator) {
      double value = cells.get(cell);
      if (value / 2 < least[cell % width] || value / 2 > most[cell % width]) {
        String marker = Words.number(value);
        found.add(marker);
        cells.refuse(
            cell,
            Double.NaN,
            "holds " + marker + ", which marks a missing value. If it is a number, add " + NONE);
      }
    }
    return found.isEmpty() ? "" : ", " + String.join(" and ", found) + " taken for missing";
  }

  /** A file of single precision holds only the nearest float to what the user wrote. */
  private boolean isNamed(double value) {
    return numbers.stream().anyMatch(number -> value == number || value == number.floatValue());
  }
}
