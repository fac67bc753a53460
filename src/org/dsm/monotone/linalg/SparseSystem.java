package org.dsm.monotone.linalg;

import java.util.Arrays;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix plus aI. It is factorised where the fill-in is affordable; otherwise {@link
 * #solve} is one symmetric over-relaxation sweep, which serves as a preconditioner.
 */
public final class SparseSystem {
  /** About a tenth of a second, so that a cancel is never kept waiting. */
  private static final double MOST_FLOPS = 3e7;

  private static final double RELAXATION = 1.7;

  private final DMatrixSparseCSC matrix;
  private final double[] diagonal;
  private final @Nullable LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factors;

  public SparseSystem(DMatrixSparseCSC part, double a) {
    int size = part.numCols;
    matrix = new DMatrixSparseCSC(size, size, part.nz_length + size);
    CommonOps_DSCC.add(1, part, a, CommonOps_DSCC.identity(size), matrix, null, null);
    matrix.sortIndices(null);
    diagonal = new double[size];
    Arrays.setAll(diagonal, i -> matrix.get(i, i));
    factors = factorise();
  }

  private @Nullable LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factorise() {
    double flops = 0;
    for (int column = 0; column < matrix.numCols; column++) {
      // Fill-in stays below each column's first entry. One tall column, as periodic ends give, is
      // cheap.
      double height = column - matrix.nz_rows[matrix.col_idx[column]];
      flops += height * (column < matrix.numCols - 2 ? height : 1);
    }
    if (flops > MOST_FLOPS) {
      return null;
    }
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    return solver.setA(matrix) ? solver : null;
  }

  public boolean isFactorised() {
    return factors != null;
  }

  public void solve(double[] r, double[] x) {
    if (factors != null) {
      factors.solve(new DMatrixRMaj(r), DMatrixRMaj.wrap(x.length, 1, x));
      return;
    }
    Vectors.copy(r, x);
    for (int column = 0; column < x.length; column++) {
      eliminate(column, 1, x);
    }
    for (int column = x.length - 1; column >= 0; column--) {
      eliminate(column, -1, x);
      x[column] /= diagonal[column];
    }
  }

  /** Removes one unknown from the rows below it (side 1) or above it (side −1). */
  private void eliminate(int column, int side, double[] x) {
    double value = RELAXATION * x[column] / diagonal[column];
    for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
      int row = matrix.nz_rows[k];
      if ((row - column) * side > 0) {
        x[row] -= matrix.nz_values[k] * value;
      }
    }
  }
}
