package org.dsm.monotone.solver.smooth;

import java.util.function.Function;
import org.dsm.monotone.prior.Smoothness;
import org.jspecify.annotations.Nullable;

/**
 * What a smooth solution has to achieve.
 *
 * @param sigma the noise's standard deviation in one sample
 * @param goal the residual to get below
 * @param lands whether to stop on the goal, though the most probable solution lies below it
 * @param mayMiss whether the data's scatter could explain ending a little above the goal
 * @param smoothness the space, or null to choose it from the data
 * @param allowsFeatures whether features may be added to that space
 */
public record Aim(
    double sigma,
    double goal,
    boolean lands,
    boolean mayMiss,
    @Nullable Smoothness smoothness,
    boolean allowsFeatures) {
  Prior choose(PriorSearch search, Function<Smoothness, Prior> fit) {
    return smoothness == null ? search.best(fit) : fit.apply(smoothness);
  }
}
