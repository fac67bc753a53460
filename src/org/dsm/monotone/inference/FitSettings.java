package org.dsm.monotone.inference;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a fit has to achieve, and what it may choose.
 *
 * @param sigma the whitened noise's standard deviation in one sample
 * @param goal the residual to get below
 * @param usesDiscrepancy whether to stop on the goal, though the most probable solution lies below
 * @param isEstimated whether the noise is an estimate, which follows the fit
 * @param priors one for each unknown function
 */
public record FitSettings(
    double sigma,
    double goal,
    boolean usesDiscrepancy,
    boolean isEstimated,
    List<PriorRequest> priors,
    Effort effort,
    SizeLimits limits,
    Progress progress) {
  /** Among which priors a fit chooses, where none is named. */
  public enum Effort {
    /** Plain covariances, whatever the goal: a fit on the way, which has an evidence. */
    QUICK,
    /** Any covariance, as a method that runs by itself can use it. */
    SPACES,
    /** Features and edges too, but no atoms, which would follow rounding and the grid's error. */
    FEATURES,
    /** Atoms too. */
    ALL;

    public boolean hasFeatures() {
      return this == FEATURES || this == ALL;
    }
  }

  /** Returns whether any prior's weight is set by hand. */
  public boolean hasPenalty() {
    return priors.stream().anyMatch(request -> request.penalty().isPresent());
  }

  /** Returns the settings of a quick fit on the way. */
  public FitSettings quick() {
    return quick(priors.stream().map(PriorRequest::gaussian).toList());
  }

  /** Returns those of a quick fit under the covariances that an earlier one chose. */
  public FitSettings quickLike(Fit earlier) {
    return quick(
        IntStream.range(0, priors.size())
            .mapToObj(
                k ->
                    new PriorRequest(
                        Optional.of(earlier.priors().get(k).smoothness()),
                        priors.get(k).gaussian().penalty()))
            .toList());
  }

  private FitSettings quick(List<PriorRequest> requests) {
    return new FitSettings(
        sigma,
        Double.POSITIVE_INFINITY,
        false,
        false,
        requests,
        Effort.QUICK,
        limits,
        Progress.UNHEARD);
  }
}
