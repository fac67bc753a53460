package org.dsm.monotone.ui.wizard;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.grid.Columns;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.data.time.TimeAxis;
import org.dsm.monotone.data.time.Unit;
import org.dsm.monotone.problem.quantity.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A data file, and the columns that a new operator file is to read.
 *
 * @param settled the options that the file is read with
 * @param isImage whether it is a picture, whose columns are not chosen
 * @param coordinate the column of the places, or {@link #ROW_NUMBERS}
 * @param first the least of the places
 * @param last the greatest
 * @param batch the data sets of a series, of which these columns are the first
 */
record Draft(
    Path data,
    List<Remedy> settled,
    Table table,
    boolean isImage,
    int coordinate,
    int values,
    double first,
    double last,
    Batch batch) {
  static final int ROW_NUMBERS = -1;
  static final String UNIT_OPTION = "unit";

  /** Dates are counted in the unit of their step, or a larger one if that counts past this. */
  private static final double LONGEST_COUNT = 5000;

  /** Over fewer rows, a measurement may well keep step with its coordinate. */
  private static final int FEWEST_IN_STEP = 50;

  private static Draft of(
      Path data, List<Remedy> settled, Table table, boolean isImage, int coordinate, int values) {
    DoubleSummaryStatistics range =
        IntStream.range(0, table.rows())
            .mapToDouble(row -> coordinate == ROW_NUMBERS ? row : table.value(row, coordinate))
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Draft(
        data,
        settled,
        table,
        isImage,
        coordinate,
        values,
        range.getMin(),
        range.getMax(),
        Batch.NONE);
  }

  /**
   * Reads a file, and chooses its columns and the unit of its dates.
   *
   * @throws DataException if it cannot be read, or can be read in two ways
   */
  static Draft read(Path file, List<Remedy> options, BooleanSupplier cancelled)
      throws DataException {
    Request request = Request.of(String.valueOf(file.getFileName()));
    for (Remedy option : options) {
      request = request.with(option.option(), option.value());
    }
    DataFiles files = new DataFiles(Objects.requireNonNull(file.getParent()), cancelled);
    if (files.isImage(request)) {
      return of(file, options, files.table(request), true, ROW_NUMBERS, 0);
    }
    Table table = files.table(request).upright(0);
    List<Integer> spelled = table.doubts().spelledColumns();
    if (!spelled.isEmpty()) {
      throw new Columns(table).timesOrNumbers(spelled.get(0));
    }
    Draft draft = guess(file, options, table);
    Optional<Unit> counted = draft.timeUnit();
    if (counted.isEmpty() || request.options().containsKey(UNIT_OPTION)) {
      return draft;
    }
    double seconds = draft.extent() * counted.get().seconds();
    double step = draft.step() * counted.get().seconds();
    Unit unit =
        Stream.of(Unit.values())
            .filter(tried -> seconds <= LONGEST_COUNT * tried.seconds())
            .reduce((finer, coarser) -> coarser.seconds() <= step ? coarser : finer)
            .orElse(Unit.YEARS);
    return unit == Unit.SECONDS && counted.get() == unit
        ? draft
        : read(
            file,
            Stream.concat(options.stream(), Stream.of(Remedy.of(UNIT_OPTION, unit.spelling())))
                .toList(),
            cancelled);
  }

  /**
   * Takes the dates or times, or else the first column that is in order, and the next as values.
   */
  private static Draft guess(Path data, List<Remedy> settled, Table table) throws DataException {
    Columns columns = new Columns(table);
    int time = columns.timeCoordinate();
    List<Integer> numeric = columns.candidates().stream().filter(column -> column != time).toList();
    if (time >= 0 && !numeric.isEmpty()) {
      table.requireUnambiguous(time);
      return of(data, settled, table, false, time, valuesBeside(table, time, numeric));
    }
    for (int i = 0; i < numeric.size() - 1; i++) {
      if (isMostlyOrdered(table, numeric.get(i))) {
        return of(
            data,
            settled,
            table,
            false,
            numeric.get(i),
            valuesBeside(table, numeric.get(i), numeric));
      }
    }
    return of(
        data,
        settled,
        table,
        false,
        ROW_NUMBERS,
        numeric.isEmpty() ? time : numeric.get(numeric.size() - 1));
  }

  /** Returns the next column that is not the coordinate again, as a decimal date beside a date. */
  private static int valuesBeside(Table table, int coordinate, List<Integer> numeric) {
    List<Integer> right = numeric.stream().filter(column -> column > coordinate).toList();
    return right.stream()
        .filter(column -> !isInStep(table, coordinate, column))
        .findFirst()
        .orElse((right.isEmpty() ? numeric : right).get(0));
  }

  private static boolean isInStep(Table table, int coordinate, int column) {
    int last = table.rows() - 1;
    return last >= FEWEST_IN_STEP
        && IntStream.range(1, last)
            .allMatch(
                row ->
                    Math.abs(share(table, row, coordinate) - share(table, row, column))
                        < 0.2 / last);
  }

  /** Returns how far a row is on the way from a column's first value to its last. */
  private static double share(Table table, int row, int column) {
    double start = table.value(0, column);
    return (table.value(row, column) - start) / (table.value(table.rows() - 1, column) - start);
  }

  /** A logger's clock may repeat a value now and then, and a bad cell is reported later. */
  private static boolean isMostlyOrdered(Table table, int column) {
    double balance =
        IntStream.range(1, table.rows())
            .mapToDouble(row -> table.value(row, column) - table.value(row - 1, column))
            .filter(Double::isFinite)
            .map(Math::signum)
            .average()
            .orElse(0);
    return Math.abs(balance) >= 0.8;
  }

  Draft withColumns(int otherCoordinate, int otherValues) {
    return of(data, settled, table, isImage, otherCoordinate, otherValues);
  }

  Draft with(Batch sets) {
    return new Draft(data, settled, table, isImage, coordinate, values, first, last, sets);
  }

  /** Returns why these columns will not do, or null if they will. */
  @Nullable String problem() {
    if (table.rows() < 2 || (isImage && table.columns() < 2)) {
      return isImage ? "The picture is too small." : "At least two rows are needed.";
    } else if (isImage) {
      return null;
    } else if (coordinate == values || batch.columns().contains(coordinate)) {
      return "Choose different columns for the coordinate and the values.";
    }
    try {
      table.column(values, true);
      if (coordinate != ROW_NUMBERS) {
        table.column(coordinate);
      }
      return extent() > 0 ? null : "The coordinate is the same in every row.";
    } catch (DataException e) {
      return e.getMessage();
    }
  }

  /** Returns what the coordinate counts, if it holds dates or times. */
  Optional<Unit> timeUnit() {
    return table.timeAxis(coordinate).map(TimeAxis::unit);
  }

  boolean isOverTime() {
    return timeUnit().isPresent() || Columns.namesTime(place().label());
  }

  Quantity place() {
    return coordinate == ROW_NUMBERS ? Quantity.named("row") : quantity(coordinate);
  }

  Quantity quantity(int column) {
    return isImage
        ? Quantity.named("grey value")
        : Quantity.of(Heading.of(table, column), "Column " + (column + 1));
  }

  double[] places() {
    return coordinate == ROW_NUMBERS
        ? IntStream.range(0, table.rows()).asDoubleStream().toArray()
        : column(coordinate);
  }

  /** Returns a column, with NaN where it holds no number. */
  double[] column(int column) {
    return IntStream.range(0, table.rows()).mapToDouble(row -> table.value(row, column)).toArray();
  }

  /** Returns the range and the mean of the values in each of some equal stretches of the places. */
  List<DoubleSummaryStatistics> stretches(int count) {
    List<DoubleSummaryStatistics> stretches =
        Stream.generate(DoubleSummaryStatistics::new).limit(count).toList();
    double[] places = places();
    for (int row = 0; row < places.length; row++) {
      double value = table.value(row, values);
      if (Double.isFinite(value)) {
        stretches
            .get(Math.min(count - 1, (int) (count * (places[row] - first) / extent())))
            .accept(value);
      }
    }
    return stretches;
  }

  double extent() {
    return last() - first();
  }

  /** Returns the mean distance between neighbouring places. */
  double step() {
    return extent() / Math.max(1, table.rows() - 1);
  }

  /** Returns the other columns of numbers, beginning to the right of the values. */
  List<Integer> otherColumns() {
    return IntStream.range(1, isImage ? 0 : table.columns())
        .map(step -> (values + step) % table.columns())
        .filter(column -> column != coordinate && table.isNumeric(column))
        .limit(DataPreview.COLUMNS)
        .boxed()
        .toList();
  }
}
