package org.dsm.monotone.solver;

import org.dsm.monotone.space.Grid;

/** What the methods make small, for a regularisation parameter a, at the current iterate. */
public abstract sealed class Functional permits ShiftedResidual, LeastSquares {
  final Iterate iterate;
  final Grid grid;
  final double[] work;

  Functional(Iterate iterate) {
    this.iterate = iterate;
    grid = iterate.grid();
    work = iterate.problem().newData();
  }

  abstract double value(double a);

  /** Sets out to the L² gradient, which is the dual form of the gradient in any space. */
  abstract void gradient(double a, double[] out);

  /** Returns ⟨d, Hd⟩ for the Gauss–Newton Hessian H, given the image F′d. */
  abstract double curvature(double a, Direction direction, double[] image);

  /** Sets out to the dual form of Hd. */
  abstract void applyHessian(double a, Direction direction, double[] out);

  /** Returns the a at which the penalty is as large as that of a shift F + shift·I. */
  abstract double parameterLike(double shift);

  /** Returns the longest step that is safe when H's largest eigenvalue is as given. */
  abstract double stepBound(double a, double curvature);

  /** Lets the functional change between two steps. */
  void beforeStep() {}

  /** Sets out to the gradient within the bounds, in both forms. */
  final void gradient(double a, Direction out) {
    gradient(a, out.dual());
    iterate.keepFeasible(-1, out.dual());
    out.lift();
  }
}
