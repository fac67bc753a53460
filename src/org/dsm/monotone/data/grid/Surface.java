package org.dsm.monotone.data.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataException.Kind;
import org.dsm.monotone.data.Reading;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Coordinates;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * A table as the values on a 2-D grid. It has a row for each node of one axis and a column for each
 * node of the other, perhaps with coordinates in its margins; or it has a row for each point.
 */
public final class Surface {
  private final Table table;
  private final Grid grid;
  private final boolean gaps;
  private final DataFile file;

  public Surface(Table table, Grid grid, boolean gaps) {
    this.gaps = gaps;
    this.table = table;
    this.grid = grid;
    this.file = table.file();
  }

  /**
   * Returns the values in the grid's order.
   *
   * @param name of the definition, which a column may share
   * @param descending the coordinates against which rows or columns with no labels run
   * @param image whether the table is an image, whose size alone may say which way it lies
   */
  public Reading<double[]> read(Request request, String name, Set<String> descending, boolean image)
      throws DataException {
    file.reserve(grid.size(), Double.BYTES, "the grid has " + Words.count(grid.size(), "node"));
    Columns columns = new Columns(table);
    int first = columns.named(grid.axis(0).name(), "column");
    int second = columns.named(grid.axis(1).name(), "column");
    if (first >= 0 && second >= 0) {
      return points(request, name, first, second);
    }
    boolean unnamedPoints =
        table.header().names().isEmpty() && table.columns() == 3 && table.rows() == grid.size();
    if (unnamedPoints && !image) {
      return points(request, name, 0, 1);
    }
    request.refuse(file, "all of its columns are read on a 2-D grid", "column");
    int down = namedRows(file, request, grid).orElse(image && isTurnedBySize(request) ? 1 : 0);
    return sheet(down, descending);
  }

  /** Returns whether an image lies the other way round than usual, which only its size says. */
  public boolean isTurnedBySize(Request request) {
    return !request.options().containsKey("rows") && !fits(0) && fits(1);
  }

  /** Returns the dimension that a request says runs down the rows. */
  static OptionalInt namedRows(DataFile file, Request request, Grid grid) throws DataException {
    Object given = request.options().get("rows");
    if (given == null) {
      return OptionalInt.empty();
    }
    for (int dimension = 0; dimension < 2; dimension++) {
      if (grid.axis(dimension).name().equals(given)) {
        return OptionalInt.of(dimension);
      }
    }
    throw file.error(
        "rows must be the name of a coordinate, in quotes.",
        rowsRemedy(grid, 0),
        rowsRemedy(grid, 1));
  }

  private static Remedy rowsRemedy(Grid grid, int dimension) {
    return Remedy.of("rows", grid.axis(dimension).name());
  }

  private boolean fits(int down) {
    return table.rows() == grid.axis(down).size() && table.columns() == grid.axis(1 - down).size();
  }

  private Reading<double[]> sheet(int down, Set<String> descending) throws DataException {
    Axis rowAxis = grid.axis(down);
    Axis columnAxis = grid.axis(1 - down);
    int top = table.rows() - rowAxis.size();
    int left = table.columns() - columnAxis.size();
    int edge = left - 1;
    boolean hasEdge = edge >= 0 && edge <= table.labelColumns();
    boolean margins = top == 1 && hasEdge && Double.isNaN(table.value(0, edge));
    boolean labelled = top == 0 && left == table.labelColumns();
    boolean located =
        top == 0
            && hasEdge
            && edge == table.labelColumns()
            && Coordinates.agree(table, edge, rowAxis);
    if (!fits(down) && !margins && !labelled && !located) {
      throw wrongShape(down);
    }
    boolean rowsDescend = descending.contains(rowAxis.name());
    boolean columnsDescend = descending.contains(columnAxis.name());
    if (margins) {
      double[] side = new double[rowAxis.size()];
      for (int i = 0; i < side.length; i++) {
        side[i] = table.finite(i + 1, edge);
      }
      double[] above = new double[columnAxis.size()];
      for (int j = 0; j < above.length; j++) {
        above[j] = table.finite(0, j + left);
      }
      rowsDescend = Coordinates.check(file, side, rowAxis, row -> table.line(row + 1, 0));
      columnsDescend = Coordinates.check(file, above, columnAxis, column -> table.line(0, 0));
    } else if (located) {
      rowsDescend = Coordinates.runAgainst(table.column(edge), rowAxis);
    }
    double[] values = new double[grid.size()];
    for (int row = 0; row < rowAxis.size(); row++) {
      int i = rowsDescend ? rowAxis.size() - 1 - row : row;
      for (int column = 0; column < columnAxis.size(); column++) {
        int j = columnsDescend ? columnAxis.size() - 1 - column : column;
        values[down == 0 ? node(i, j) : node(j, i)] = table.number(row + top, column + left, gaps);
      }
    }
    if (DoubleStream.of(values).allMatch(Double::isNaN)) {
      throw file.error("every value in it is missing.");
    }
    return new Reading<>(
        values,
        table.description()
            + ". "
            + rowAxis.name()
            + (rowsDescend ? " runs up" : " runs down")
            + " the rows and "
            + columnAxis.name()
            + (columnsDescend ? " from right to left." : " from left to right."));
  }

