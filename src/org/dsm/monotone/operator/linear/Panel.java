package org.dsm.monotone.operator.linear;

import java.util.Arrays;

/**
 * Four neighbouring rows of a dense matrix, without the zeros at their ends. Taking four at once
 * reads or writes the vector a quarter as often and keeps four sums in flight.
 */
final class Panel {
  static final int HEIGHT = 4;

  private final double[][] rows;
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
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int j = from; j < to; j++) {
      double value = in[j];
      sumA += a[j] * value;
      sumB += b[j] * value;
      sumC += c[j] * value;
      sumD += d[j] * value;
    }
    for (int k = 0; k < height; k++) {
      out[first + k] = k == 0 ? sumA : k == 1 ? sumB : k == 2 ? sumC : sumD;
    }
  }

  /** Adds this panel's part of Aᵀ·in to out. */
  void addTransposed(double[] in, double[] out) {
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    double byA = in[first];
    double byB = height > 1 ? in[first + 1] : 0;
    double byC = height > 2 ? in[first + 2] : 0;
    double byD = height > 3 ? in[first + 3] : 0;
    for (int j = from; j < to; j++) {
      out[j] += (byA * a[j] + byB * b[j]) + (byC * c[j] + byD * d[j]);
    }
  }
}
