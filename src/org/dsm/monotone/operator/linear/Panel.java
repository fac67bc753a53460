package org.dsm.monotone.operator.linear;

import java.util.Arrays;

/** Four neighbouring rows of a dense matrix, without the zeros at their ends. */
final class Panel {
  static final int HEIGHT = FourRows.COUNT;

  private final double[][] rows;

  /** A vector's entries at these rows. */
  private final double[] own = new double[HEIGHT];

  private int first;
  private int height;
  private int from;
  private int to;

  Panel(int columns) {
    rows = new double[HEIGHT][columns];
  }

  /** Computes rows of a matrix; of a symmetric one, the L for which it is L + Lᵀ. */
  void load(Rows source, int firstRow, int rowCount, boolean symmetric) {
    first = firstRow;
    height = Math.min(HEIGHT, rowCount - firstRow);
    from = rows[0].length;
    to = 0;
    for (int k = 0; k < HEIGHT; k++) {
      double[] row = rows[k];
      int end = k >= height ? 0 : symmetric ? first + k + 1 : row.length;
      if (end > 0 && symmetric) {
        source.fillLower(first + k, row);
        row[end - 1] /= 2;
      } else if (end > 0) {
        source.fill(first + k, row);
      }
      Arrays.fill(row, end, row.length, 0);
      widenOver(row, end);
    }
  }

  private void widenOver(double[] row, int length) {
    int end = length;
    while (end > to && row[end - 1] == 0) {
      end--;
    }
    to = Math.max(to, end);
    int start = 0;
    while (start < from && row[start] == 0) {
      start++;
    }
    from = start;
  }

  /** Returns a copy that takes no room for the zeros at the rows' ends. */
  Panel trimmed() {
    Panel copy = new Panel(0);
    Arrays.setAll(copy.rows, k -> Arrays.copyOf(rows[k], to));
    copy.first = first;
    copy.height = height;
    copy.from = from;
    copy.to = to;
    return copy;
  }

  /** Sets this panel's entries of out = A·in. */
  void multiply(double[] in, double[] out) {
    FourRows.multiply(rows, 0, from, to, in, own);
    System.arraycopy(own, 0, out, first, height);
  }

  /** Adds this panel's part of Aᵀ·in to out. */
  void addTransposed(double[] in, double[] out) {
    Arrays.fill(own, 0);
    System.arraycopy(in, first, own, 0, height);
    FourRows.addTransposed(rows, 0, from, to, own, out);
  }
}
