package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.dsm.monotone.linalg.DenseSystem;
import org.dsm.monotone.linalg.Krylov;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.Recovery;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.linalg.SparseRows;
import org.dsm.monotone.linalg.SparseSystem;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** Solves (F′ + a·L)x = r in the way that suits the operator's structure and size. */
public final class ShiftedSolver {
  /** Above this size a few applications of F′ cost far less than one dense factorisation. */
  static final int LARGEST_DENSE = 512;

  private static final int MOST_ITERATIONS = 3000;

  /** The cycles for each digit at which multigrid has failed, and at which old levels are stale. */
  private static final int MOST_CYCLES_PER_DIGIT = 12;

  private static final int STALE_CYCLES_PER_DIGIT = 4;

  private final Operator operator;
  private final boolean mayBeDense;
  private final Runnable checkCancelled;
  private final Operator.Traits traits;
  private final double[] diagonal;
  private @Nullable Krylov krylov;
  private @Nullable DenseSystem dense;
  private @Nullable SparseSystem sparse;

  /** The matrix, while the cycle of an earlier one stands in for its own. */
  private @Nullable RowSource unwritten;

  private double[] work = {};
  private BiConsumer<double[], double[]> matrix = Vectors::copy;
  private double @Nullable [] cycledRight;
  private boolean wasFast;
  private String name = "none";

  public ShiftedSolver(Operator operator) {
    this(operator, true);
  }

  ShiftedSolver(Operator operator, boolean mayBeDense) {
    this.mayBeDense = mayBeDense;
    this.operator = operator;
    checkCancelled =
        operator instanceof CountedOperator counted ? counted::checkCancelled : () -> {};
    traits = operator.traits();
    diagonal = new double[isPointwise() ? operator.grid().size() : 0];
  }

  /** Returns how the last system was solved. */
  public String name() {
    return name;
  }

  /** Solves (F′ + aI)x = r, as {@link #solve(double[], double, double[])} does. */
  public void solve(Linearization at, double a, double[] r, double tolerance, double[] x) {
    prepare(at, a, null, false);
    solve(r, tolerance, x);
  }

  /**
   * Sets the matrix.
   *
   * @param regulariser L, or null for the identity, which it must be unless F has derivatives
   * @param isSimilar whether the matrix is likely to be much like the last one
   */
  void prepare(Linearization at, double a, @Nullable SparseRows regulariser, boolean isSimilar) {
    int size = operator.grid().size();
    matrix =
        (in, out) -> {
          at.apply(in, out);
          if (regulariser == null) {
            Vectors.addScaled(out, a, in, out);
          } else {
            regulariser.apply(in, work());
            Vectors.addScaled(out, a, work(), out);
          }
        };
    if (isPointwise()) {
      Arrays.fill(work(), 1);
      matrix.accept(work(), diagonal);
    } else if (mayBeDense && traits.reach() == Operator.Reach.GLOBAL && size <= LARGEST_DENSE) {
      dense = dense == null ? new DenseSystem(size, traits.linear()) : dense;
      dense.set(at::apply, a, regulariser);
    } else if (traits.reach() == Operator.Reach.SPARSE || traits.differential()) {
      RowSource part = at.sparsePart();
      if (part == null) {
        sparse = null;
        return;
      }
      sparse = sparse == null ? new SparseSystem(operator.grid(), checkCancelled) : sparse;
      if (isSimilar && wasFast && sparse.isApproximate() && !switchesRows()) {
        unwritten = part.plus(a, regulariser);
      } else {
        write(sparse, part.plus(a, regulariser));
      }
    }
  }

  /** A row that changes its branch or meets an obstacle is nothing like it was. */
  private boolean switchesRows() {
    return operator.hasBranches()
        || (operator instanceof CountedOperator counted && counted.uncounted() instanceof Obstacle);
  }

  private void write(SparseSystem system, RowSource rows) {
    unwritten = null;
    wasFast = false;
    system.set(rows);
  }