  private int node(int i, int j) {
    return i * grid.axis(1).size() + j;
  }

  private DataException wrongShape(int down) {
    Axis rowAxis = grid.axis(down);
    Axis columnAxis = grid.axis(1 - down);
    String cause =
        "it has "
            + Words.count(table.rows(), "row")
            + " and "
            + Words.count(table.columns(), "column")
            + ", but the grid needs "
            + Words.count(rowAxis.size(), "row")
            + " for "
            + rowAxis.name()
            + " and "
            + Words.count(columnAxis.size(), "column")
            + " for "
            + columnAxis.name()
            + ".";
    if (!fits(1 - down)) {
      return file.error(Kind.SIZE_MISMATCH, 0, cause);
    }
    Remedy turned = rowsRemedy(grid, 1 - down);
    return file.error(Kind.SIZE_MISMATCH, 0, cause + " It fits with " + turned + ".", turned);
  }

  private Reading<double[]> points(Request request, String name, int first, int second)
      throws DataException {
    request.refuse(file, "each of its rows is a point", "rows");
    Columns columns = new Columns(table);
    int column = columns.chosen(request, name);
    if (column < 0) {
      List<Integer> left = columns.candidates();
      left.removeAll(List.of(first, second));
      column = columns.only(left);
    }
    if (table.rows() != grid.size()) {
      throw file.error(
          Kind.SIZE_MISMATCH,
          0,
          "it has "
              + Words.count(table.rows(), "point")
              + ", but the grid has "
              + Words.count(grid.size(), "node")
              + ".");
    }
    int[] is = positions(first, grid.axis(0));
    int[] js = positions(second, grid.axis(1));
    double[] given = table.column(column, gaps);
    double[] values = new double[grid.size()];
    BitSet met = new BitSet();
    for (int row = 0; row < table.rows(); row++) {
      int node = node(is[row], js[row]);
      if (met.get(node)) {
        throw file.error(table.line(row, column), "this point is repeated.");
      }
      met.set(node);
      values[node] = given[row];
    }
    return new Reading<>(
        values,
        table.description()
            + ". Each row is a point, with its value in "
            + table.label(column)
            + ".",
        columns.warnings());
  }

  /** Returns, for each row, the node of an axis that a column names. */
  private int[] positions(int column, Axis axis) throws DataException {
    // Adding 0 makes one value of 0 and −0.
    double[] coordinates = DoubleStream.of(table.column(column)).map(c -> c + 0.0).toArray();
    double[] distinct = DoubleStream.of(coordinates).sorted().distinct().toArray();
    if (distinct.length != axis.size()) {
      throw file.error(
          Kind.GRID_MISMATCH,
          0,
          table.label(column)
              + " has "
              + Words.count(distinct.length, "different value")
              + ", but the grid "
              + axis.name()
              + " has "
              + Words.count(axis.size(), "node")
              + ".");
    }
    int[] positions =
        DoubleStream.of(coordinates).mapToInt(c -> Arrays.binarySearch(distinct, c)).toArray();
    boolean isReversed =
        Coordinates.check(
            file,
            distinct,
            axis,
            node ->
                table.line(
                    IntStream.range(0, positions.length)
                        .filter(row -> positions[row] == node)
                        .findFirst()
                        .orElse(0),
                    column));
    return isReversed
        ? IntStream.of(positions).map(node -> axis.size() - 1 - node).toArray()
        : positions;
  }
}
