package org.dsm.monotone.prior;

import java.util.Arrays;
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
    double[][] own = new double[4][rows.length];
    double[][] behind = new double[4][rows.length];
    for (int first = from; first < to; first += 4) {
      for (int k = 0; k < 4; k++) {
        if (first + k < to) {
          sweep.stepAll(first + k, rows, moments, own[k], behind[k]);
        } else {
          Arrays.fill(own[k], 0);
        }
      }
      for (int j = 0; j < rows.length; j++) {
        addFour(gram[j], own[0][j], own[1][j], own[2][j], own[3][j], behind);
      }
    }
    for (int j = 0; j < rows.length; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = sweep.mass() * (gram[j][k] + gram[k][j]);
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }

  private static boolean isBelow(double least, double[][] rows, int node) {
    for (double[] row : rows) {
      if (!(Math.abs(row[node]) <= least)) {
        return false;
      }
    }
    return true;
  }

  private static void addFour(double[] sum, double a, double b, double c, double d, double[][] of) {
    double[] w = of[0];
    double[] x = of[1];
    double[] y = of[2];
    double[] z = of[3];
    for (int k = 0; k < sum.length; k++) {
      sum[k] += (a * w[k] + b * x[k]) + (c * y[k] + d * z[k]);
    }
  }
}
