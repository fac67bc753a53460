package org.dsm.monotone.inference.dense;

import java.util.List;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.space.Vectors;

/**
 * The most probable solution under one of several priors.
 *
 * @param loosened the prior that its errors are drawn from
 * @param free the solution without the bounds
 * @param multipliers by which the bounds hold it
 * @param logOdds the logarithm of the prior's probability given the data, up to a constant
 * @param variance the mean of ‖u − values‖² if the prior is right
 * @param expectedError the same with the doubt about its features
 */
record Component(
    JointPrior prior,
    JointPrior loosened,
    double[] values,
    double[] free,
    double[] multipliers,
    double logOdds,
    double variance,
    double expectedError) {
  /** Takes the logarithm of the prior's odds before the data is seen. */
  static Component of(LinearModel model, JointPrior prior, double logOdds) {
    GaussianPosterior posterior = model.posterior(prior);
    GaussianPosterior.Mode mode = posterior.mode(model.data());

    // The mean of the prior's scale over its mode, if so few degrees of freedom fix it (Student).
    double inflation = 1 + 2 / Math.max(1, posterior.freedom(mode.point()));
    double[] heights = posterior.heights(mode.point().dual());
    double variance = Vectors.dot(posterior.variances(), model.grid().weights());
    double error = variance;
    List<Feature> features = prior.features();
    for (int j = 0; j < heights.length; j++) {
      error +=
          Math.pow(
              heights[j]
                  * features.get(j).leeway().spread()
                  * model.grid().single().norm(features.get(j).shape()),
              2);
    }
    JointPrior loosened = prior.loosened(heights, inflation);

    return new Component(
        prior,
        loosened,
        mode.point().values(),
        mode.free(),
        mode.multipliers(),
        logOdds + prior.evidence() - mode.cost(),
        variance,
        error);
  }

  Component shifted(double[] shift) {
    return new Component(
        prior,
        loosened,
        Vectors.sum(values, 1, shift),
        Vectors.sum(free, 1, shift),
        multipliers,
        logOdds,
        variance,
        expectedError);
  }

  /**
   * Returns the logarithm of this solution's weight in a mean. Dividing by the expected error
   * minimises the error as a multiple of what the right prior would leave, so a vague prior cannot
   * spoil an answer that a precise one has.
   */
  double logWeight() {
    return logOdds - Math.log(expectedError);
  }

  /**
   * Returns the same for the band, whose width is a root and so is judged as a multiple of the
   * error's root. A vague prior that the data cannot rule out then still widens it.
   */
  double logWeightInBand() {
    return logOdds - Math.log(expectedError) / 2;
  }
}
