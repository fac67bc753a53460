package org.dsm.monotone.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix that changes from step to step, with its inverse: a factorisation where that is
 * cheap, and else a multigrid cycle, which serves as a preconditioner.
 */
public final class SparseSystem {
  /** The number of unknowns times the width of a cut, up to which LU is as fast as multigrid. */
  private static final double CHEAP = 1e5;

  /** The same up to which LU takes seconds, and stands in for a multigrid cycle that fails. */
  private static final double AFFORDABLE = 1e8;

  /** A band this narrow is factorised as it stands. */
  private static final int NARROW = 8;

  /** The bytes of the factors of a plane, for each entry of the matrix. */
  private static final long FILL_BYTES = 500;

  /** The products that make a coarse level leave rounding errors of about this size. */
  private static final double COARSE_ROUNDING = 1e-11;

  /** Functions in unlike units pass on some of each other's error, but not this much. */
  private static final double MOST_AMPLIFICATION = 100;

  private final Grid grid;
  private final Runnable checkCancelled;
  private final double[] weighted;
  private SparseRows matrix = new SparseRows(new DMatrixSparseCSC(0, 0));
  private double[] rowScales;
  private boolean isCheap = true;
  private int @Nullable [] order;
  private @Nullable SparseLu factors;
  private @Nullable CausalLu causal;
  private @Nullable Multigrid multigrid;
  private boolean isFinite;
  private boolean isContracting;
  private boolean hasMultigridFailed;

  public SparseSystem(Grid grid, Runnable checkCancelled) {
    this.grid = grid;
    this.checkCancelled = checkCancelled;
    weighted = new double[grid.size()];
    rowScales = grid.weights();
  }

  /** Writes out a matrix. */
  public void set(RowSource next) {
    int entries = causal == null ? matrix.entries() : 0;
    multigrid = null;
    matrix = SparseRows.of(next, grid.size(), grid.size(), checkCancelled);
    // With the weights, a self-adjoint operator is a symmetric matrix.
    rowScales = grid.weights();
    matrix.scale(rowScales);
    isFinite = matrix.isFinite();
    factors = null;
    causal = isFinite ? CausalLu.of(matrix, grid, checkCancelled).orElse(null) : null;
    if (causal != null) {
      return;
    }
    if (matrix.entries() > entries && (isCheap || hasMultigridFailed)) {
      survey();
    }
    if (isFinite && (isCheap || hasMultigridFailed)) {
      factorise();
    } else if (isFinite) {
      coarsen();
    }
  }

  private void survey() {
    boolean isBand = true;
    for (int row = 0; row < matrix.size && isBand; row++) {
      for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
        isBand &= Math.abs(matrix.columns[k] - row) <= NARROW;
      }
    }
    isCheap = isBand || factorisesWithin(CHEAP);
    order = isBand ? IntStream.range(0, matrix.size).toArray() : null;
  }

  private boolean factorisesWithin(double work) {
    checkCancelled.run();
    return new Dissection(matrix).isNarrowerThan(Math.max(NARROW, work / matrix.size));
  }

  private void factorise() {
    order = order == null ? new Dissection(matrix).order() : order;
    factors = new SparseLu(matrix, order, checkCancelled);
  }

  private void coarsen() {
    byte[] fields = new byte[matrix.size];
    int nodes = matrix.size / grid.fields();
    for (int row = nodes; row < fields.length; row++) {
      fields[row] = (byte) (row / nodes);
    }
    checkCancelled.run();
    RowScales.of(matrix)
        .ifPresent(
            scales -> {
              matrix.scale(scales);
              Vectors.multiply(rowScales, scales, scales);
              rowScales = scales;
            });
    multigrid = new Multigrid(matrix, fields, checkCancelled);
    isContracting = contracts(multigrid);
  }

  /** On an indefinite matrix a cycle may blow up one mode, beside which all others look solved. */
  private boolean contracts(Multigrid cycle) {
    double[] error = new SplittableRandom(1).doubles(matrix.size, -1, 1).toArray();
    double[] found = new double[error.length];
    checkCancelled.run();
    matrix.apply(error, weighted);
    cycle.cycle(weighted, found);
    return grid.distance(error, found) < MOST_AMPLIFICATION * grid.norm(error);
  }

  /** Returns whether the size of a cycle's result tells the size of the error. */
  public boolean isContracting() {
    return isContracting;
  }

  /** Turns to a costlier and surer inverse, or returns false if there is none. */
  public boolean strengthen() {
    if (multigrid == null
        || FILL_BYTES * matrix.entries() > Runtime.getRuntime().maxMemory() / 2
        || !factorisesWithin(AFFORDABLE)) {
      return false;
    }
    multigrid = null;
    hasMultigridFailed = true;
    order = null;
    factorise();
    return true;
  }

  /** Returns whether {@link #solve} is only a multigrid cycle. */
  public boolean isApproximate() {
    return multigrid != null;
  }

  /** Returns whether the matrix loses a direction, given the sizes that the unknowns have. */
  public boolean isSingular(double[] sizes) {
    return multigrid != null
        ? multigrid.isSingular()
        : Recovery.fails(this::apply, this::solve, sizes);
  }

  /** Returns whether some vector's image is no more than the rounding of the terms in it. */
  static boolean isNearlySingular(SparseRows coarse, SparseLu factors) {
    SplittableRandom random = new SplittableRandom(1);
    double[] image = coarse.diagonal();
    Arrays.setAll(image, row -> image[row] * (0.5 + random.nextDouble()));
    double[] vector = new double[image.length];
    factors.solve(image, vector);
    return !(Vectors.maxAbs(vector) * COARSE_ROUNDING < 1);
  }

  /** Sets out = A·in. */
  public void apply(double[] in, double[] out) {
    matrix.inStrips(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            out[row] = matrix.times(row, in) / rowScales[row];
          }
        });
  }

  /**
   * Sets x to A⁻¹r or to a cycle's estimate of that, which is not finite if a pivot is zero. x may
   * be r.
   */
  public void solve(double[] r, double[] x) {
    checkCancelled.run();
    Vectors.multiply(rowScales, r, weighted);
    if (causal != null) {
      causal.solve(weighted, x);
    } else if (factors != null) {
      factors.solve(weighted, x);
    } else if (multigrid != null && isFinite) {
      multigrid.cycle(weighted, x);
    } else {
      Arrays.fill(x, Double.NaN);
    }
  }
}
