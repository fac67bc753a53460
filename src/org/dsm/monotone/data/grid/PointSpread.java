package org.dsm.monotone.data.grid;

import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Reading;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * A measured blur: a table whose cells are as large as a grid's, with no offset at its middle cell.
 *
 * @param offsets has a node for each cell, and a border of one more
 * @param values 0 on that border, and with the integral 1
 */
public record PointSpread(Grid offsets, double[] values) {
  /** Reads a column for a line, and all of the table for a plane. */
  public static Reading<PointSpread> read(Table table, Request request, Grid grid)
      throws DataException {
    DataFile file = table.file();
    if (!grid.axes().stream().allMatch(axis -> axis.isEvenlySpaced() && axis.size() > 1)) {
      throw file.error(
          "a point-spread function needs evenly spaced nodes, which give its pixels their size.");
    }
    if (!(request.options().getOrDefault("background", 0.0) instanceof Double background)
        || !Double.isFinite(background)) {
      throw file.error("background must be a number.");
    }
    int left = table.labelColumns();
    int rows = table.rows();
    int columns = table.columns() - left;
    boolean isLine = grid.dimensions() == 1;
    if (isLine && rows > 1 && columns > 1) {
      throw file.error(
          "on a line, a point-spread function is one column of values. For offsets and values use table(...).");
    }
    boolean isTurned = !isLine && Surface.namedRows(file, request, grid).orElse(0) == 1;
    Grid offsets =
        isLine
            ? Grid.of(offsets(grid.axis(0), rows * columns))
            : Grid.of(
                offsets(grid.axis(0), isTurned ? columns : rows),
                offsets(grid.axis(1), isTurned ? rows : columns));
    file.reserve(offsets.size(), Double.BYTES, "it has " + Words.count(rows, "row"));
    double[] values = new double[offsets.size()];
    int width = offsets.columns();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int node =
            isLine
                ? row + column + 1
                : isTurned ? (column + 1) * width + row + 1 : (row + 1) * width + column + 1;
        values[node] = table.finite(row, column + left) - background;
      }
    }
    double integral = Vectors.dot(offsets.weights(), values);
    if (!(integral > 0 && Double.isFinite(integral))) {
      throw file.error("its values, less any background, must add up to more than 0.");
    }
    Vectors.scale(1 / integral, values, values);
    String middle =
        isLine
            ? "value " + (rows * columns / 2 + 1)
            : "row " + (rows / 2 + 1) + ", column " + (columns / 2 + 1);
    return new Reading<>(
        new PointSpread(offsets, values),
        table.description() + ". It is centred on " + middle + ", and scaled to the integral 1.");
  }

  private static Axis offsets(Axis axis, int cells) {
    double step = axis.extent() / (axis.size() - 1);
    int before = cells / 2 + 1;
    return Axis.even(axis.name(), -before * step, (cells + 1 - before) * step, cells + 2);
  }
}
