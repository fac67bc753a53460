package org.dsm.monotone.solver.smooth;

import org.dsm.monotone.space.Grid;

/** A solution in a chosen space. It still has to be clipped to the bounds. */
record Fit(Prior prior, double[] u, double residual) {
  /**
   * Returns whether this is recognisably the other solution, and not one that follows the noise.
   */
  boolean isNear(Fit other, Grid grid) {
    return grid.distance(u, other.u) < 0.25 * grid.norm(other.u);
  }
}
