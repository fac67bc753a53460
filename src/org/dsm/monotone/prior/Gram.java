package org.dsm.monotone.prior;

import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * The matrix ⟨ρⱼ, Pρₖ⟩ of some functions under a {@link Covariance}, which takes most of the time
 * of a search for the prior.
 *
 * <p>On a line, the kernel's part below the diagonal gives a matrix T, and the whole is T + Tᵀ. All
 * functions are swept at once, in loops that the compiler turns into vector instructions.
 */
public final class Gram {
  /** Nodes at which all functions are below this share of their peak are passed over. */
  private static final double NEGLIGIBLE = 1e-13;

  private static final int NODES_AT_ONCE = 16;

  private Gram() {}

  public static double[][] of(Grid grid, Smoothness smoothness, double[][] rows) {
    return grid.dimensions() == 1 && !smoothness.isNone() && rows.length > 0
        ? onLine(new MaternSweep(grid.axis(0).unwarped(), smoothness), rows)
        : oneByOne(grid, new Covariance(grid, smoothness), rows);
  }

  private static double[][] oneByOne(Grid grid, Covariance covariance, double[][] rows) {
    double[][] gram = new double[rows.length][rows.length];
    double[] lifted = new double[grid.size()];
    for (int j = 0; j < rows.length; j++) {
      covariance.apply(rows[j], lifted);
      Vectors.multiply(lifted, grid.weights(), lifted);
      for (int k = 0; k <= j; k++) {
        gram[j][k] = Vectors.dot(lifted, rows[k]);
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }

  private static double[][] onLine(MaternSweep sweep, double[][] rows) {
    double least =
        NEGLIGIBLE * Math.max(Vectors.maxAbs(rows[0]), Vectors.maxAbs(rows[rows.length - 1]));
    int from = 0;
    int to = rows[0].length;
    while (from < to && isBelow(least, rows, from)) {
      from++;
    }
    while (from < to && isBelow(least, rows, to - 1)) {
      to--;
    }
    double[][] gram = new double[rows.length][rows.length];
    double[][] moments = new double[sweep.moments()][rows.length];
    double[][] own = new double[NODES_AT_ONCE][rows.length];
    double[][] behind = new double[NODES_AT_ONCE][rows.length];
    for (int first = from; first < to; first += NODES_AT_ONCE) {
      int count = Math.min(NODES_AT_ONCE, to - first);
      for (int k = 0; k < count; k++) {
        sweep.stepAll(first + k, rows, moments, own[k], behind[k]);
      }
      addProducts(gram, own, behind, count);
    }
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = sweep.mass() * (gram[j][k] + gram[k][j]);
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }

  private static void addProducts(double[][] gram, double[][] own, double[][] behind, int count) {
    double[] factors = new double[count];
    for (int j = 0; j < gram.length; j++) {
      for (int k = 0; k < count; k++) {
        factors[k] = own[k][j];
      }
      Combination.add(gram[j], factors, behind, count);
    }
  }

  private static boolean isBelow(double least, double[][] rows, int node) {
    for (double[] row : rows) {
      if (!(Math.abs(row[node]) <= least)) {
        return false;
      }
    }
    return true;
  }
}
