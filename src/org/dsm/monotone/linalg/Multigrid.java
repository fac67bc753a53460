package org.dsm.monotone.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A V-cycle of algebraic multigrid, with a Gauss–Seidel sweep on the way down and on the way up. It
 * costs O(N), and cuts the error of an elliptic equation about tenfold.
 */
final class Multigrid {
  private static final int LARGEST_COARSEST = 500;

  /** A level that keeps more than this share of the unknowns is not worth having. */
  private static final double LEAST_THINNING = 0.8;

  private SparseRows matrix;
  private double[] diagonal;
  private final @Nullable SparseLu factors;
  private final @Nullable Coarser coarser;

  private record Coarser(Multigrid level, SparseRows interpolation, double[] r, double[] x) {}

  Multigrid(SparseRows matrix, byte[] fields, Runnable checkCancelled) {
    checkCancelled.run();
    this.matrix = matrix;
    diagonal = matrix.diagonal();
    boolean isSmall = matrix.size <= LARGEST_COARSEST;
    factors = isSmall ? new SparseLu(matrix, new Dissection(matrix).order(), checkCancelled) : null;
    coarser = isSmall ? null : coarser(fields, checkCancelled);
  }

  private @Nullable Coarser coarser(byte[] fields, Runnable checkCancelled) {
    Coarsening coarsening = new Coarsening(matrix, diagonal, fields);
    int count = coarsening.count();
    if (count == 0 || count > LEAST_THINNING * matrix.size) {
      return null;
    }
    SparseRows interpolation = coarsening.interpolation();
    checkCancelled.run();
    SparseRows image = matrix.times(interpolation, matrix.entries() / 4 * 5);
    checkCancelled.run();
    SparseRows coarse = interpolation.transpose().times(image, matrix.entries());
    return new Coarser(
        new Multigrid(coarse, coarsening.coarseFields(), checkCancelled),
        interpolation,
        new double[count],
        new double[count]);
  }

  /** Takes a matrix that is much like the last one, and keeps the coarse levels. */
  void follow(SparseRows similar) {
    matrix = similar;
    diagonal = similar.diagonal();
  }

  /** Returns whether the coarsest level is singular, as it is when a smooth function is lost. */
  boolean isSingular() {
    return coarser != null
        ? coarser.level.isSingular()
        : factors != null && SparseSystem.isNearlySingular(matrix, factors);
  }

  /** Sets x to about A⁻¹r. */
  void cycle(double[] r, double[] x) {
    if (factors != null) {
      factors.solve(r, x);
      return;
    }
    Arrays.fill(x, 0);
    for (int row = 0; row < x.length; row++) {
      x[row] = (r[row] - matrix.times(row, x)) / diagonal[row];
    }
    if (coarser != null) {
      correct(coarser, r, x);
    }
    for (int row = x.length - 1; row >= 0; row--) {
      x[row] += (r[row] - matrix.times(row, x)) / diagonal[row];
    }
  }

  private void correct(Coarser coarse, double[] r, double[] x) {
    SparseRows interpolation = coarse.interpolation;
    double[] restricted = coarse.r;
    Arrays.fill(restricted, 0);
    for (int row = 0; row < x.length; row++) {
      double left = r[row] - matrix.times(row, x);
      for (int k = interpolation.starts[row]; k < interpolation.starts[row + 1]; k++) {
        restricted[interpolation.columns[k]] += interpolation.values[k] * left;
      }
    }
    coarse.level.cycle(restricted, coarse.x);
    for (int row = 0; row < x.length; row++) {
      x[row] += interpolation.times(row, coarse.x);
    }
  }
}
