package org.dsm.monotone.solver;

import java.util.Arrays;
import org.dsm.monotone.linalg.DenseSystem;
import org.dsm.monotone.linalg.Krylov;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.linalg.SparseSystem;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Solves (F′ + aI)x = r in the way that suits the operator's structure and size. */
public final class ShiftedSolver {
  /** Above this size a few applications of F′ cost far less than one dense factorisation. */
  private static final int LARGEST_DENSE = 512;

  private final Operator operator;
  private final double[] diagonal;
  private @Nullable Krylov krylov;
  private @Nullable DenseSystem dense;
  private String name = "none";

  public ShiftedSolver(Operator operator) {
    this.operator = operator;
    diagonal =
        new double
            [operator.traits().reach() == Operator.Reach.POINTWISE ? operator.grid().size() : 0];
  }

  /** Returns how the last system was solved. */
  public String name() {
    return name;
  }

  /**
   * Sets x, which is not finite if the matrix is singular.
   *
   * @param tolerance the relative residual at which an iterative solver may stop
   */
  public void solve(Linearization at, double a, double[] r, double tolerance, double[] x) {
    Operator.Traits traits = operator.traits();
    if (traits.reach() == Operator.Reach.POINTWISE) {
      name = "node by node";
      divide(at, a, r, x);
    } else if (traits.reach() == Operator.Reach.GLOBAL && r.length <= LARGEST_DENSE) {
      name = "dense LU";
      dense = dense == null ? new DenseSystem(r.length, traits.linear()) : dense;
      dense.solve(Derivatives.shifted(operator.grid(), at, 0), a, r, x);
    } else {
      solveLarge(at, a, r, tolerance, x);
    }
  }

  private void solveLarge(Linearization at, double a, double[] r, double tolerance, double[] x) {
    Operator.Traits traits = operator.traits();
    boolean isSparse = traits.reach() == Operator.Reach.SPARSE;
    DMatrixSparseCSC part = isSparse || traits.differential() ? at.sparsePart() : null;
    SparseSystem sparse = part == null ? null : new SparseSystem(part, a);
    if (sparse != null && isSparse && sparse.isFactorised()) {
      name = "sparse LU";
      sparse.solve(r, x);
      return;
    }
    krylov = krylov == null ? new Krylov(operator.grid()) : krylov;
    LinearMap matrix = Derivatives.shifted(operator.grid(), at, a);
    Krylov.Preconditioner preconditioner = sparse == null ? Vectors::copy : sparse::solve;
    if (traits.selfAdjoint()
        && krylov.conjugateGradients(matrix, preconditioner, r, tolerance, x)) {
      name = "conjugate gradients";
    } else {
      name = "GMRES";
      krylov.gmres(matrix, preconditioner, r, tolerance, x);
    }
  }

  private void divide(Linearization at, double a, double[] r, double[] x) {
    Arrays.fill(x, 1);
    at.apply(x, diagonal);
    for (int i = 0; i < x.length; i++) {
      x[i] = r[i] / (diagonal[i] + a);
    }
  }
}
