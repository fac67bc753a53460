package org.dsm.monotone.inference;

import java.util.List;
import java.util.OptionalDouble;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;

/**
 * The prior that one unknown function was fitted under, as a result tells it.
 *
 * @param plain the nearest prior that a file can spell, with its penalty; empty if there is none
 * @param isSpelled whether that gives the same solution, but for a small part of the band
 */
public record ChosenPrior(
    Prior prior, double penalty, List<Feature> features, String plain, boolean isSpelled) {
  /** Returns a prior without an envelope or features. Plain L² has no spelling with a penalty. */
  public static ChosenPrior of(Prior prior, double penalty, boolean givesSolution) {
    boolean hasSpelling = !prior.equals(Smoothness.NONE) && penalty > 0;
    return new ChosenPrior(
        prior,
        penalty,
        List.of(),
        hasSpelling ? prior.formula(OptionalDouble.of(penalty)) : "",
        hasSpelling
            && givesSolution
            && !(prior instanceof Smoothness own && own.envelope().form() == Envelope.Form.LOCAL));
  }

  /** Returns its covariance, or plain L² if it has none. */
  public Smoothness smoothness() {
    return prior instanceof Smoothness smoothness ? smoothness : Smoothness.NONE;
  }
}
