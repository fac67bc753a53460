package org.dsm.monotone.solver;

import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.space.Grid;

/**
 * A vector of the solution space in both its forms, which are one array in plain L².
 *
 * @param dual the change of an {@link Iterate}'s coordinates
 * @param primal the change of u that it causes, P·dual
 */
record Direction(double[] dual, double[] primal, Covariance covariance, Grid grid) {
  /** Brings the primal form up to date after the dual one was written. */
  void lift() {
    if (!covariance.isIdentity()) {
      covariance.apply(dual, primal);
    }
  }

  double squaredNorm() {
    return grid.dot(dual, primal);
  }

  /** Sets this = keep·this − other. */
  void scaleAndSubtract(double keep, Direction other) {
    combine(keep, dual, other.dual);
    if (!covariance.isIdentity()) {
      combine(keep, primal, other.primal);
    }
  }

  private static void combine(double keep, double[] mine, double[] other) {
    for (int i = 0; i < mine.length; i++) {
      mine[i] = keep * mine[i] - other[i];
    }
  }
}
