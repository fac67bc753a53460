package org.dsm.monotone.solver;

import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Norm;

/**
 * The equation F(u) = f, ready to solve.
 *
 * @param norm in which the residual is measured
 */
public record Problem(
    CountedOperator operator, double[] data, double[] start, Bounds bounds, Norm norm) {
  public Grid grid() {
    return operator.grid();
  }

  public double[] newVector() {
    return new double[data.length];
  }

  /** Returns a level that is given in the residual's norm in the grid's own norm. */
  double weighted(double level) {
    return level * Norm.L2.ofOne(grid()) / norm.ofOne(grid());
  }
}
