package org.dsm.monotone.inference;

import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.space.Grid;

/**
 * The solution that the data and the priors make most probable.
 *
 * @param prior the one that counts most
 * @param plain the best one that an operator file can spell
 * @param size the norm of u − start in the prior's space
 */
public record Posterior(double[] u, double residual, Prior prior, Prior plain, double size) {
  /** Returns whether a solution is recognisably this one, and not one that follows the noise. */
  public boolean isNear(double[] other, Grid grid) {
    return Fit.isNear(u, other, grid);
  }
}