  /**
   * Sets x, which is not finite if the matrix is singular, and returns whether it is as accurate as
   * was asked. F must not have been evaluated elsewhere since the matrix was set.
   *
   * @param tolerance the relative residual, or for multigrid the relative error, at which an
   *     iterative solver may stop
   */
  boolean solve(double[] r, double tolerance, double[] x) {
    cycledRight = null;
    if (isDirect()) {
      name = isPointwise() ? "node by node" : dense != null ? "dense LU" : "sparse LU";
      estimate(r, x);
      return Vectors.firstNotFinite(x) < 0;
    }
    krylov = krylov == null ? new Krylov(operator.grid()) : krylov;
    if (sparse != null && traits.reach() == Operator.Reach.SPARSE) {
      return byCycles(krylov, sparse, r, tolerance, x);
    }
    LinearMap map = LinearMap.of(matrix, matrix);
    if (traits.selfAdjoint() && krylov.conjugateGradients(map, this::estimate, r, tolerance, x)) {
      name = "conjugate gradients";
      return true;
    }
    name = "GMRES";
    return krylov.gmres(map, this::estimate, r, tolerance, MOST_ITERATIONS, x) < MOST_ITERATIONS;
  }

  /** A cycle of the residual is about the error, whatever the scales of the rows are. */
  private boolean byCycles(
      Krylov iteration, SparseSystem system, double[] r, double tolerance, double[] x) {
    name = "multigrid";
    if (!system.isContracting()) {
      LinearMap plain = LinearMap.of(system::apply, system::apply);
      return system.strengthen()
          ? solve(r, tolerance, x)
          : iteration.gmres(plain, system::solve, r, tolerance, MOST_ITERATIONS, x)
              < MOST_ITERATIONS;
    }
    double digits = Math.max(1, -Math.log10(tolerance));
    int most =
        (int) (digits * (unwritten == null ? MOST_CYCLES_PER_DIGIT : STALE_CYCLES_PER_DIGIT));
    BiConsumer<double[], double[]> product = unwritten == null ? system::apply : matrix;
    BiConsumer<double[], double[]> cycled =
        (in, out) -> {
          product.accept(in, out);
          system.solve(out, out);
        };
    LinearMap map = LinearMap.of(cycled, cycled);
    double[] right = new double[r.length];
    system.solve(r, right);
    cycledRight = right;
    int cycles = iteration.gmres(map, Vectors::copy, right, tolerance, most, x);
    wasFast = cycles <= digits * STALE_CYCLES_PER_DIGIT / 2 + 1;
    if (cycles < most) {
      return true;
    } else if (unwritten != null) {
      write(system, unwritten);
      return solve(r, tolerance, x);
    }
    return system.strengthen()
        ? solve(r, tolerance, x)
        : iteration.gmres(map, Vectors::copy, right, tolerance, MOST_ITERATIONS, x)
            < MOST_ITERATIONS;
  }

  /**
   * Applies a fixed map that is the inverse or is near it, and is the identity if there is no cheap
   * one. It stays valid when F is evaluated elsewhere.
   */
  void estimate(double[] r, double[] x) {
    if (isPointwise()) {
      Parallel.over(
          x.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              double quotient = Double.isFinite(diagonal[i]) ? r[i] / diagonal[i] : Double.NaN;
              x[i] = Double.isNaN(quotient) && r[i] == 0 ? 0 : quotient;
            }
          });
    } else if (dense != null) {
      dense.solve(r, x);
    } else if (sparse != null) {
      sparse.solve(r, x);
    } else {
      Vectors.copy(r, x);
    }
  }

  /** Does the same for the right-hand side of the last solve, which may have done it already. */
  void estimateAgain(double[] r, double[] x) {
    if (cycledRight == null) {
      estimate(r, x);
    } else {
      Vectors.copy(cycledRight, x);
    }
  }

  /** Returns whether {@link #estimate} is the inverse. */
  boolean isDirect() {
    return isPointwise()
        || dense != null
        || (sparse != null && !sparse.isApproximate() && traits.reach() == Operator.Reach.SPARSE);
  }

  /** Returns whether the matrix is seen to lose a direction, for unknowns of about these sizes. */
  boolean isSingular(double[] sizes) {
    if (sparse != null && traits.reach() == Operator.Reach.SPARSE) {
      return sparse.isSingular(sizes);
    }
    return dense != null && Recovery.fails(matrix, dense::solve, sizes);
  }

  private boolean isPointwise() {
    return traits.reach() == Operator.Reach.POINTWISE;
  }

  private double[] work() {
    work = work.length == 0 ? new double[operator.grid().size()] : work;
    return work;
  }
}
