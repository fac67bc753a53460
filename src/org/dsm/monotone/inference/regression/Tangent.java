package org.dsm.monotone.inference.regression;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * A Jacobian as U·S·Vᵀ·D, where the diagonal D takes the units out of the constants.
 *
 * @param left U, with a row for each row of the misfit
 */
record Tangent(DMatrixRMaj left, double[] singular, DMatrixRMaj right, double[] scales) {
  /** A direction this much weaker than the strongest is rounding. */
  private static final double NULL = 1e-11;

  /** Factorises columns, unless they overflow. Each is scaled by its norm, or by more if given. */
  static Optional<Tangent> of(double[][] columns, double[] leastScales) {
    int count = columns.length;
    DMatrixRMaj matrix = new DMatrixRMaj(Math.max(count, columns[0].length), count);
    double[] scales = new double[count];
    for (int k = 0; k < count; k++) {
      double norm = Math.max(leastScales[k], Math.sqrt(Vectors.dot(columns[k], columns[k])));
      scales[k] = norm > 0 ? norm : Double.MIN_NORMAL;
      for (int row = 0; norm > 0 && row < columns[k].length; row++) {
        matrix.unsafe_set(row, k, columns[k][row] / norm);
      }
    }
    SingularValueDecomposition_F64<DMatrixRMaj> factors =
        DecompositionFactory_DDRM.svd(matrix.numRows, count, true, true, true);
    return Vectors.firstNotFinite(scales) < 0 && factors.decompose(matrix)
        ? Optional.of(
            new Tangent(
                factors.getU(null, false),
                Arrays.copyOf(factors.getSingularValues(), count),
                factors.getV(null, false),
                scales))
        : Optional.empty();
  }

  /** Returns whether the misfit changes along a column of V. */
  boolean isSeen(int direction) {
    return singular[direction] > NULL * Vectors.maxAbs(singular);
  }

  /** Returns the part of some rows that the constants can make, along the columns of U. */
  double[] projected(double[] rows) {
    double[] parts = new double[singular.length];
    for (int row = 0; row < rows.length; row++) {
      for (int j = 0; j < parts.length; j++) {
        parts[j] += left.unsafe_get(row, j) * rows[row];
      }
    }
    Arrays.setAll(parts, j -> isSeen(j) ? parts[j] : 0);
    return parts;
  }

  /** Returns the reverse. */
  double[] rows(double[] parts, int count) {
    double[] rows = new double[count];
    for (int row = 0; row < count; row++) {
      for (int j = 0; j < parts.length; j++) {
        rows[row] += left.unsafe_get(row, j) * parts[j];
      }
    }
    return rows;
  }

  /** Returns the change of the constants that makes a projection, held back by a damping. */
  double[] change(double[] parts, double damping) {
    double[] change = new double[parts.length];
    for (int j = 0; j < parts.length; j++) {
      double along = isSeen(j) ? parts[j] / (singular[j] + damping / singular[j]) : 0;
      for (int k = 0; k < change.length; k++) {
        change[k] += scales[k] > Double.MIN_NORMAL ? right.get(k, j) * along / scales[k] : 0;
      }
    }
    return change;
  }

  /** Returns the length of a change of the constants, without their units. */
  double length(double[] change) {
    return Math.sqrt(
        IntStream.range(0, change.length)
            .mapToDouble(k -> Math.pow(scales[k] * change[k], 2))
            .sum());
  }
}
