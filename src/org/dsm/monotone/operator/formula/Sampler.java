package org.dsm.monotone.operator.formula;

import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/** Reads a function on a grid at any point, by interpolation along each axis. */
public final class Sampler {
  /** Receives a node and its share in a point's value. */
  public interface Shares {
    void add(int node, double share);
  }

  private final Interpolation first;
  private final @Nullable Interpolation second;
  private final int columns;

  public Sampler(Grid grid) {
    first = new Interpolation(grid.axis(0));
    second = grid.dimensions() == 2 ? new Interpolation(grid.axis(1)) : null;
    columns = grid.size() / grid.axis(0).size();
  }

  /** Returns the value at (x, y). On one axis y is ignored. */
  public double at(double[] values, double x, double y) {
    if (second == null) {
      return first.at(values, x);
    }
    double row = first.locate(x);
    if (row < 0) {
      return 0;
    }
    double column = second.locate(y);
    int node = (int) row;
    double value = Interpolation.blend(values, node * columns, column);
    return row == node
        ? value
        : value
            + (row - node) * (Interpolation.blend(values, (node + 1) * columns, column) - value);
  }

  /** Reports the nodes that make up the value at (x, y), with their shares times a factor. */
  public void spread(double x, double y, double factor, Shares shares) {
    double row = first.locate(x);
    double column = second == null ? 0 : second.locate(y);
    if (row < 0 || column < 0) {
      return;
    }
    for (int i = (int) row; i < row + 1; i++) {
      for (int j = (int) column; j < column + 1; j++) {
        shares.add(i * columns + j, factor * (1 - Math.abs(row - i)) * (1 - Math.abs(column - j)));
      }
    }
  }
}
