package org.dsm.monotone.data.table;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Stamp;
import org.dsm.monotone.data.time.TimeAxis;

/**
 * A file's cells as numbers. A cell that holds none is an error only when it is used, so columns of
 * remarks do no harm. Dates and times are the time since the earliest row. Rows and columns count
 * from 0.
 */
public final class Table {
  /** A table that lies on its side has no more rows than this. */
  public static final int MOST_SERIES = 16;

  /**
   * What is known of the columns.
   *
   * @param times the columns of dates or times, in ascending order
   * @param labels the cells before the numbers of the first rows
   */
  record Shape(
      Header header,
      BitSet numeric,
      Map<Integer, TimeAxis> times,
      List<String> labels,
      Doubts doubts) {
    static Shape ofNumbers(Header header, int columns) {
      BitSet numeric = new BitSet();
      numeric.set(0, columns);
      return new Shape(header, numeric, Map.of(), List.of(), Doubts.NONE);
    }
  }

  private final DataFile file;
  private final Cells cells;
  private final Shape shape;
  private final Header header;
  private final String how;

  /** If the file's rows are this table's columns, the file's column of the first value; else −1. */
  private final int turnedAt;

  /** The rows that are kept, as they are seen after any turn. */
  private final int firstRow;

  private final int rows;

  /** Makes a table, with an account of how the file was read. */
  Table(DataFile file, Cells cells, Shape shape, String how) {
    this(file, cells, shape, how, -1, 0, cells.rows());
  }

  private Table(
      DataFile file, Cells cells, Shape shape, String how, int turnedAt, int firstRow, int rows) {
    this.file = file;
    this.cells = cells;
    this.shape = shape;
    this.header = shape.header();
    this.how = how;
    this.turnedAt = turnedAt;
    this.firstRow = firstRow;
    this.rows = rows;
  }

  /** Returns a table of nothing but numbers. */
  public static Table of(DataFile file, Cells cells, String how) {
    return new Table(file, cells, Shape.ofNumbers(Header.NONE, cells.width()), how);
  }

  /** Returns a table of columns of numbers with one or more lines of names. */
  public static Table of(DataFile file, Cells cells, List<List<String>> names, String how) {
    return new Table(file, cells, Shape.ofNumbers(new Header(names, ""), cells.width()), how);
  }

  /** Turns the cells that stand for missing values into gaps. It is called once, on a new table. */
  public Table withGaps(Missing missing) {
    BitSet columns = new BitSet();
    columns.set(0, cells.width());
    shape.times().keySet().forEach(columns::clear);
    return new Table(file, cells, shape, how + missing.mark(cells, columns));
  }

  /** Returns some rows, counted from 1 and with both ends. */
  public Table range(int first, int last) {
    String kept = how + ", rows " + first + " to " + last + " kept";
    return new Table(file, cells, shape, kept, turnedAt, firstRow + first - 1, last - first + 1);
  }

  /** Returns whether any cell is written with an imaginary part. */
  public boolean hasComplexCells() {
    return !cells.complex().isEmpty();
  }

  /** Returns whether one of a column is. Its numbers are then the real parts. */
  public boolean isComplex(int column) {
    return hasComplexCells()
        && IntStream.range(0, rows).anyMatch(row -> cells.complex().get(cell(row, column)));
  }

  /** Returns the part that a request asks for. A real series, such as a coordinate, stays. */
  public Table part(Request request) throws DataException {
    Object part = request.options().get("part");
    if (!"real".equals(part) && !"imag".equals(part)) {
      throw file.error(
          "part must be \"real\" or \"imag\".",
          Remedy.of("part", "real"),
          Remedy.of("part", "imag"));
    }
    boolean lies = upright(0).turnedAt >= 0;
    IntUnaryOperator series = cell -> lies ? cell / cells.width() : cell % cells.width();
    BitSet swapped = new BitSet();
    cells.complex().stream().map(series).forEach(swapped::set);
    Cells real = cells.real(cell -> "imag".equals(part) && swapped.get(series.applyAsInt(cell)));
    return new Table(file, real, shape, how, turnedAt, firstRow, rows);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return turnedAt < 0 ? cells.width() : cells.rows();
  }

