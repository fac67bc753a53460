package org.dsm.monotone.inference;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.dsm.monotone.space.Grid;

/**
 * The solution that the data and the priors make most probable, within the bounds.
 *
 * @param priors for each unknown function, the one that counts most
 * @param freedom its degrees of freedom, if its prior was weighed by the data and they are known
 * @param evidence the log marginal likelihood, which compares between fits to the same noise. Only
 *     a Gaussian prior has one.
 * @param size the norm of u − start in the prior's space
 * @param posterior its errors, which are worked out when they are asked for
 */
public record Fit(
    List<ChosenPrior> priors,
    double[] u,
    double residual,
    OptionalDouble freedom,
    OptionalDouble evidence,
    double size,
    Supplier<Posterior> posterior) {
  /**
   * Returns whether another solution is recognisably a sound one, and does not follow the noise.
   */
  public static boolean isNear(double[] sound, double[] other, Grid grid) {
    return grid.distance(sound, other) < 0.25 * grid.norm(sound);
  }
}
