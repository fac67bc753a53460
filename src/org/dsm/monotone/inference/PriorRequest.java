package org.dsm.monotone.inference;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.prior.SparsePrior;

/**
 * What a file says of one unknown function's prior.
 *
 * @param prior empty to choose it from the data
 * @param penalty its weight, if that is set by hand
 */
public record PriorRequest(Optional<Prior> prior, OptionalDouble penalty) {
  public static final PriorRequest AUTO =
      new PriorRequest(Optional.empty(), OptionalDouble.empty());

  public Optional<Smoothness> smoothness() {
    return prior.filter(Smoothness.class::isInstance).map(Smoothness.class::cast);
  }

  public Optional<SparsePrior> sparse() {
    return prior.filter(SparsePrior.class::isInstance).map(SparsePrior.class::cast);
  }

  /** Returns the covariance that is named, or else the best of a search. */
  public FittedPrior choose(PriorSearch search, Function<Smoothness, FittedPrior> fit) {
    return smoothness().map(fit).orElseGet(() -> search.best(fit));
  }

  /** Returns the request for a fit that must be Gaussian. */
  public PriorRequest gaussian() {
    return sparse().isPresent() ? AUTO : this;
  }
}
