package org.dsm.monotone.operator.graph;

import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.operator.Budget;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.IGrowArray;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** The workspace in which one stage forms its sparse derivative, again for each u. */
final class SparseWork {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE / 2;

  private final IGrowArray marks = new IGrowArray();
  private final DGrowArray sums = new DGrowArray();
  private final DMatrixSparseCSC result = new DMatrixSparseCSC(1, 1);

  DMatrixSparseCSC product(DMatrixSparseCSC left, DMatrixSparseCSC right, Budget budget) {
    long entries = 0;
    for (int k = 0; k < right.nz_length; k++) {
      entries += left.col_idx[right.nz_rows[k] + 1] - left.col_idx[right.nz_rows[k]];
    }
    makeRoom(
        left.numRows,
        right.numCols,
        Math.min(entries, (long) left.numRows * right.numCols),
        budget);
    return CommonOps_DSCC.mult(left, right, result, marks, sums);
  }

  /** Returns the transpose, which leaves its indices sorted. */
  DMatrixSparseCSC transpose(DMatrixSparseCSC matrix, Budget budget) {
    makeRoom(matrix.numCols, matrix.numRows, matrix.nz_length, budget);
    CommonOps_DSCC.transpose(matrix, result, marks);
    result.indicesSorted = true;
    return result;
  }

  /** Returns Σₖ Aₖ·diag(cₖ), where an array of length 1 is a constant. Zeros keep their places. */
  DMatrixSparseCSC combination(
      List<DMatrixSparseCSC> matrices, List<double[]> factors, Budget budget) {
    int rows = matrices.get(0).numRows;
    int columns = matrices.get(0).numCols;
    makeRoom(rows, columns, matrices.stream().mapToLong(matrix -> matrix.nz_length).sum(), budget);
    marks.reshape(rows);
    int[] places = marks.data;
    Arrays.fill(places, -1);
    for (int column = 0; column < columns; column++) {
      for (int k = 0; k < matrices.size(); k++) {
        double[] factor = factors.get(k);
        addColumn(matrices.get(k), column, factor[factor.length == 1 ? 0 : column], places);
      }
      result.col_idx[column + 1] = result.nz_length;
    }
    return result;
  }

  /** Returns the matrices' columns in a row. One that has no rows stands for zeros. */
  DMatrixSparseCSC sideBySide(List<DMatrixSparseCSC> matrices, Budget budget) {
    makeRoom(
        matrices.stream().mapToInt(matrix -> matrix.numRows).max().orElseThrow(),
        matrices.stream().mapToInt(matrix -> matrix.numCols).sum(),
        matrices.stream().mapToLong(matrix -> matrix.nz_length).sum(),
        budget);
    int column = 0;
    for (DMatrixSparseCSC matrix : matrices) {
      System.arraycopy(matrix.nz_rows, 0, result.nz_rows, result.nz_length, matrix.nz_length);
      System.arraycopy(matrix.nz_values, 0, result.nz_values, result.nz_length, matrix.nz_length);
      for (int own = 1; own <= matrix.numCols; own++) {
        result.col_idx[++column] = result.nz_length + matrix.col_idx[own];
      }
      result.nz_length += matrix.nz_length;
    }
    return result;
  }

  /** Asks for the memory first, since EJML would grow the result as it goes. */
  private void makeRoom(int rows, int columns, long entries, Budget budget) {
    if (entries > MOST_ENTRIES) {
      throw new Budget.Exceeded();
    }
    if (entries > result.nz_values.length) {
      budget.require(3 * entries / 2 + 2L * rows);
    }
    result.reshape(rows, columns, (int) entries);
  }

  private void addColumn(DMatrixSparseCSC matrix, int column, double factor, int[] places) {
    for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
      int row = matrix.nz_rows[k];
      if (places[row] < result.col_idx[column]) {
        places[row] = result.nz_length++;
        result.nz_rows[places[row]] = row;
        result.nz_values[places[row]] = 0;
      }
      result.nz_values[places[row]] += factor * matrix.nz_values[k];
    }
  }
}
