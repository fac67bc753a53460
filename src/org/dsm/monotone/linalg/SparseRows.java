package org.dsm.monotone.linalg;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * A sparse matrix by rows. It shares its arrays with EJML's compressed columns of the transpose.
 */
public final class SparseRows {
  final DMatrixSparseCSC transposed;
  final int size;
  final int[] starts;
  final int[] columns;
  final double[] values;

  SparseRows(DMatrixSparseCSC transposed) {
    this.transposed = transposed;
    size = transposed.numCols;
    starts = transposed.col_idx;
    columns = transposed.nz_rows;
    values = transposed.nz_values;
  }

  /** Returns a copy of a matrix, without its zeros. */
  public static SparseRows of(DMatrixSparseCSC matrix) {
    DMatrixSparseCSC transposed = CommonOps_DSCC.transpose(matrix, null, null);
    int kept = 0;
    for (int row = 0, k = 0; row < transposed.numCols; row++) {
      for (; k < transposed.col_idx[row + 1]; k++) {
        if (transposed.nz_values[k] != 0) {
          transposed.nz_rows[kept] = transposed.nz_rows[k];
          transposed.nz_values[kept++] = transposed.nz_values[k];
        }
      }
      transposed.col_idx[row + 1] = kept;
    }
    transposed.nz_length = kept;
    return new SparseRows(transposed);
  }

  /** Sets out = A·in. */
  public void apply(double[] in, double[] out) {
    for (int row = 0; row < size; row++) {
      out[row] = times(row, in);
    }
  }

  double times(int row, double[] in) {
    double sum = 0;
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      sum += values[k] * in[columns[k]];
    }
    return sum;
  }

  /** Multiplies each row by a factor of its own. */
  void scale(double[] factors) {
    for (int row = 0; row < size; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        values[k] *= factors[row];
      }
    }
  }

  double[] diagonal() {
    double[] diagonal = new double[size];
    for (int row = 0; row < size; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        diagonal[row] += columns[k] == row ? values[k] : 0;
      }
    }
    return diagonal;
  }

  SparseRows transpose() {
    return new SparseRows(CommonOps_DSCC.transpose(transposed, null, null));
  }

  /** Returns this matrix times another, given about how many entries that has. */
  SparseRows times(SparseRows other, int entries) {
    DMatrixSparseCSC product = new DMatrixSparseCSC(other.transposed.numRows, size, entries);
    return new SparseRows(CommonOps_DSCC.mult(other.transposed, transposed, product));
  }

  int entries() {
    return starts[size];
  }

  boolean isFinite() {
    for (int k = 0; k < entries(); k++) {
      if (!Double.isFinite(values[k])) {
        return false;
      }
    }
    return true;
  }
}
