package org.dsm.monotone.inference;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.jspecify.annotations.Nullable;

/**
 * What a fit has to achieve, and what it may choose.
 *
 * @param sigma the whitened noise's standard deviation in one sample
 * @param goal the residual to get below; infinite if the fit itself is to tell the noise
 * @param lands whether to stop on the goal, though the most probable solution lies below it
 * @param smoothness the space, or null to choose it from the data
 * @param penalty the weight of the prior, if it is set by hand
 * @param allowsFeatures whether features or edges may be added to that space
 */
public record FitSettings(
    double sigma,
    double goal,
    boolean lands,
    @Nullable Smoothness smoothness,
    OptionalDouble penalty,
    boolean allowsFeatures,
    Progress progress) {
  boolean asksForEdges() {
    return smoothness != null && smoothness.hasEdges();
  }

  Prior choose(PriorSearch search, Function<Smoothness, Prior> fit) {
    return smoothness == null ? search.best(fit) : fit.apply(smoothness);
  }

  /** Returns the settings of a quick fit on the way, in a given space or in any. */
  FitSettings plain(@Nullable Smoothness space) {
    // Edges have no evidence, which is what quick fits are compared by.
    Smoothness own = asksForEdges() ? null : smoothness;
    return new FitSettings(
        sigma,
        Double.POSITIVE_INFINITY,
        false,
        space == null ? own : space,
        asksForEdges() ? OptionalDouble.empty() : penalty,
        false,
        Progress.UNHEARD);
  }
}
