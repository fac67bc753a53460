package org.dsm.monotone.linalg;

import org.dsm.monotone.space.Parallel;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * A sparse matrix by rows. It shares its arrays with EJML's compressed columns of the transpose.
 */
public final class SparseRows {
  /** Looking up an entry costs about so many multiplications. */
  private static final long WORK_PER_ENTRY = 3;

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

  /** Writes out a matrix, without its zeros. */
  public static SparseRows of(RowSource source, int rows, int width, Runnable checkCancelled) {
    return new SparseRows(RowBlock.transposeOf(source, rows, width, checkCancelled));
  }

  /** Some neighbouring rows. */
  interface Strip {
    void run(int from, int to);
  }

  /** Runs all rows on all cores, in strips that depend on the matrix alone. */
  void inStrips(Strip strip) {
    int strips = Parallel.parts(WORK_PER_ENTRY * entries());
    Parallel.run(
        strips,
        k -> strip.run(Parallel.start(size, k, strips), Parallel.start(size, k + 1, strips)));
  }

  /** Sets out = A·in. */
  public void apply(double[] in, double[] out) {
    inStrips(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            out[row] = times(row, in);
          }
        });
  }

  /** Adds a multiple of a row to another. */
  void addRow(int row, double factor, SparseRow out) {
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      out.add(columns[k], factor * values[k]);
    }
  }

  /** Adds a row vector times this matrix. */
  void addRows(SparseRow factors, SparseRow out) {
    for (int entry = 0; entry < factors.size(); entry++) {
      addRow(factors.column(entry), factors.value(entry), out);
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
    inStrips(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
              values[k] *= factors[row];
            }
          }
        });
  }

  double[] diagonal() {
    double[] diagonal = new double[size];
    inStrips(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
              diagonal[row] += columns[k] == row ? values[k] : 0;
            }
          }
        });
    return diagonal;
  }

  SparseRows transpose() {
    return new SparseRows(CommonOps_DSCC.transpose(transposed, null, null));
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