  /** Returns each column's name, which is empty if it has none. */
  public List<String> names() {
    return IntStream.range(0, columns()).mapToObj(header::name).toList();
  }

  /** Returns whether a column holds numbers, rather than text. */
  public boolean isNumeric(int column) {
    return shape.numeric().get(column);
  }

  /** Returns the columns whose dates or times were made numbers, from left to right. */
  public List<Integer> timeColumns() {
    return List.copyOf(shape.times().keySet());
  }

  public Optional<TimeAxis> timeAxis(int column) {
    return Optional.ofNullable(shape.times().get(column));
  }

  /** Refuses a column of dates that can be read in two ways. */
  public void requireUnambiguous(int column) throws DataException {
    DataException doubt = timeAxis(column).map(TimeAxis::doubt).orElse(null);
    if (doubt != null) {
      throw doubt;
    }
  }

  public Doubts doubts() {
    return shape.doubts();
  }

  /** Returns a cell's number, or NaN if it holds none. */
  public double value(int row, int column) {
    double value = cells.get(cell(row, column));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns how an operator file names a column: by its name if that is safe, else by number. */
  public String literal(int column) {
    String name = header.name(column);
    boolean usable = name.matches("[^\"“”„\\p{Cc}]+") && header.find(name).equals(List.of(column));
    return usable ? '"' + name + '"' : Integer.toString(column + 1);
  }

  /** Returns the table's shape and how it was read. */
  public String description() {
    String size = Words.count(cells.rows(), "row") + " × " + Words.count(cells.width(), "column");
    List<String> names = header.names().stream().filter(name -> !name.isEmpty()).toList();
    return size + (names.isEmpty() ? "" : " (" + Words.list(names) + ")") + "; " + how;
  }

  /** Returns a column's numbers, all finite. */
  public double[] column(int column) throws DataException {
    return column(column, false);
  }

  /** Returns a column's numbers; with {@code gaps}, NaN for those that are missing. */
  public double[] column(int column, boolean gaps) throws DataException {
    requireUnambiguous(column);
    file.reserve(rows(), Double.BYTES, "it has " + Words.count(rows(), "row"));
    double[] values = new double[rows()];
    for (int row = 0; row < values.length; row++) {
      double value = value(row, column);
      values[row] = Double.isNaN(value) ? number(row, column, gaps) : value;
    }
    if (DoubleStream.of(values).allMatch(Double::isNaN)) {
      throw file.error("every value in " + label(column) + " is missing.");
    }
    return values;
  }

  /** Returns a column's numbers, if they rise or fall all the way. */
  public double[] nodes(int column) throws DataException {
    return Coordinates.ordered(this, column);
  }

  /** Returns whether a column rises or falls all the way, as the nodes of a grid do. */
  public boolean isOrdered(int column) {
    if (rows() < 2) {
      return false;
    }
    double direction = Math.signum(value(1, column) - value(0, column));
    return IntStream.range(1, rows())
        .allMatch(row -> direction * (value(row, column) - value(row - 1, column)) > 0);
  }

  /** Returns whether a column holds nothing but numbers and gaps. */
  public boolean isFaultless(int column) {
    return IntStream.range(0, rows())
        .noneMatch(row -> Double.isInfinite(cells.get(cell(row, column))));
  }

  public double number(int row, int column, boolean gaps) throws DataException {
    return gaps && Double.isNaN(cells.get(cell(row, column))) ? Double.NaN : finite(row, column);
  }

  public double finite(int row, int column) throws DataException {
    int cell = cell(row, column);
    int line = line(row, column);
    if (cells.complex().get(cell)) {
      throw file.error(
          line, label(column) + " holds a complex number, where a real one is needed.");
    } else if (Double.isFinite(cells.get(cell))) {
      if (!isNumeric(column) && timeAxis(column).isPresent()) {
        throw file.error(
            line, label(column) + " holds a date or a time, where a number is needed.");
      }
      return cells.get(cell);
    }
    String place = turnedAt < 0 ? label(column) : "column " + (cell % cells.width() + 1);
    String cause =
        (line > 0 ? "" : "row " + (firstRow + row + 1) + " of ")
            + place
            + " "
            + cells.cause(cell)
            + ".";
    if (cell >= cells.width() || line == 0 || !header.names().isEmpty()) {
      throw file.error(line, cause);
    }
    Remedy names = Remedy.of("header", line);
    Remedy skip = Remedy.of("skip", line);
    throw file.error(
        line, cause + " If this is not data, add " + names + " or " + skip + ".", names, skip);
  }

  /** Returns a cell of a column that holds neither numbers nor dates, but is not empty. */
  public Optional<String> unreadable(int column) {
    return Optional.ofNullable(isNumeric(column) || turnedAt >= 0 ? null : cells.firstFault(column))
        .map(Flaw::text)
        .filter(text -> timeAxis(column).isEmpty() && !Stamp.isStamp(text));
  }

  /** Returns whether the first row of numbers could be the names of the columns. */
  public boolean mayStartWithNames() {
    return header.names().isEmpty() && turnedAt < 0 && firstRow == 0 && cells.line(0) > 0;
  }

  public static String namesHint(Remedy header) {
    return "If the first row holds the names of the columns, add " + header + ".";
  }

  /** Returns whether a column only numbers the rows, from 0 or from 1. */
  public boolean countsRows(int column) {
    double first = value(0, column);
    return (first == 0 || first == 1)
        && IntStream.range(1, rows()).allMatch(row -> value(row, column) == first + row);
  }

  /** Returns how many columns on the left are empty or label the rows, as pandas and R do. */
  public int labelColumns() {
    int first = shape.numeric().nextSetBit(0);
    boolean unnamedIndex =
        first + 1 < columns()
            && header.name(first).isEmpty()
            && !header.name(first + 1).isEmpty()
            && countsRows(first);
    return unnamedIndex ? first + 1 : first;
  }

  /**
   * Returns the table with its series in columns, turned if the file has them in rows.
   *
   * @param length the expected length of a series, or 0 if it is not known
   */
  public Table upright(int length) {
    int first = shape.numeric().nextSetBit(labelColumns());
    int across = columns() - first;
    if (first < 0
        || turnedAt >= 0
        || rows < cells.rows()
        || rows() == length
        || rows() > MOST_SERIES) {
      return this;
    }
    boolean named =
        header.names().stream().anyMatch(name -> !name.isEmpty() && !Numeral.isNumber(name));
    boolean turn =
        named
            ? rows() == 1 && across == length
            : across == length
                || (rows() == 1 && across > 1)
                || (rows() <= 3 && across > 2 * rows() && shape.times().isEmpty());
    if (!turn) {
      return this;
    }
    Header names = isNumeric(0) ? Header.NONE : Header.of(shape.labels());
    return new Table(
        file,
        cells,
        Shape.ofNumbers(names, rows()),
        how + ", each row read as a column",
        first,
        0,
        across);
  }

  /** Returns what messages call a column, and what its numbers count if they were dates. */
  public String account(int column) {
    return label(column) + timeAxis(column).map(axis -> " in " + axis.account()).orElse("");
  }

  /** Returns what messages call a column. */
  public String label(int column) {
    String name = header.name(column);
    return (turnedAt < 0 ? "column " : "row ")
        + (name.isEmpty() ? String.valueOf(column + 1) : Words.quote(name));
  }

  public int line(int row, int column) {
    return cells.line(turnedAt < 0 ? firstRow + row : column);
  }

  public Header header() {
    return header;
  }

  public DataFile file() {
    return file;
  }

  private int cell(int row, int column) {
    int at = firstRow + row;
    return turnedAt < 0 ? at * cells.width() + column : column * cells.width() + turnedAt + at;
  }
}
