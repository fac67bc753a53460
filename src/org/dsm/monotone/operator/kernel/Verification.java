package org.dsm.monotone.operator.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.quadrature.SamplePoints;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Holds a fast form to the quadrature that it stands for, entry by entry, in the rows of the grid's
 * corners and middle and in seeded random ones.
 */
final class Verification {
  /** The largest difference allowed, as a part of the largest entry. */
  private static final double TOLERANCE = 1e-9;

  /** The same for product integration, which itself is only so exact. */
  private static final double PRODUCT_TOLERANCE = 1e-6;

  private static final int ENTRIES = 1 << 17;
  private static final int FEWEST_ROWS = 3;
  private static final int MOST_ROWS = 12;

  private final Rows reference;
  private final int height;
  private final int size;
  private final int[] rows;
  private final double tolerance;
  private final Budget budget;

  Verification(Rows reference, Grid grid, boolean product, Budget budget) {
    this.reference = reference;
    this.budget = budget;
    size = grid.size();
    height = size;
    int line = grid.columns();
    IntStream corners = IntStream.of(line - 1, size - line);
    rows =
        IntStream.concat(
                Arrays.stream(someRows(size, Math.min(MOST_ROWS, ENTRIES / size))), corners)
            .distinct()
            .toArray();
    tolerance = tolerance(grid, product);
  }

  /** Checks a map from the nodes of a grid to samples. */
  Verification(Rows reference, SamplePoints points, Grid grid, boolean product, Budget budget) {
    this.reference = reference;
    this.budget = budget;
    height = points.count();
    size = grid.size();
    rows =
        points.some(Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, ENTRIES / Math.max(size, height))));
    tolerance = tolerance(grid, product);
  }

  private static double tolerance(Grid grid, boolean product) {
    double rounding = 0;
    for (Axis axis : grid.axes()) {
      rounding += Interpolation.roundingInCells(axis);
    }
    return (product ? PRODUCT_TOLERANCE : TOLERANCE) + (product ? 1000 : 16) * rounding;
  }

  /** Returns the indices of some rows, the same on every run. */
  static int[] someRows(int size, int count) {
    SplittableRandom random = new SplittableRandom(size);
    int[] rows = new int[Math.max(FEWEST_ROWS, count)];
    Arrays.setAll(rows, k -> (int) ((k + random.nextDouble()) * size / rows.length));
    rows[0] = 0;
    rows[rows.length / 2] = size / 2;
    rows[rows.length - 1] = size - 1;
    return rows;
  }

  /**
   * Returns whether a map has the reference's rows.
   *
   * @param onJumps how many entries of a row may differ: at a node that lies on a jump of the
   *     kernel, rounding decides which side it gets
   */
  boolean accepts(LinearMap map, int onJumps) {
    double[] unit = new double[height];
    double[] expected = new double[size];
    double[] actual = new double[size];
    double largest = 0;
    double worst = 0;
    for (int row : rows) {
      budget.checkCancelled();
      reference.fill(row, expected);
      unit[row] = 1;
      map.applyTransposed(unit, actual);
      unit[row] = 0;
      Vectors.addScaled(actual, -1, expected, actual);
      double scale = Vectors.maxAbs(expected);
      forgive(actual, onJumps, tolerance * scale);
      largest = Math.max(largest, scale);
      worst = Math.max(worst, Vectors.maxAbs(actual));
    }
    return worst <= tolerance * largest;
  }

  private static void forgive(double[] differences, int count, double allowed) {
    int left = count;
    for (int j = 0; j < differences.length && left > 0; j++) {
      if (Math.abs(differences[j]) > allowed && Double.isFinite(differences[j])) {
        differences[j] = 0;
        left--;
      }
    }
  }
}
