package org.dsm.monotone.inference;

import java.util.List;
import java.util.OptionalDouble;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;

/**
 * The prior that one unknown function was fitted under, as a result tells it.
 *
 * @param isSpelled whether naming it with its penalty gives the same solution, but for a small part
 *     of the band
 */
public record ChosenPrior(Prior prior, double penalty, List<Feature> features, boolean isSpelled) {
  /** Plain L² has no spelling with a penalty, and without one it stops on the threshold. */
  public ChosenPrior {
    isSpelled &= !prior.equals(Smoothness.NONE);
  }

  /** Returns its covariance, or plain L² if it has none. */
  public Smoothness smoothness() {
    return prior instanceof Smoothness smoothness ? smoothness : Smoothness.NONE;
  }

  /** Returns it as an operator file spells it, with any penalty. */
  public String formula() {
    return prior.formula(penalty > 0 ? OptionalDouble.of(penalty) : OptionalDouble.empty());
  }
}
