package org.dsm.monotone.operator.proof;

import org.dsm.monotone.operator.linear.Matrix;
import org.dsm.monotone.space.Grid;

/** Gershgorin's bound on the least eigenvalue of a matrix's symmetric part. */
final class Gershgorin {
  private static final double ROUNDING = 1e-14;

  private Gershgorin() {}

  /** Returns the bound for a multiple of a matrix, in the grid's inner product. */
  static double least(double factor, Matrix matrix, Grid grid) {
    double[] weights = grid.weights();
    double[] margins = new double[weights.length];
    double[] sizes = new double[weights.length];
    matrix.forEach(
        (i, j, value) -> {
          double entry = factor * weights[i] * value;
          sizes[i] += Math.abs(entry);
          if (i == j) {
            margins[i] += entry;
          } else if (value != 0) {
            double mirror = factor * weights[j] * matrix.get(j, i);
            double symmetric = Math.abs(entry + mirror) / 2;
            margins[i] -= symmetric;
            margins[j] -= mirror == 0 ? symmetric : 0;
          }
        });
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < weights.length; row++) {
      least = Math.min(least, (margins[row] + ROUNDING * sizes[row]) / weights[row]);
    }
    return least;
  }
}
