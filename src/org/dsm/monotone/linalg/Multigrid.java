package org.dsm.monotone.linalg;

import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A V-cycle of algebraic multigrid, with a Gauss–Seidel sweep on the way down and on the way up. It
 * costs O(N), and cuts the error of an elliptic equation about tenfold. A large level is swept in
 * strips, each of which sees the others as they were, so the cores that take them change no bit.
 */
final class Multigrid {
  private static final int LARGEST_COARSEST = 500;

  /** A level that keeps more than this share of the unknowns is not worth having. */
  private static final double LEAST_THINNING = 0.8;

  private final SparseRows matrix;
  private final double[] inverseDiagonal;
  private final double[] work;
  private final @Nullable SparseLu factors;
  private final @Nullable Coarser coarser;

  private record Coarser(
      Multigrid level, SparseRows interpolation, SparseRows restriction, double[] r, double[] x) {}

  Multigrid(SparseRows matrix, byte[] fields, Runnable checkCancelled) {
    checkCancelled.run();
    this.matrix = matrix;
    double[] diagonal = matrix.diagonal();
    boolean isSmall = matrix.size <= LARGEST_COARSEST;
    factors = isSmall ? new SparseLu(matrix, new Dissection(matrix).order(), checkCancelled) : null;
    coarser = isSmall ? null : coarser(diagonal, fields, checkCancelled);
    inverseDiagonal = inverted(diagonal);
    work = new double[matrix.size];
  }

  private static double[] inverted(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = 1 / values[i];
    }
    return values;
  }

  private @Nullable Coarser coarser(double[] diagonal, byte[] fields, Runnable checkCancelled) {
    Coarsening coarsening = new Coarsening(matrix, diagonal, fields, checkCancelled);
    int count = coarsening.count();
    if (count == 0 || count > LEAST_THINNING * matrix.size) {
      return null;
    }
    SparseRows interpolation =
        SparseRows.of(coarsening.interpolation(), matrix.size, count, checkCancelled);
    SparseRows restriction = interpolation.transpose();
    SparseRows coarse =
        SparseRows.of(() -> product(restriction, interpolation), count, count, checkCancelled);
    return new Coarser(
        new Multigrid(coarse, coarsening.coarseFields(), checkCancelled),
        interpolation,
        restriction,
        new double[count],
        new double[count]);
  }

  /** Writes the rows of R·A·P. */
  private RowSource.Writer product(SparseRows restriction, SparseRows interpolation) {
    SparseRow halfway = new SparseRow();
    return (row, out) -> {
      halfway.clear();
      for (int k = restriction.starts[row]; k < restriction.starts[row + 1]; k++) {
        matrix.addRow(restriction.columns[k], restriction.values[k], halfway);
      }
      interpolation.addRows(halfway, out);
    };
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
    matrix.inStrips((from, to) -> sweepDown(from, to, r, x));
    Coarser coarse = coarser;
    if (coarse == null) {
      Vectors.copy(x, work);
    } else {
      matrix.inStrips((from, to) -> setResidual(from, to, r, x));
      coarse.restriction.apply(work, coarse.r);
      coarse.level.cycle(coarse.r, coarse.x);
      matrix.inStrips((from, to) -> correct(from, to, coarse, x));
    }
    matrix.inStrips((from, to) -> sweepUp(from, to, r, x));
  }

  /** Sets out from zero. */
  private void sweepDown(int from, int to, double[] r, double[] x) {
    int[] starts = matrix.starts;
    int[] columns = matrix.columns;
    double[] values = matrix.values;
    for (int row = from; row < to; row++) {
      double left = r[row];
      for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
        if (columns[k] < row && columns[k] >= from) {
          left -= values[k] * x[columns[k]];
        }
      }
      x[row] = left * inverseDiagonal[row];
    }
  }

  private void setResidual(int from, int to, double[] r, double[] x) {
    for (int row = from; row < to; row++) {
      work[row] = r[row] - matrix.times(row, x);
    }
  }

  /** Leaves a copy of x in the workspace. */
  private void correct(int from, int to, Coarser coarse, double[] x) {
    for (int row = from; row < to; row++) {
      x[row] += coarse.interpolation.times(row, coarse.x);
      work[row] = x[row];
    }
  }

  private void sweepUp(int from, int to, double[] r, double[] x) {
    int[] starts = matrix.starts;
    int[] columns = matrix.columns;
    double[] values = matrix.values;
    for (int row = to - 1; row >= from; row--) {
      double left = r[row];
      for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
        int column = columns[k];
        left -= values[k] * (column >= from && column < to ? x[column] : work[column]);
      }
      x[row] += left * inverseDiagonal[row];
    }
  }
}
