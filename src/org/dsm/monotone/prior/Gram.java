package org.dsm.monotone.prior;

import java.util.Arrays;
import org.dsm.monotone.operator.linear.FourRows;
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

  public static double[][] of(
      Grid grid, Smoothness smoothness, double[][] rows, Runnable checkCancelled) {
    if (grid.fields() > 1) {
      double[][] sum = new double[rows.length][rows.length];
      for (int field = 0; field < grid.fields(); field++) {
        double[][] part = of(grid.single(), smoothness, parts(grid, rows, field), checkCancelled);
        Arrays.setAll(sum, k -> Vectors.sum(sum[k], 1, part[k]));
      }
      return sum;
    }
    return grid.dimensions() == 1 && !smoothness.isNone() && rows.length > 0
        ? onLine(
            new MaternSweep(grid.axis(0).unwarped(), smoothness),
            smoothness.envelope().scaled(rows),
            checkCancelled)
        : oneByOne(grid, new Covariance(grid, smoothness), rows, checkCancelled);
  }

  /** Returns one unknown function's part of each row. */
  public static double[][] parts(Grid grid, double[][] rows, int field) {
    return grid.fields() == 1
        ? rows
        : Arrays.stream(rows).map(row -> grid.part(row, field)).toArray(double[][]::new);
  }

  private static double[][] oneByOne(
      Grid grid, Covariance covariance, double[][] rows, Runnable checkCancelled) {
    double[][] gram = new double[rows.length][rows.length];
    double[] lifted = new double[grid.size()];
    for (int j = 0; j < rows.length; j++) {
      checkCancelled.run();
      covariance.apply(rows[j], lifted);
      Vectors.multiply(lifted, grid.weights(), lifted);
      for (int k = 0; k <= j; k += FourRows.COUNT) {
        FourRows.multiply(rows, k, 0, lifted.length, lifted, gram[j]);
      }
      for (int k = 0; k < j; k++) {
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }

  private static double[][] onLine(MaternSweep sweep, double[][] rows, Runnable checkCancelled) {
    double least =
        NEGLIGIBLE * Math.max(Vectors.maxAbs(rows[0]), Vectors.maxAbs(rows[rows.length - 1]));
    int from = rows[0].length;
    int to = 0;
    for (double[] row : rows) {
      from = firstAbove(least, row, from);
      to = endAbove(least, row, to);
    }
    double[][] gram = new double[rows.length][rows.length];
    double[][] moments = new double[sweep.moments()][rows.length];
    double[][] own = new double[NODES_AT_ONCE][rows.length];
    double[][] behind = new double[NODES_AT_ONCE][rows.length];
    for (int first = from; first < to; first += NODES_AT_ONCE) {
      checkCancelled.run();
      int count = Math.min(NODES_AT_ONCE, to - first);
      for (int k = 0; k < count; k++) {
        sweep.stepAll(first + k, rows, moments, own[k], behind[k]);
      }
      addProducts(gram, own, behind, count);
    }
    for (int j = 0; j < rows.length; j++) {
      addTransposed(gram, j, sweep.mass());
    }
    return gram;
  }

  private static void addProducts(double[][] gram, double[][] own, double[][] behind, int count) {
    double[] factors = new double[count];
    for (int j = 0; j < gram.length; j++) {
      Combination.add(gram[j], column(own, j, factors), behind, count);
    }
  }

  private static double[] column(double[][] matrix, int index, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = matrix[k][index];
    }
    return out;
  }

  private static void addTransposed(double[][] gram, int row, double factor) {
    for (int k = 0; k <= row; k++) {
      gram[row][k] = factor * (gram[row][k] + gram[k][row]);
      gram[k][row] = gram[row][k];
    }
  }

  private static int firstAbove(double least, double[] row, int latest) {
    int node = 0;
    while (node < latest && Math.abs(row[node]) <= least) {
      node++;
    }
    return node;
  }

  private static int endAbove(double least, double[] row, int earliest) {
    int end = row.length;
    while (end > earliest && Math.abs(row[end - 1]) <= least) {
      end--;
    }
    return end;
  }
}
