package org.dsm.monotone.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.IGrowArray;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Gilbert and Peierls's LU on EJML's triangular solves. Unlike EJML's own it can be cancelled,
 * scales the rows, and keeps to the diagonal while that is stable, which preserves an ordering.
 */
final class SparseLu {
  /** The diagonal stays the pivot while it is this share of the largest candidate. */
  private static final double THRESHOLD = 0.1;

  private static final int COLUMNS_PER_CHECK = 64;

  private final int[] order;
  private final double[] rowScales;
  private final int[] pivotOf;
  private final DMatrixSparseCSC lower;
  private final DMatrixSparseCSC upper;
  private final double[] work;
  private boolean isComplete = true;

  SparseLu(SparseRows matrix, int[] order, Runnable checkCancelled) {
    int size = matrix.size;
    this.order = order;
    rowScales = new double[size];
    for (int row = 0; row < size; row++) {
      for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
        rowScales[row] = Math.max(rowScales[row], Math.abs(matrix.values[k]));
      }
    }
    DMatrixSparseCSC columns = matrix.transpose().transposed;
    for (int k = 0; k < columns.nz_length; k++) {
      columns.nz_values[k] /= rowScales[columns.nz_rows[k]];
    }
    pivotOf = new int[size];
    Arrays.fill(pivotOf, -1);
    lower = new DMatrixSparseCSC(size, size, columns.nz_length + size);
    upper = new DMatrixSparseCSC(size, size, columns.nz_length + size);
    work = new double[size];
    IGrowArray pattern = new IGrowArray(size);
    int[] marks = new int[2 * size];
    for (int step = 0; step < size && isComplete; step++) {
      if (step % COLUMNS_PER_CHECK == 0) {
        checkCancelled.run();
      }
      int top =
          TriangularSolver_DSCC.solveColB(
              lower, true, columns, order[step], work, pivotOf, pattern, marks);
      eliminate(step, pattern.data, top);
    }
    for (int k = 0; isComplete && k < lower.nz_length; k++) {
      lower.nz_rows[k] = pivotOf[lower.nz_rows[k]];
    }
  }

  private void eliminate(int step, int[] pattern, int top) {
    int pivot = -1;
    double largest = 0;
    for (int p = top; p < order.length; p++) {
      int row = pattern[p];
      if (pivotOf[row] >= 0) {
        append(upper, pivotOf[row], work[row]);
      } else if (Math.abs(work[row]) > largest) {
        largest = Math.abs(work[row]);
        pivot = row;
      }
    }
    if (pivot < 0) {
      isComplete = false;
      return;
    }
    int diagonal = order[step];
    if (pivotOf[diagonal] < 0 && Math.abs(work[diagonal]) >= THRESHOLD * largest) {
      pivot = diagonal;
    }
    double value = work[pivot];
    append(upper, step, value);
    pivotOf[pivot] = step;
    append(lower, pivot, 1);
    for (int p = top; p < order.length; p++) {
      int row = pattern[p];
      if (pivotOf[row] < 0) {
        append(lower, row, work[row] / value);
      }
      work[row] = 0;
    }
    lower.col_idx[step + 1] = lower.nz_length;
    upper.col_idx[step + 1] = upper.nz_length;
  }

  private static void append(DMatrixSparseCSC matrix, int row, double value) {
    if (matrix.nz_length == matrix.nz_values.length) {
      int room = Math.addExact(matrix.nz_length, matrix.nz_length / 2 + 1);
      matrix.nz_values = Arrays.copyOf(matrix.nz_values, room);
      matrix.nz_rows = Arrays.copyOf(matrix.nz_rows, room);
    }
    matrix.nz_rows[matrix.nz_length] = row;
    matrix.nz_values[matrix.nz_length++] = value;
  }

  /** Sets x, which is not finite if a pivot was zero. */
  void solve(double[] r, double[] x) {
    if (!isComplete) {
      Arrays.fill(x, Double.NaN);
      return;
    }
    for (int row = 0; row < r.length; row++) {
      work[pivotOf[row]] = r[row] / rowScales[row];
    }
    TriangularSolver_DSCC.solveL(lower, work);
    TriangularSolver_DSCC.solveU(upper, work);
    for (int step = 0; step < x.length; step++) {
      x[order[step]] = work[step];
    }
  }
}
