package org.dsm.monotone.inference;

import java.util.function.Supplier;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.space.Grid;

/**
 * A solution in a chosen space, within the bounds.
 *
 * @param plain the best prior that an operator file can spell: no envelope and no features
 * @param freedom about how many numbers it took from the data, or NaN if that is not known
 * @param evidence the log marginal likelihood, which compares between fits to the same noise
 * @param size the norm of u − start in the prior's space
 * @param spread its errors, which are worked out when they are asked for
 */
record Fit(
    Prior prior,
    Prior plain,
    double[] u,
    double residual,
    double freedom,
    double evidence,
    double size,
    Supplier<Spread> spread) {
  /**
   * Returns whether another solution is recognisably a sound one, and does not follow the noise.
   */
  static boolean isNear(double[] sound, double[] other, Grid grid) {
    return grid.distance(sound, other) < 0.25 * grid.norm(sound);
  }
}
