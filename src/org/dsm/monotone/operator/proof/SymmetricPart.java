package org.dsm.monotone.operator.proof;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The symmetric part of a small linear operator, as a matrix in an orthonormal basis. */
final class SymmetricPart {
  private static final int MOST_NODES = 320;

  /** An eigenvalue this far below 0, relative to the largest entry, is rounding for each node. */
  private static final double ROUNDING = 1e-13;

  private final DMatrixRMaj matrix;
  private final DMatrixRMaj projection;

  private SymmetricPart(DMatrixRMaj matrix, DMatrixRMaj projection) {
    this.matrix = matrix;
    this.projection = projection;
  }

  /**
   * Returns the matrix, unless the grid is too large for a factorisation to be quick.
   *
   * @param project the projection P on the functions that satisfy the boundary condition
   */
  static Optional<SymmetricPart> of(
      Operator linear, UnaryOperator<double[]> project, Budget budget) {
    double[] weights = linear.grid().weights();
    int size = weights.length;
    if (size > MOST_NODES) {
      return Optional.empty();
    }

    Linearization at = linear.linearize(new double[size]);
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    DMatrixRMaj projection = new DMatrixRMaj(size, size);
    double[] unit = new double[size];
    double[] image = new double[size];
    for (int column = 0; column < size; column++) {
      budget.checkCancelled();
      unit[column] = 1;
      at.apply(unit, image);
      addColumn(image, column, weights, matrix);
      addColumn(project.apply(unit), column, weights, projection);
      unit[column] = 0;
    }
    return Optional.of(new SymmetricPart(matrix, projection));
  }

  private static void addColumn(double[] image, int column, double[] weights, DMatrixRMaj sum) {
    for (int row = 0; row < image.length; row++) {
      double half = image[row] * Math.sqrt(weights[row] / weights[column]) / 2;
      sum.add(row, column, half);
      sum.add(column, row, half);
    }
  }

  /** Returns whether sign·A + shift·P has a Cholesky factor, but for rounding. */
  boolean isSemidefinite(int sign, double shift) {
    int size = matrix.numRows;
    double largest = Vectors.maxAbs(matrix.data) + Math.abs(shift);
    DMatrixRMaj shifted = matrix.copy();
    Vectors.scale(sign / largest, shifted.data, shifted.data);
    Vectors.addScaled(shifted.data, shift / largest, projection.data, shifted.data);
    for (int k = 0; k < size; k++) {
      shifted.add(k, k, ROUNDING * size);
    }
    return Vectors.firstNotFinite(shifted.data) < 0
        && DecompositionFactory_DDRM.chol(size, true).decompose(shifted);
  }
}
